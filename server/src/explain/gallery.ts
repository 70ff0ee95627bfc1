import type { FullMatrix } from './export';
import { MAX_CELLS, type MatrixView, type Prose } from './report';
import { largestOf } from './values';
import { formatBeside, formatNumber } from './words';

/** Up to this size a matrix is also given as text. */
const READABLE = { rows: 12, columns: 8 };
const LISTED_ENTRIES = 15;
/** How many matrices one list shows. The solution file has them all. */
export const MAX_MATRICES = 12;

function downsample({ rows, columns, values }: FullMatrix, stride: number): number[][] {
  const cells = Array.from({ length: Math.ceil(rows / stride) }, () =>
    new Array<number>(Math.ceil(columns / stride)).fill(0),
  );
  for (let i = 0; i < rows; i++) {
    const line = cells[Math.floor(i / stride)];
    for (let j = 0; j < columns; j++) {
      const value = values[i * columns + j];
      const cell = Math.floor(j / stride);
      if (Number.isFinite(value) && Math.abs(value) > Math.abs(line[cell])) line[cell] = value;
    }
  }
  return cells.map((line) => line.map((value) => Number(value.toPrecision(6))));
}

/** "zero but for (1,2) = 3", where that is short. A symmetric matrix is given by its upper triangle. */
function fewEntries(
  { rows, columns, values }: FullMatrix,
  scale: number,
  entry: (i: number, j: number) => string,
): string | null {
  const listed: string[] = [];
  let mirrored = false;
  for (let k = 0; k < values.length && listed.length <= LISTED_ENTRIES; k++) {
    if (values[k] === 0 || formatBeside(values[k], scale) === '0') continue;
    const [i, j] = [Math.floor(k / columns), k % columns];
    if (rows === columns && i > j && values[j * columns + i] === values[k]) mirrored = true;
    else listed.push(`(${columns === 1 ? i + 1 : `${i + 1},${j + 1}`}) = ${entry(i, j)}`);
  }
  if (listed.length > LISTED_ENTRIES) return null;
  return listed.length === 0
    ? 'all zero'
    : `zero but for ${listed.join(', ')}${mirrored ? ' and their mirror images' : ''}`;
}

export interface Labelling {
  /** The size of the numbers around this matrix, beside which smaller entries read as 0. */
  readonly scale?: number;
  /** For entries that are known exactly. */
  readonly exact?: (row: number, column: number) => string;
}

/** Makes the pictures of a report, and keeps the whole matrices behind them. */
export class Gallery {
  readonly matrices = new Map<string, FullMatrix>();

  show(title: Prose, matrix: FullMatrix, { scale = 0, exact }: Labelling = {}): MatrixView {
    const { rows, columns, values } = matrix;
    const id = `matrix-${this.matrices.size + 1}`;
    this.matrices.set(id, matrix);
    const stride = Math.ceil(Math.max(rows, columns, 1) / MAX_CELLS);
    const cells = downsample(matrix, stride);
    const largest = largestOf(cells.flat());
    const entry = (i: number, j: number): string =>
      exact?.(i, j) ?? formatBeside(values[i * columns + j], Math.max(scale, largest));
    const readable = rows <= READABLE.rows && columns <= READABLE.columns;
    return {
      kind: 'matrix',
      id,
      title,
      rows,
      columns,
      stride,
      cells,
      largest,
      text: readable ? cells.map((line, i) => line.map((_, j) => entry(i, j))) : null,
      description: `${columns === 1 ? `${rows} entries` : `${rows} × ${columns}`}, ${fewEntries(matrix, Math.max(scale, largest), entry) ?? `the largest of size ${formatNumber(largest, 3)}`}`,
    };
  }
}

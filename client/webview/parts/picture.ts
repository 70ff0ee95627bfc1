// A matrix that is too large to read as numbers: a heat map, or bars if it is a vector.
import type { MatrixView } from '../../../server/src/explain/report';
import { brief } from '../numbers';
import { colour } from '../theme';

export type Cell = readonly [row: number, column: number];

export interface Picture {
  readonly kind: 'heat map' | 'bar chart';
  /** In cells. */
  readonly grid: readonly [rows: number, columns: number];
  /** In pixels. */
  readonly width: number;
  readonly height: number;
  readonly paint: (context: CanvasRenderingContext2D) => void;
  readonly readout: (cell: Cell) => string;
  /** The lowest and highest value that the scale shows. */
  readonly range: readonly [number, number];
}

const SIDE = 320;
const LARGEST_CELL = 24;
const BARS_WIDTH = 448;
const BARS_HEIGHT = 80;

/** The square root keeps small entries visible beside large ones. */
export function intensity(value: number, largest: number): number {
  return largest > 0 ? Math.sqrt(Math.min(1, Math.abs(value) / largest)) : 0;
}

function covered(cell: number, stride: number, count: number): string {
  return `${cell * stride + 1}–${Math.min(count, (cell + 1) * stride)}`;
}

function heatMap({ cells, stride, rows, columns, largest }: MatrixView): Picture {
  const grid = [cells.length, cells[0].length] as const;
  const side = Math.min(LARGEST_CELL, Math.floor(SIDE / Math.max(...grid)));
  const [height, width] = grid.map((count) => Math.max(side, Math.ceil(LARGEST_CELL / count)));
  return {
    kind: 'heat map',
    grid,
    width: grid[1] * width,
    height: grid[0] * height,
    range: [-largest, largest],
    paint(context) {
      const [positive, negative] = [colour('positive'), colour('negative')];
      cells.forEach((values, row) =>
        values.forEach((value, column) => {
          context.fillStyle = value > 0 ? positive : negative;
          context.globalAlpha = intensity(value, largest);
          context.fillRect(column * width, row * height, width, height);
        }),
      );
    },
    readout([row, column]) {
      const value = brief(cells[row][column]);
      if (stride === 1) return `(${row + 1}, ${column + 1}) = ${value}`;
      return `rows ${covered(row, stride, rows)}, columns ${covered(column, stride, columns)}: largest ${value}`;
    },
  };
}

function barChart({ cells, stride, rows, columns }: MatrixView): Picture {
  const values = cells.flat();
  const [low, high] = [Math.min(0, ...values), Math.max(0, ...values)];
  const step = Math.min(LARGEST_CELL, Math.floor(BARS_WIDTH / values.length));
  const level = (value: number): number => (high > low ? (high - value) / (high - low) : 1) * BARS_HEIGHT;
  return {
    kind: 'bar chart',
    grid: [1, values.length],
    width: values.length * step,
    height: BARS_HEIGHT,
    range: [low, high],
    paint(context) {
      const [positive, negative] = [colour('positive'), colour('negative')];
      values.forEach((value, index) => {
        context.fillStyle = value > 0 ? positive : negative;
        context.fillRect(index * step + 1, level(0), step - 2, level(value) - level(0));
      });
    },
    readout([, index]) {
      const value = brief(values[index]);
      if (stride === 1) return `entry ${index + 1} = ${value}`;
      return `entries ${covered(index, stride, rows * columns)}: largest ${value}`;
    },
  };
}

export function pictureOf(matrix: MatrixView): Picture {
  return matrix.rows === 1 || matrix.columns === 1 ? barChart(matrix) : heatMap(matrix);
}

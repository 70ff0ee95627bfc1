import type { Constraint, Model } from '../../problem/model';
import type { BlockMatrix } from '../../problem/problem';

export type Shape = readonly [rows: number, columns: number];

/** The x_i that the lowering added, which have no name. */
export function auxiliaryIndices({ problem, source }: Model): number[] {
  const named = new Uint8Array(problem.cost.length);
  for (const { indices } of source.variables()) {
    for (let k = 0; k < indices.length; k++) named[indices[k]] = 1;
  }
  const indices: number[] = [];
  for (let i = named.indexOf(0); i >= 0; i = named.indexOf(0, i + 1)) indices.push(i);
  return indices;
}

export function valuesAt(x: ArrayLike<number>, indices: ArrayLike<number>): Float64Array {
  const values = new Float64Array(indices.length);
  for (let k = 0; k < indices.length; k++) values[k] = x[indices[k]];
  return values;
}

/** For JSON. `Array.from` would take several times as long, through an iterator. */
export function plainArray(values: Float64Array, start = 0, count = values.length): number[] {
  const list = new Array<number>(count);
  for (let k = 0; k < count; k++) list[k] = values[start + k];
  return list;
}

export type Field = 'multiplier' | 'slack';

/** How a part of a constraint is shown: as the matrix that the user wrote. */
export interface PartView {
  readonly shape: Shape;
  readonly symmetric: boolean;
  /** Row by row. */
  read(matrix: BlockMatrix, field: Field): Float64Array;
  write(matrix: BlockMatrix, field: Field, numbers: readonly number[]): void;
}

/** Two symmetric matrices compared entry by entry have a row for each pair, and the pair shares its multiplier. */
function triangleView(n: number, rowsOf: (matrix: BlockMatrix) => Float64Array): PartView {
  const eachRow = (field: Field, visit: (row: number, i: number, j: number, share: number) => void): void => {
    for (let i = 0, row = 0; i < n; i++) {
      for (let j = i; j < n; j++) visit(row++, i, j, field === 'multiplier' && i !== j ? 0.5 : 1);
    }
  };
  return {
    shape: [n, n],
    symmetric: true,
    read(matrix, field) {
      const [rows, full] = [rowsOf(matrix), new Float64Array(n * n)];
      eachRow(field, (row, i, j, share) => (full[i * n + j] = full[j * n + i] = rows[row] * share));
      return full;
    },
    write(matrix, field, numbers) {
      const rows = rowsOf(matrix);
      eachRow(field, (row, i, j, share) => (rows[row] = numbers[i * n + j] / share));
    },
  };
}

export function viewOf({ problem }: Model, { parts, shape, triangle }: Constraint, part: number): PartView {
  const { block, first, count } = parts[part];
  const symmetric = problem.blocks[block].cone === 'psd';
  const read = (matrix: BlockMatrix): Float64Array =>
    symmetric ? matrix[block] : matrix[block].subarray(first, first + count);
  if (part === 0 && triangle) return triangleView(triangle, read);
  return {
    shape: symmetric ? [count, count] : (part === 0 && shape) || [count, 1],
    symmetric,
    read,
    write: (matrix, _, numbers) => read(matrix).set(numbers),
  };
}

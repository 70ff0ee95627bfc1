import type { Constraint, Model, Rows } from '../../problem/model';
import type { BlockMatrix } from '../../problem/problem';

export type Shape = readonly [rows: number, columns: number];

/** The x_i that the lowering added, which have no name. */
export function auxiliaryIndices({ problem, source }: Model): number[] {
  const named = new Uint8Array(problem.cost.length);
  for (const { indices } of source.variables()) {
    for (let k = 0; k < indices.length; k++) named[indices[k]] = 1;
  }
  return [...named.keys()].filter((index) => !named[index]);
}

export function shapeOfPart({ problem }: Model, constraint: Constraint, part: number): Shape {
  const { block, count } = constraint.parts[part];
  if (problem.blocks[block].cone === 'psd') return [count, count];
  const { shape } = constraint;
  return part === 0 && shape && shape[0] * shape[1] === count ? shape : [count, 1];
}

/** A view of a part's numbers, row by row. */
export function partOf({ problem }: Model, matrix: BlockMatrix, { block, first, count }: Rows): Float64Array {
  return problem.blocks[block].cone === 'psd' ? matrix[block] : matrix[block].subarray(first, first + count);
}

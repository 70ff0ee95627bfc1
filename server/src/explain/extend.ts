import type { Entry } from '../problem/build';
import { innerProducts, zeroBlocks } from '../problem/evaluate';
import type { Block, BlockMatrix, Entries, Problem } from '../problem/problem';

/** The rows in which the cone's identity is 1. */
export function identityRows({ cone, size }: Block): number[] {
  return [...Array(cone === 'zero' ? 0 : cone === 'second-order' ? 1 : size).keys()];
}

export function identityOf(problem: Problem): BlockMatrix {
  const identity = zeroBlocks(problem.blocks);
  problem.blocks.forEach((block, b) => {
    for (const i of identityRows(block)) identity[b][block.cone === 'psd' ? i * (block.size + 1) : i] = 1;
  });
  return identity;
}

/** Tr F_i for i = 1 … m. */
export function traces(problem: Problem): number[] {
  return Array.from(innerProducts(problem, identityOf(problem)).subarray(1));
}

/** A problem to be solved in doubles alone, with `added` at positions that `entries` does not have. */
export function extendedProblem(
  cost: readonly number[],
  blocks: readonly Block[],
  entries: Entries,
  added: readonly Entry<number>[],
): Problem {
  const count = entries.value.length;
  const joined = <T extends Int32Array | Float64Array>(all: T, old: T, field: number): T => {
    all.set(old);
    added.forEach((entry, k) => (all[count + k] = entry[field]));
    return all;
  };
  const indices = (old: Int32Array, field: number): Int32Array =>
    joined<Int32Array>(new Int32Array(count + added.length), old, field);
  return {
    cost: Float64Array.from(cost),
    blocks,
    entries: {
      matrix: indices(entries.matrix, 0),
      block: indices(entries.block, 1),
      row: indices(entries.row, 2),
      column: indices(entries.column, 3),
      value: joined<Float64Array>(new Float64Array(count + added.length), entries.value, 4),
    },
    sense: 'minimise',
    offset: 0,
    exact: () => null,
  };
}

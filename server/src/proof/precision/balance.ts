import type { Vector } from '../checker/integers';
import type { Layout } from '../exact/layout';
import { log2 } from './numbers';

const SWEEPS = 12;

/**
 * For each row of each block, a power of two e such that the entries M_ij · 2^(e_i + e_j) of each matrix are
 * alike in size. It is a least-squares fit of their logarithms, which no change of units can alter.
 */
export function balance(layout: Layout, matrices: readonly Vector[]): number[][] {
  const exponents = layout.sizes.map((n) => new Array<number>(n).fill(0));
  const entries = matrices.map((matrix) =>
    Array.from(matrix, ([position, value]) => {
      const [block, i, j] = layout.place(position);
      return { block, i, j, size: log2(value) };
    }),
  );
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    const excess = layout.sizes.map((n) => new Float64Array(n));
    const counts = layout.sizes.map((n) => new Float64Array(n));
    for (const list of entries) {
      const sizes = list.map(({ block, i, j, size }) => size + exponents[block][i] + exponents[block][j]);
      const mean = sizes.reduce((sum, size) => sum + size, 0) / sizes.length;
      list.forEach(({ block, i, j }, k) => {
        excess[block][i] += sizes[k] - mean;
        excess[block][j] += sizes[k] - mean;
        counts[block][i]++;
        counts[block][j]++;
      });
    }
    exponents.forEach((rows, b) =>
      rows.forEach((_, i) => (rows[i] -= excess[b][i] / (2 * counts[b][i] || 1))),
    );
  }
  return exponents.map((rows) => rows.map(Math.round));
}

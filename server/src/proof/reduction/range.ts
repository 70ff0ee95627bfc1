import type { BlockFace } from '../checker/faces';
import { addTo, primitive, type Vector } from '../checker/integers';
import { recogniseFraction } from '../exact/fractions';
import type { Layout } from '../exact/layout';
import { log2 } from '../precision/numbers';

/** LDLᵀ of one block with the largest pivots first, so that they stand in for its eigenvalues. */
interface BlockPivots {
  readonly rows: readonly number[];
  /** log₂ of each pivot. */
  readonly sizes: readonly number[];
  /** The columns of L, in units of 2^−point. */
  readonly columns: readonly (readonly bigint[])[];
}

export interface Pivots {
  readonly blocks: readonly BlockPivots[];
  readonly point: number;
}

/** How many pivots of each block hold steady as μ falls, and by how many bits they stand above the rest. */
export interface Ranks {
  readonly ranks: readonly number[];
  readonly gap: number;
}

/** A pivot that loses more bits than this between two readings is taken to vanish in the limit. */
const STEADY = 1.5;
const CONFIDENCE = 3;

export function pivotsOf(layout: Layout, matrix: readonly bigint[], point: number): Pivots {
  const shift = BigInt(point);
  const blocks = layout.sizes.map((n, block) => {
    const at = layout.offsets[block];
    const A = Array.from({ length: n }, (_, i) => matrix.slice(at + i * n, at + i * n + n));
    const left = new Set(A.keys());
    const pivots = { rows: [] as number[], sizes: [] as number[], columns: [] as bigint[][] };
    while (left.size > 0) {
      const p = [...left].reduce((best, i) => (A[i][i] > A[best][best] ? i : best));
      const pivot = A[p][p] > 0n ? A[p][p] : 1n;
      left.delete(p);
      const column = A[p].map((value, i) => (left.has(i) ? (value << shift) / pivot : 0n));
      for (const i of left)
        for (const j of left) if (j >= i) A[j][i] = A[i][j] -= (column[i] * A[p][j]) >> shift;
      pivots.rows.push(p);
      pivots.sizes.push(log2(pivot) - point);
      pivots.columns.push(column);
    }
    return pivots;
  });
  return { blocks, point };
}

/** The limit's ranks, read from rates. No fixed cut-off will do: a true eigenvalue may be as small as it likes. */
export function ranksOf(now: Pivots, earlier: Pivots): Ranks {
  let [leastKept, mostDropped] = [Infinity, -Infinity];
  const ranks = now.blocks.map(({ sizes }, block) => {
    const falling = sizes.findIndex((size, k) => size < earlier.blocks[block].sizes[k] - STEADY);
    const rank = falling < 0 ? sizes.length : falling;
    leastKept = Math.min(leastKept, sizes[rank - 1] ?? Infinity);
    mostDropped = Math.max(mostDropped, sizes[rank] ?? -Infinity);
    return rank;
  });
  return { ranks, gap: leastKept - mostDropped };
}

function recogniseBlock(
  { rows, columns }: BlockPivots,
  rank: number,
  point: number,
  exponents: readonly number[],
  bits: number,
): BlockFace | null {
  const unit = 1n << BigInt(point);
  const fractions: [row: number, column: number, top: bigint, bottom: bigint][] = [];
  // The entries are ratios of minors, so a denominator found for one is likely to serve the next.
  let common = 1n;
  for (const i of rows.slice(rank)) {
    const echelon: bigint[] = [];
    for (let k = rank - 1; k >= 0; k--) {
      echelon[k] = columns[k][i];
      for (let j = k + 1; j < rank; j++) echelon[k] -= (echelon[j] * columns[k][rows[j]]) >> BigInt(point);
      const unscale = BigInt(exponents[i] - exponents[rows[k]]);
      const tolerance = (common << BigInt(point - bits)) << unscale;
      const fraction = recogniseFraction((common * echelon[k]) << unscale, unit, tolerance, CONFIDENCE);
      if (!fraction) return null;
      common *= fraction[1];
      fractions.push([i, k, fraction[0], common]);
    }
  }
  const face = rows.slice(0, rank).map((row): Vector => new Map([[row, common]]));
  for (const [i, k, top, bottom] of fractions) addTo(face[k], i, top * (common / bottom));
  return face
    .map((column, k) => ({ column, row: rows[k] }))
    .sort((a, b) => a.row - b.row)
    .map(({ column }) => primitive(column));
}

/**
 * Each block's rational range that the leading pivots span, if their echelon form is right to this many bits.
 * Row i of the true matrix is 2^exponents[i] times that of the scaled one.
 */
export function recogniseRange(
  { blocks, point }: Pivots,
  ranks: readonly number[],
  exponents: readonly (readonly number[])[],
  bits: number,
): (BlockFace | null)[] {
  return blocks.map((pivots, block) => recogniseBlock(pivots, ranks[block], point, exponents[block], bits));
}

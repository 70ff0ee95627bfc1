import { bitLength, type Spend, type Vector } from '../checker/integers';
import { Echelon } from './echelon';
import { areIndependent } from './independence';
import type { Layout } from './layout';

/**
 * A rational subspace of block-diagonal symmetric matrices: the span of independent generators, or all that is
 * orthogonal to them. Whichever needs fewer generators is kept.
 */
export interface Subspace {
  readonly layout: Layout;
  readonly kind: 'span' | 'orthogonal';
  readonly generators: readonly Vector[];
}

/** Elimination is skipped for independent generators that would cost more than about this many entries' work. */
const CHEAP = 2e4;
const SPARSE = 12;

export function complement({ layout, kind, generators }: Subspace): Subspace {
  return { layout, kind: kind === 'span' ? 'orthogonal' : 'span', generators };
}

/** Pivots off the diagonal come first, so that diagonal matrices in the span show up as rows. */
function eliminate(layout: Layout, vectors: readonly Vector[], spend: Spend): Echelon {
  return new Echelon(vectors, spend, { tier: (at) => (layout.isDiagonal(at) ? 1 : 0) });
}

function isCheapToEliminate(vectors: readonly Vector[]): boolean {
  let [entries, bits] = [0, 0];
  for (const vector of vectors) {
    entries += vector.size;
    for (const value of vector.values()) bits = Math.max(bits, bitLength(value));
  }
  return (
    entries * vectors.length * Math.max(1, (bits * vectors.length) / 256) < CHEAP ||
    (bits < 8 && entries < SPARSE * vectors.length)
  );
}

/** Independent vectors with the same span. */
export function basisOf(layout: Layout, vectors: readonly Vector[], spend: Spend): Vector[] {
  const nonzero = vectors.filter((vector) => vector.size > 0);
  if (!isCheapToEliminate(nonzero) && areIndependent(nonzero, spend)) return nonzero;
  return [...eliminate(layout, nonzero, spend).rows.values()];
}

export function subspaceOf(
  layout: Layout,
  kind: Subspace['kind'],
  vectors: readonly Vector[],
  spend: Spend,
): Subspace {
  const generators = basisOf(layout, vectors, spend);
  // Changing sides takes an elimination, so it must save a good share of the generators.
  if (generators.length <= 0.6 * layout.dimension) return { layout, kind, generators };
  const equations = generators.map((generator) => layout.weighted(generator));
  const others = new Echelon(equations, spend).kernel(layout.positions());
  return complement({ layout, kind, generators: basisOf(layout, others, spend) });
}

export function isTrivial({ layout, kind, generators }: Subspace): boolean {
  return generators.length === (kind === 'span' ? 0 : layout.dimension);
}

/** Whether every member is zero at this position. */
export function vanishesAt({ layout, kind, generators }: Subspace, position: number, spend: Spend): boolean {
  if (kind === 'span') return generators.every((generator) => !generator.has(position));
  return basisOf(layout, [...generators, new Map([[position, 1n]])], spend).length === generators.length;
}

/** A diagonal member with no negative entry, as far as one shows on sight. It is empty if none does. */
export function obviousMember({ layout, kind, generators }: Subspace): Vector {
  const sum: Vector = new Map();
  if (kind === 'orthogonal') {
    const used = new Set(generators.flatMap((generator) => [...generator.keys()]));
    layout.sizes.forEach((n, block) => {
      for (let i = 0; i < n; i++)
        if (!used.has(layout.position(block, i, i))) sum.set(layout.position(block, i, i), 1n);
    });
    return sum;
  }
  for (const generator of generators) {
    const entries = [...generator];
    const sign = entries[0][1] < 0n ? -1n : 1n;
    if (entries.some(([at, value]) => sign * value < 0n || !layout.isDiagonal(at))) continue;
    for (const [at, value] of entries) sum.set(at, (sum.get(at) ?? 0n) + sign * value);
  }
  return sum;
}

import type { Family } from './family';
import { forEachMultiples, nearlyEqual, type Multiples } from './multiples';

/** Two constraints whose left-hand sides are multiples of each other. */
export interface Pair {
  readonly kind: 'repeated' | 'opposite' | 'contradictory';
  readonly first: number;
  readonly later: number;
  /** The later left-hand side over the first. */
  readonly factor: number;
  readonly exact: boolean;
}

/** Each vector v states v·x ≥ constant[v] or v·x = constant[v]. */
interface LinearConstraints {
  readonly family: Family;
  readonly constant: Float64Array;
  readonly isCandidate: (v: number) => boolean;
  readonly isEquality: (v: number) => boolean;
}

/** Within a group of multiples, each constraint bounds the same quantity. */
interface Bound {
  readonly vector: number;
  readonly scale: number;
  readonly value: number;
  /** 1 for a lower bound, −1 for an upper one, 0 for an equality. */
  readonly side: number;
}

function boundsOf({ vectors, scales }: Multiples, { constant, isEquality }: LinearConstraints): Bound[] {
  const bounds: Bound[] = [];
  let isAscending = true;
  for (let n = 0; n < vectors.length; n++) {
    const vector = vectors[n];
    const value = constant[vector] / scales[n];
    if (!Number.isFinite(value) || (value === 0 && constant[vector] !== 0)) continue;
    isAscending &&= bounds.length === 0 || bounds[bounds.length - 1].value <= value;
    bounds.push({ vector, scale: scales[n], value, side: isEquality(vector) ? 0 : Math.sign(scales[n]) });
  }
  return isAscending ? bounds : bounds.sort((a, b) => a.value - b.value);
}

function pairOf(kind: Pair['kind'], a: Bound, b: Bound, exact: boolean): Pair {
  if (a.vector > b.vector) return pairOf(kind, b, a, exact);
  exact &&= kind === 'contradictory' || a.value === b.value;
  return { kind, first: a.vector, later: b.vector, factor: b.scale / a.scale, exact };
}

function addPairs(pairs: Pair[], bounds: readonly Bound[], exact: boolean): void {
  const firstOfSide: (Bound | null)[] = [null, null, null];
  let lower: Bound | undefined;
  let upper: Bound | undefined;
  for (let n = 0; n < bounds.length; n++) {
    const bound = bounds[n];
    if (n > 0 && !nearlyEqual(bounds[n - 1].value, bound.value))
      firstOfSide[0] = firstOfSide[1] = firstOfSide[2] = null;
    const same = firstOfSide[1 + bound.side];
    const other = firstOfSide[1 - bound.side];
    if (same) pairs.push(pairOf('repeated', same, bound, exact));
    else if (other) pairs.push(pairOf('opposite', other, bound, exact));
    firstOfSide[1 + bound.side] ??= bound;
    if (bound.side >= 0) lower = bound;
    if (bound.side <= 0) upper ??= bound;
  }
  if (lower && upper && lower.value > upper.value && !nearlyEqual(lower.value, upper.value)) {
    pairs.push(pairOf('contradictory', lower, upper, exact));
  }
}

export function findPairs(constraints: LinearConstraints): Pair[] {
  const pairs: Pair[] = [];
  forEachMultiples(constraints.family, constraints.isCandidate, (group) =>
    addPairs(pairs, boundsOf(group, constraints), group.exact),
  );
  return pairs.sort((a, b) => a.later - b.later);
}

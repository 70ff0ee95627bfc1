import { nearlyEqual, type Multiples } from './multiples';

/** Two constraints whose left-hand sides are multiples of each other. */
export interface Pair {
  readonly kind: 'repeated' | 'opposite' | 'contradictory';
  readonly first: number;
  readonly later: number;
  /** The later left-hand side over the first. */
  readonly factor: number;
  readonly exact: boolean;
}

interface Bound {
  readonly vector: number;
  readonly scale: number;
  readonly value: number;
  /** 1 for a lower bound, −1 for an upper one, 0 for an equality. */
  readonly side: number;
}

/** Each vector v states v·x ≥ constant[v] or v·x = constant[v]: within a group, a bound on one quantity. */
export function comparePairs(
  groups: readonly Multiples[],
  constant: Float64Array,
  isEquality: (v: number) => boolean,
): Pair[] {
  const pairs: Pair[] = [];
  for (const { vectors, scales, exact } of groups) {
    const add = (kind: Pair['kind'], a: Bound, b: Bound): void => {
      const [first, later] = a.vector < b.vector ? [a, b] : [b, a];
      pairs.push({
        kind,
        first: first.vector,
        later: later.vector,
        factor: later.scale / first.scale,
        exact: exact && (kind === 'contradictory' || a.value === b.value),
      });
    };
    const bounds = vectors
      .map((vector, n): Bound => {
        const scale = scales[n];
        return {
          vector,
          scale,
          value: constant[vector] / scale,
          side: isEquality(vector) ? 0 : Math.sign(scale),
        };
      })
      .filter(({ vector, value }) => Number.isFinite(value) && (value !== 0 || constant[vector] === 0))
      .sort((a, b) => a.value - b.value);

    let firstOfSide: (Bound | undefined)[] = [];
    bounds.forEach((bound, n) => {
      if (n > 0 && !nearlyEqual(bounds[n - 1].value, bound.value)) firstOfSide = [];
      const [same, other] = [firstOfSide[1 + bound.side], firstOfSide[1 - bound.side]];
      if (same) add('repeated', same, bound);
      else if (other) add('opposite', other, bound);
      firstOfSide[1 + bound.side] ??= bound;
    });

    const [lower, upper] = [bounds.findLast(({ side }) => side >= 0), bounds.find(({ side }) => side <= 0)];
    if (lower && upper && lower.value > upper.value && !nearlyEqual(lower.value, upper.value)) {
      add('contradictory', lower, upper);
    }
  }
  return pairs.sort((a, b) => a.later - b.later);
}

import { abs } from '../checker/integers';

/**
 * The first convergent p/q of the continued fraction of value/unit that lies within tolerance/unit of it.
 * Null if q is so large that chance could explain the match: q² · tolerance/unit must be below 2^−confidence.
 */
export function recogniseFraction(
  value: bigint,
  unit: bigint,
  tolerance: bigint,
  confidence: number,
): readonly [p: bigint, q: bigint] | null {
  if (abs(value) <= tolerance) return [0n, 1n];
  let [p, q, earlierP, earlierQ] = [1n, 0n, 0n, 1n];
  for (let [top, bottom] = [abs(value), unit]; ;) {
    const quotient = top / bottom;
    [top, bottom] = [bottom, top - quotient * bottom];
    [p, q, earlierP, earlierQ] = [quotient * p + earlierP, quotient * q + earlierQ, p, q];
    if ((q * q * tolerance) << BigInt(confidence) > unit) return null;
    // The remainder is |q · value − p · unit|.
    if (bottom <= q * tolerance) return [value < 0n ? -p : p, q];
  }
}

/** The integer nearest to top/bottom, for a positive bottom. */
export function roundedQuotient(top: bigint, bottom: bigint): bigint {
  return (2n * top + (top < 0n ? -bottom : bottom)) / (2n * bottom);
}

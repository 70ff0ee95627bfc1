import type { Rational } from '../../problem/rational';

/** Called with an estimate, in nanoseconds, of work about to be done. It may throw to give up. */
export type Spend = (work: number) => void;

/** The nonzero entries of a vector, by position. */
export type Vector = Map<number, bigint>;

export function abs(value: bigint): bigint {
  return value < 0n ? -value : value;
}

export function gcd(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return abs(a);
}

export function lcm(a: bigint, b: bigint): bigint {
  return a % b === 0n ? a : (a / gcd(a, b)) * b;
}

/** The number of binary digits, which may be overstated by up to three. */
export function bitLength(value: bigint): number {
  const rough = Math.abs(Number(value));
  return rough < Infinity ? Math.ceil(Math.log2(rough + 1)) : 4 * abs(value).toString(16).length;
}

/** The estimated nanoseconds for multiplying two numbers of this length and adding the product to a sum. */
export function productCost(bits: number): number {
  return 45 + bits / 12 + (bits / 64) ** 2;
}

export function addTo(vector: Vector, position: number, value: bigint): void {
  const sum = (vector.get(position) ?? 0n) + value;
  if (sum === 0n) vector.delete(position);
  else vector.set(position, sum);
}

/** Divides out the common factor, in place. */
export function primitive(vector: Vector): Vector {
  let common = 0n;
  for (const value of vector.values()) if ((common = gcd(value, common)) === 1n) return vector;
  for (const [position, value] of vector) vector.set(position, value / common);
  return vector;
}

/** Σ weights[k] · vectors[k]. */
export function combination(vectors: readonly Vector[], weights: Vector): Vector {
  const sum: Vector = new Map();
  for (const [k, weight] of weights) {
    for (const [position, value] of vectors[k]) addTo(sum, position, weight * value);
  }
  return sum;
}

/** The values times their least common denominator, with repeated positions added up. */
export function clearDenominators(
  entries: readonly (readonly [position: number, value: Rational])[],
): Vector {
  const common = entries.reduce((multiple, [, { d }]) => lcm(multiple, d), 1n);
  const vector: Vector = new Map();
  for (const [position, { s, n, d }] of entries) addTo(vector, position, s * n * (common / d));
  return vector;
}

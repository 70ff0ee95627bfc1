import type { Rational } from '../../problem/rational';

/** Called with an estimate, in nanoseconds, of work about to be done. It may throw to give up. */
export type Spend = (work: number) => void;

/** The nonzero entries of a vector, by position. */
export type Vector = Map<number, bigint>;

export function abs(value: bigint): bigint {
  return value < 0n ? -value : value;
}

const LONG = 1n << 128n;

/** Lehmer's: Euclid's steps are found from the leading digits in doubles. Right or not, they keep the divisor. */
export function gcd(first: bigint, second: bigint): bigint {
  let [a, b] = [abs(first), abs(second)];
  for (let shift = -1; b !== 0n;) {
    let [p, q, r, s] = [1, 0, 0, 1];
    if (b > LONG && a > b) {
      shift = shift < 0 ? bitLength(a) - 50 : shift + bitLength(a >> BigInt(shift)) - 50;
      for (let [x, y] = [Number(a >> BigInt(shift)), Number(b >> BigInt(shift))]; y > 2 ** 27;) {
        const quotient = Math.floor(x / y);
        [x, y, p, q, r, s] = [y, x - quotient * y, r, s, p - quotient * r, q - quotient * s];
      }
    }
    if (q === 0) [a, b, shift] = [b, a % b, -1];
    else [a, b] = [abs(BigInt(p) * a + BigInt(q) * b), abs(BigInt(r) * a + BigInt(s) * b)];
  }
  return a;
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

/** The values as integers over their least common denominator. */
export function overCommon(values: readonly Rational[]): [numerators: bigint[], denominator: bigint] {
  const common = values.reduce((multiple, { d }) => lcm(multiple, d), 1n);
  return [values.map(({ s, n, d }) => s * n * (common / d)), common];
}

/** The values times their least common denominator, with repeated positions added up. */
export function clearDenominators(
  entries: readonly (readonly [position: number, value: Rational])[],
): Vector {
  const vector: Vector = new Map();
  overCommon(entries.map(([, value]) => value))[0].forEach((value, k) => addTo(vector, entries[k][0], value));
  return vector;
}

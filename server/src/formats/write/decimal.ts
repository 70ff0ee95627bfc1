import { rational, type Rational } from '../../problem/rational';

export function gcd(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return a < 0n ? -a : a;
}

/** A positive integer as 2^a · 5^b · rest, with `places` the larger of a and b. */
export function splitTens(value: bigint): { places: number; rest: bigint } {
  let places = 0;
  for (let common = gcd(value, 10n); common > 1n; common = gcd(value, 10n)) {
    value /= common;
    places++;
  }
  return { places, rest: value };
}

/** The least whole number that turns all these values into finite decimals. */
export function decimalMultiplier(values: Iterable<Rational>, limit?: bigint): bigint {
  let multiplier = 1n;
  for (const { d } of values) {
    if (d === 1n) continue;
    const { rest } = splitTens(d);
    multiplier *= rest / gcd(multiplier, rest);
    if (limit !== undefined && multiplier > limit) break;
  }
  return multiplier;
}

/** Enough digits to tell any two doubles apart. */
export const ROUNDED_DIGITS = 17;

export function rounded({ s, n, d }: Rational, digits = ROUNDED_DIGITS): Rational {
  const places = digits - String(n).length + String(d).length;
  const power = 10n ** BigInt(Math.abs(places));
  const nearest = (top: bigint, bottom: bigint): bigint => s * ((2n * top + bottom) / (2n * bottom));
  return places >= 0 ? rational(nearest(n * power, d), power) : rational(nearest(n, d * power) * power);
}

/** A spelling that JSON and every SDPA reader take alike: no leading dot or plus. Exact for a finite decimal. */
export function decimalText(value: Rational): string {
  if (value.d === 1n && value.n < 1_000_000n) return String(value.s * value.n);
  const { places, rest } = splitTens(value.d);
  if (rest !== 1n) return decimalText(rounded(value));
  const sign = value.s < 0n ? '-' : '';
  const all = String((value.n * 10n ** BigInt(places)) / value.d);
  const point = all.length - places;
  if (point > 15 || point < -4) {
    let end = all.length;
    while (all[end - 1] === '0') end--;
    return `${sign}${all[0]}${end > 1 ? '.' : ''}${all.slice(1, end)}e${point - 1}`;
  }
  if (point <= 0) return `${sign}0.${'0'.repeat(-point)}${all}`;
  return places === 0 ? sign + all : `${sign}${all.slice(0, point)}.${all.slice(point)}`;
}

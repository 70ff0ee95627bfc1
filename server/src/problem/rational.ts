import Fraction from 'fraction.js';

/** Build one with the functions here: `new Fraction(0.1)` guesses a nearby fraction. */
export type Rational = Fraction;

export function rational(numerator: bigint | number, denominator: bigint | number = 1n): Rational {
  return new Fraction(BigInt(numerator), BigInt(denominator));
}

export const ZERO: Rational = rational(0);
export const ONE: Rational = rational(1);

export function isZero(value: Rational): boolean {
  return value.n === 0n;
}

export function signOf(value: Rational): number {
  return value.n === 0n ? 0 : Number(value.s);
}

/** Keeps `1e999999999` from becoming a billion-digit integer. */
export const MAX_EXPONENT = 9999;

const DECIMAL = /^([+-]?)(\d*)(?:\.(\d*))?(?:[eEdD]([+-]?\d+))?$/;

/** The exact value of `-1.25e-3`, `.5` or `2.5D-01`; null for other text or a huge exponent. */
export function parseDecimal(text: string): Rational | null {
  const match = DECIMAL.exec(text);
  if (!match) return null;
  const [, sign, whole, fraction = '', exponent = '0'] = match;
  if (whole + fraction === '' || Math.abs(Number(exponent)) > MAX_EXPONENT) return null;
  const digits = BigInt(whole + fraction) * (sign === '-' ? -1n : 1n);
  const power = Number(exponent) - fraction.length;
  return power >= 0 ? rational(digits * 10n ** BigInt(power)) : rational(digits, 10n ** BigInt(-power));
}

/** The shortest decimal that reads back as this finite double, so 0.1 is 1/10. */
export function fromDouble(value: number): Rational {
  const exact = parseDecimal(String(value));
  if (!exact) throw new RangeError(`${value} is not a finite number`);
  return exact;
}

const MAX_SAFE = BigInt(Number.MAX_SAFE_INTEGER);

/** Also right where numerator and denominator each overflow a double. */
export function toDouble({ s, n, d }: Rational): number {
  if (n <= MAX_SAFE && d <= MAX_SAFE) return Number(s * n) / Number(d);
  const shift = 72 - 4 * (n.toString(16).length - d.toString(16).length);
  const [top, bottom] = shift >= 0 ? [n << BigInt(shift), d] : [n, d << BigInt(-shift)];
  // The lowest bit records a remainder, so that the one rounding is correct.
  const quotient = (top / bottom) | (top % bottom === 0n ? 0n : 1n);
  const half = Math.trunc(shift / 2);
  return Number(s * quotient) * 2 ** -half * 2 ** (half - shift);
}

/** `3` or `-1/2`, as in proof files. */
export function formatRational({ s, n, d }: Rational): string {
  return d === 1n ? `${s * n}` : `${s * n}/${d}`;
}

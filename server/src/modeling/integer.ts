import { LimitError } from '../problem/diagnostic';
import { rational, toDouble } from '../problem/rational';
import { requireWithin } from './limits';

/** An exact integer: a number whenever it is safe and a BigInt otherwise, so that `===` compares two. */
export type Integer = number | bigint;

export function integer(value: bigint): Integer {
  const rounded = Number(value);
  return Math.abs(rounded) <= Number.MAX_SAFE_INTEGER ? rounded : value;
}

export function plus(a: Integer, b: Integer): Integer {
  if (typeof a === 'number' && typeof b === 'number' && Math.abs(a + b) <= Number.MAX_SAFE_INTEGER)
    return a + b;
  return integer(BigInt(a) + BigInt(b));
}

export function times(a: Integer, b: Integer): Integer {
  if (typeof a === 'number' && typeof b === 'number' && Math.abs(a * b) <= Number.MAX_SAFE_INTEGER)
    return a * b;
  if (a === 0 || b === 0) return 0;
  return a === 1 ? b : b === 1 ? a : BigInt(a) * BigInt(b);
}

/** For a multiple `a` of `b`. */
export function over(a: Integer, b: Integer): Integer {
  return typeof a === 'number' && typeof b === 'number' ? a / b : integer(BigInt(a) / BigInt(b));
}

export function leastCommonMultiple(a: Integer, b: Integer): Integer {
  if (a === b || b === 1) return a;
  return a === 1 ? b : times(a, integer(rational(a, b).d));
}

/** Within three bits. */
export function bitLength(value: Integer): number {
  return (value < 0 ? -value : value).toString(16).length * 4;
}

/** The 64-bit words of a BigInt, or 0 for a safe integer. Refuses one past the limit on digits. */
export function wordsOf(value: Integer): number {
  if (typeof value === 'number' || value === 0n) return 0;
  const bits = bitLength(value);
  requireWithin('digits', Math.floor(bits * Math.log10(2)), 'digits for an exact number');
  return Math.ceil(bits / 64);
}

/** The cost of multiplying numbers of so many words, in steps on safe integers. It covers their memory too. */
export function price(a: number, b: number): number {
  return 1 + Math.ceil((a + b) / 2) + Math.floor((a * b) / 8);
}

/** The square root of a perfect square, and null for any other integer that is not negative. */
export function exactRoot(value: bigint): bigint | null {
  if (value < 2n) return value;
  let root = 1n << BigInt(bitLength(value) / 2);
  for (let next = (root + value / root) >> 1n; next < root; next = (root + value / root) >> 1n) root = next;
  return root * root === value ? root : null;
}

const POWERS_OF_TEN: Integer[] = [];

export function powerOfTen(exponent: number): Integer {
  return (POWERS_OF_TEN[exponent] ??= integer(10n ** BigInt(exponent)));
}

/** Divides by `denominator`, rounding once. Decimals take the short way through the number parser. */
export function divider(denominator: Integer): (numerator: Integer) => number {
  let exponent: number | undefined;
  return (numerator) => {
    if (typeof numerator === 'number' && typeof denominator === 'number') return numerator / denominator;
    exponent ??= /^10*$/.test(String(denominator)) ? String(denominator).length - 1 : -1;
    return exponent >= 0 ? Number(`${numerator}e-${exponent}`) : toDouble(rational(numerator, denominator));
  };
}

/** digits × 10^exponent */
interface Decimal {
  readonly digits: Integer;
  readonly exponent: number;
}

const SAFE_DIGITS = 15;
const TAIL_SCALES = Array.from({ length: SAFE_DIGITS + 1 }, (_, count) => 10n ** BigInt(count));
/** Exponents up to this cannot leave the range of doubles, unless the digits are very many. */
const PLAIN_EXPONENT = 150;

/** Reads a well-formed literal such as `-1.25e-3` exactly. */
export function readDecimal(text: string, start = 0, end = text.length): Decimal {
  requireWithin('numberLength', end - start, 'characters for one number');
  const negative = text.charCodeAt(start) === 45;
  // The first digits and the rest, each exact as a double.
  let head = 0;
  let tail = 0;
  let count = 0;
  let exponent = 0;
  let fraction = 0;
  let at = negative ? start + 1 : start;
  for (; at < end; at++) {
    const digit = text.charCodeAt(at) - 48;
    if (digit > 9) break;
    if (digit < 0) {
      fraction = 1;
      continue;
    }
    exponent -= fraction;
    if (count > 0 || digit > 0) count++;
    if (count <= SAFE_DIGITS) head = head * 10 + digit;
    else tail = tail * 10 + digit;
  }
  if (head === 0) return { digits: 0, exponent: 0 };
  if (at < end) exponent += Number(text.slice(at + 1, end));
  if (Math.abs(exponent) > PLAIN_EXPONENT || count > PLAIN_EXPONENT)
    requireDouble(Number(text.slice(start, end)));
  if (count > 2 * SAFE_DIGITS) return { digits: BigInt(text.slice(start, at).replace('.', '')), exponent };
  const sign = negative ? -1 : 1;
  if (count <= SAFE_DIGITS) return { digits: sign * head, exponent };
  const digits = BigInt(sign * head) * TAIL_SCALES[count - SAFE_DIGITS] + BigInt(sign * tail);
  return { digits: integer(digits), exponent };
}

/** Takes the double nearest to a nonzero value. */
export function requireDouble(value: number): number {
  if (value !== 0 && Number.isFinite(value)) return value;
  throw new LimitError('A number here lies outside the limits of doubles, 5e-324 to 1.8e308 in size');
}

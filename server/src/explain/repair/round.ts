import { fromDouble, isZero, rational, ZERO, type Rational } from '../../problem/rational';

/** `outward` passes the least amount by a margin. Otherwise, the nearest number with this many digits of the amount. */
export type Rounding = 'outward' | number;

const MARGIN = 0.01;
/** Outward, the last digit kept is at most this part of the amount. */
const COARSEST = 1 / 20;
const READABLE_DIGITS = 12;

function powerOfTen(exponent: number): Rational {
  return exponent >= 0 ? rational(10n ** BigInt(exponent)) : rational(1n, 10n ** BigInt(-exponent));
}

/** An exact amount near `amount` that makes `from + amount` a short decimal. Null where it rounds to nothing. */
export function roundAmount(from: number, amount: number, rounding: Rounding): Rational | null {
  // A value such as 1/3 has no short neighbours, so the amount itself is made short.
  const start = Number(from.toPrecision(READABLE_DIGITS)) === from ? fromDouble(from) : ZERO;
  const size = Math.log10(Math.abs(amount));
  const outward = rounding === 'outward';
  const step = powerOfTen(
    outward ? Math.floor(size + Math.log10(COARSEST)) : Math.floor(size) + 1 - rounding,
  );
  const steps = start.add(fromDouble(outward ? amount * (1 + MARGIN) : amount)).div(step);
  const whole = !outward ? steps.round() : amount > 0 ? steps.ceil() : steps.floor();
  const rounded = whole.mul(step).sub(start);
  return isZero(rounded) ? null : rounded;
}

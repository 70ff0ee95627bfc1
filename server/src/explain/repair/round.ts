import { splitTens } from '../../formats/write/decimal';
import { fromDouble, isZero, rational, ZERO, type Rational } from '../../problem/rational';

/**
 * `outward` passes the least amount by a small margin, and `coarse` goes on to an amount of one digit.
 * A number asks for the nearest value with that many digits of the amount.
 */
export type Rounding = 'outward' | 'coarse' | number;

const MARGIN = 0.01;
/** The last digit kept is at most this part of the amount. */
const LAST_DIGIT = { outward: 1 / 20, coarse: 1 };

function powerOfTen(exponent: number): Rational {
  return exponent >= 0 ? rational(10n ** BigInt(exponent)) : rational(1n, 10n ** BigInt(-exponent));
}

/** A decimal near `amount` that makes `from + amount` short. Null where it rounds to nothing. */
export function roundAmount(from: Rational, amount: number, rounding: Rounding): Rational | null {
  // No decimal takes 1/3 to a short value, so the amount itself is made short.
  const start = splitTens(from.d).rest === 1n ? from : ZERO;
  const nearest = typeof rounding === 'number';
  const step = powerOfTen(
    Math.floor(Math.log10(Math.abs(amount) * (nearest ? 10 ** (1 - rounding) : LAST_DIGIT[rounding]))),
  );
  const steps = start.add(fromDouble(nearest ? amount : amount * (1 + MARGIN))).div(step);
  const whole = nearest ? steps.round() : amount > 0 ? steps.ceil() : steps.floor();
  const rounded = whole.mul(step).sub(start);
  return isZero(rounded) ? null : rounded;
}

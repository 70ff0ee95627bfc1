import { ONE, rational, signOf, type Rational } from '../../problem/rational';
import { decimalMultiplier, decimalText } from './decimal';

/** A coefficient and what it multiplies; the empty text for a constant. */
export type Term = readonly [coefficient: Rational, factor: string];

/** `2.5*x`, `x/3` or `1/3`: exact, and without the sign. */
function termText([coefficient, factor]: Term): string {
  const divisor = decimalMultiplier([coefficient]);
  const size = coefficient.abs().mul(rational(divisor));
  const product =
    factor === '' ? decimalText(size) : size.equals(ONE) ? factor : `${decimalText(size)}*${factor}`;
  return divisor === 1n ? product : `${product}/${divisor}`;
}

/** A sum in the expression language of JSON models. */
export function sumText(terms: readonly Term[]): string {
  const signed = terms.map((term, k) => {
    const negative = signOf(term[0]) < 0;
    return (k === 0 ? (negative ? '-' : '') : negative ? ' - ' : ' + ') + termText(term);
  });
  return signed.join('') || '0';
}

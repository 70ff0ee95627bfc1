import { parseDecimal, ZERO, type Rational } from '../../problem/rational';
import type { Span } from '../../problem/text';
import type { Findings } from './findings';
import { endsToken, plainNumber, tokenAt, type Token } from './scanner';

/** The exact value of a number that the reader has accepted. */
export function exactAt(text: string, offset: number): Rational {
  const { start, end, value } = tokenAt(text, offset);
  return (value !== 0 && parseDecimal(plainNumber(text.slice(start, end)))) || ZERO;
}

/** Whether two numbers with the same double are also equal as written. */
export function equalAsWritten(text: string, first: number, second: number): boolean {
  for (let n = 0; second + n < text.length; n++) {
    const code = text.charCodeAt(first + n);
    const other = text.charCodeAt(second + n);
    if (endsToken(code) && endsToken(other)) return true;
    if (code !== other) break;
  }
  return exactAt(text, first).equals(exactAt(text, second));
}

/** Stars where a number belongs are no comment: Fortran writes them when a number overflows its field. */
export function overflowStars(text: string, comment: Span): Span | null {
  let end = comment.start;
  while (end < comment.end && text[end] === '*') end++;
  return end - comment.start >= 3 ? { start: comment.start, end } : null;
}

const CAUSES: readonly [RegExp, string][] = [
  [/\*{3}/, 'is what Fortran writes when a number overflows its field. Write the file with a wider format'],
  [/^[+-]?(nan|na$|inf$|infinity$|∞|1\.#)/i, 'is not a finite number. Check the program that wrote the file'],
  [/^[+-]?[\d.]+\/+[\d.]+$/, 'is a fraction, of which other solvers read the numerator. Write a decimal'],
  [/^[+-]?\d*\.\d+[+-]\d{3}$/, 'lacks the `e` of its exponent, or a space between two numbers'],
  [/^[+-]?[\d.]+[ed][+-]?$/i, 'has no digits in its exponent. The file may be cut short'],
  [/\d(i|j|im)$/, 'is complex, and SDPA files hold real numbers'],
  [/^[+-]?0x/i, 'is hexadecimal. Write a decimal'],
  [/;/, 'has a semicolon. Separate numbers with spaces'],
  [/^[+-]?\d+(['’_.]\d{3})+(\.\d*)?$/, 'has separators between its digits. Remove them'],
];

export function reportInvalidNumber(findings: Findings, span: Span): void {
  findings.error('invalid-number', span, () => {
    const word = findings.text.slice(span.start, Math.min(span.end, span.start + 100));
    return `${findings.quote(span)} ${CAUSES.find(([form]) => form.test(word))?.[1] ?? 'is not a number'}.`;
  });
}

/** Whether a word was meant as a number, rather than as a remark. */
export function isFailedNumber(text: string, word: Span): boolean {
  return /^[+-]?(\.?\d|nan\b|inf(inity)?\b|\*{3})/i.test(text.slice(word.start, word.start + 12));
}

/** Whether nothing but a comma parts a whole number from further digits, as in `2,5`. */
export function isDecimalComma(text: string, whole: Token, next: Token): boolean {
  return next.start === whole.end + 1 && /^[^,e]*\d,\d[^,]*$/i.test(text.slice(whole.start, next.end));
}

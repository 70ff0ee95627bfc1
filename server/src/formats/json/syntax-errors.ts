import { diagnostic, guess, insert, quoted, replace } from '../../modeling/fault';
import type { Diagnostic, Fix } from '../../problem/diagnostic';
import type { Span } from '../../problem/text';

/** By the names of jsonc-parser's error codes. */
const MESSAGES = new Map(
  Object.entries({
    InvalidNumberFormat: 'This is not a number',
    PropertyNameExpected: 'Expected a key in double quotes',
    ValueExpected: 'Expected a value',
    ColonExpected: 'Expected a colon after the key',
    EndOfFileExpected: 'The problem has ended, but the file goes on',
    UnexpectedEndOfComment: 'This comment is never closed',
    UnexpectedEndOfString: 'This string is not closed on its line',
    UnexpectedEndOfNumber: 'JSON needs digits after the point or the exponent of a number, as in 2.0',
    InvalidUnicode: 'In a string, \\u needs four hexadecimal digits',
    InvalidEscapeCharacter: 'This string has a backslash that starts no escape: write \\\\ for one',
    InvalidCharacter: 'This string holds a tab or another control character: write a space or an escape',
  }),
);

function invalidSymbol(text: string, span: Span): [message: string, fix?: Fix] {
  const word = text.slice(span.start, span.end);
  const write = (ours: string): Fix => guess(`Write ${quoted(ours)}`, replace(span, ours));
  if (word === '-' && text[span.end] === '.')
    return ['JSON needs a 0 before the point', guess('Add 0', insert(span.end, '0'))];
  if (/^[+−]?\.?\d[\d.eE+-]*$/.test(word)) {
    const ours = word
      .replace(/^\+/, '')
      .replace('−', '-')
      .replace(/^(-?)\./, '$10.');
    if (ours !== word) return [`JSON writes this number as ${quoted(ours)}`, write(ours)];
  }
  if (/^-?(nan|inf|infinity)$/i.test(word) || /^-inf/i.test(text.slice(span.start, span.start + 4))) {
    return ['Numbers must be finite: leave out a bound that is infinite'];
  }
  if (/^['‘“„]/.test(word)) return ['JSON strings and keys go in straight double quotes'];
  if (/^[#%]/.test(word)) return ['A comment starts with //'];
  if (/^[\s\u200b]+$/.test(word))
    return ['This is not an ordinary space', guess('Write a space', replace(span, ' '))];
  return [`${quoted(word)} is not JSON: keys and expressions go in double quotes`];
}

/** `previousEnd` is where the last key or value ended, and `open` is the innermost open bracket. */
export function syntaxError(
  text: string,
  kind: string,
  span: Span,
  previousEnd: number,
  open?: Span,
): Diagnostic {
  const error = (at: Span, message: string, fix?: Fix): Diagnostic =>
    diagnostic('error', 'syntax-error', at, message, fix && [fix]);
  if (kind === 'InvalidSymbol') return error(span, ...invalidSymbol(text, span));
  if (
    kind === 'CommaExpected' &&
    span.start === previousEnd &&
    /\d\d/.test(text.slice(span.start - 1, span.start + 1))
  ) {
    return error({ start: span.start - 1, end: span.end }, 'A JSON number cannot start with a needless 0');
  }
  if (kind === 'CommaExpected') {
    if (text[span.start] === '}' || text[span.start] === ']')
      return error(open ?? span, 'This bracket is closed by the wrong kind');
    return error(span, 'A comma is missing before this', guess('Add the comma', insert(previousEnd, ',')));
  }
  if (kind === 'CloseBraceExpected' || kind === 'CloseBracketExpected') {
    return error(span, `The file ends where a ${kind === 'CloseBraceExpected' ? '}' : ']'} is still needed`);
  }
  return error(span, MESSAGES.get(kind) ?? 'This is not JSON');
}

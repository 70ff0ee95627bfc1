import { guess, quoted, replace } from '../../modeling/fault';
import type { Fix } from '../../problem/diagnostic';
import type { Span } from '../../problem/text';

/** By the values of jsonc-parser's `ScanError`, a constant enum that cannot be imported. */
export const SCAN_ERRORS: ReadonlyMap<number, string> = new Map([
  [1, 'This comment is never closed'],
  [2, 'This string is not closed on its line'],
  [4, 'In a string, \\u needs four hexadecimal digits'],
  [5, 'This string has a backslash that starts no escape: write \\\\ for one'],
  [6, 'This string holds a tab or another control character: write a space or an escape'],
]);

const QUOTES = /^['‘“„]/;
const ODD_SPACE = /[\s\u200b]/;
/** `+1`, `.5`, `2.`, `007`, `−3` and `1d-3` */
const LOOSE_NUMBER = /^(?:\+|([-−]))?(?=\.?\d)(\d*)(?:\.(\d*))?(?:[eEdD]([+-]?\d+))?$/;

function oddSpace(word: string, span: Span): [message: string, fix: Fix] {
  const plain = word.replace(new RegExp(ODD_SPACE, 'g'), ' ');
  return [
    'This holds a space that is not an ordinary one',
    guess('Write ordinary spaces', replace(span, plain)),
  ];
}

/** What is wrong with a word that stands for a key. */
export function explainKey(word: string, span: Span): [message: string, fix?: Fix] {
  if (/^[#%]/.test(word)) return ['A comment starts with //'];
  if (!QUOTES.test(word) && ODD_SPACE.test(word)) return oddSpace(word, span);
  const key = JSON.stringify(QUOTES.test(word) ? word.slice(1).replace(/['’”“]$/, '') : word);
  return [
    'JSON strings and keys go in straight double quotes',
    guess(`Write ${quoted(key)}`, replace(span, key)),
  ];
}

/** What is wrong with a word that stands for a value. */
export function explainValue(word: string, span: Span): [message: string, fix?: Fix] {
  const [, minus, whole, fraction, exponent] = LOOSE_NUMBER.exec(word) ?? [];
  if (whole !== undefined) {
    const ours = `${minus ? '-' : ''}${whole.replace(/^0+/, '') || '0'}${fraction ? `.${fraction}` : ''}${exponent ? `e${exponent}` : ''}`;
    return [
      `JSON writes this number as ${quoted(ours)}`,
      guess(`Write ${quoted(ours)}`, replace(span, ours)),
    ];
  }
  if (/^[+-]?(nan|inf|infinity)$/i.test(word))
    return ['Numbers must be finite: leave out a bound that is infinite'];
  if (/^-?\d+\/\d+$/.test(word))
    return ['JSON has no fractions: write a decimal, or divide in the expression, where it is exact'];
  if (word.startsWith('```')) return ['This is a Markdown fence: remove it and the one at the end'];
  if (word.endsWith(';'))
    return ['JSON separates with commas, and a matrix is an array of rows, as in [[1, 2], [3, 4]]'];
  if (QUOTES.test(word) || /^[#%]/.test(word) || ODD_SPACE.test(word)) return explainKey(word, span);
  return [
    `${quoted(word)} is not a JSON value: a number has a decimal point, and text goes in double quotes`,
  ];
}

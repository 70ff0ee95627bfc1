import { replace } from '../../../modeling/fault';
import type { Rule } from '../../rule';
import { textOf, unsafeFix } from '../../sdpa/edits';

function likelyNumber(word: string): string | null {
  if (/^[+-]?\d+,\d+(e[+-]?\d+)?$/i.test(word)) return word.replace(',', '.');
  if (/^[+-]?\d*\.\d+[+-]\d{3}$/.test(word)) return `${word.slice(0, -4)}e${word.slice(-4)}`;
  const [, top, bottom] = /^([+-]?[\d.]+)\/+([\d.]+)$/.exec(word) ?? [];
  const quotient = Number(top) / Number(bottom);
  return Number.isFinite(quotient) ? String(quotient) : null;
}

export const invalidNumber: Rule = {
  code: 'invalid-number',
  severity: 'error',
  summary: 'Something else stands where a number belongs.',
  explanation: `Numbers are decimals such as \`-1.25e-3\`. The message names the cause where it can:

| Written | Cause | CSDP, SDPA and DSDP |
| --- | --- | --- |
| \`2,5\` | A decimal comma | Read 2 as the last value of a file |
| \`4/2\` | A fraction | Read 4 as the last value of a file |
| \`**********\` | Fortran's mark for a number too wide for its field | |
| \`NaN\`, \`Inf\`, \`1.#IND\` | A failed computation in the program that wrote the file | |
| \`1.5-100\` | Fortran's three-digit exponent, without its letter | |

The fixes for a comma, a fraction and a missing \`e\` are unsafe, since they guess what was meant:
\`1,000\` may be one or a thousand.`,
  example: '1\n1\n2\n1.0\n0 1 1 2 0,25\n1 1 1 1 1.0\n1 1 2 2 1.0\n',
  fixes({ span }, { sdpa }) {
    const number = sdpa && span.end - span.start < 100 && likelyNumber(textOf(sdpa.text, span));
    return number ? [unsafeFix(`Write ${number}`, () => [replace(span, number)])] : [];
  },
};

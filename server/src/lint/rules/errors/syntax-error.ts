import { lineStart, tokenAt, tokensOfLine } from '../../../formats/sdpa/scanner';
import { insert, replace } from '../../../modeling/fault';
import type { Edit } from '../../../problem/text';
import type { Rule } from '../../rule';
import { lineBreakOf, unsafeFix } from '../../sdpa/edits';

function splitLine(text: string, start: number): Edit[] {
  const tokens = tokensOfLine(text, start, Infinity);
  const lineBreak = lineBreakOf(text);
  return tokens.flatMap(({ start: end }, k) =>
    k > 0 && k % 5 === 0 ? [replace({ start: tokens[k - 1].end, end }, lineBreak)] : [],
  );
}

export const syntaxError: Rule = {
  code: 'syntax-error',
  severity: 'error',
  summary: 'The text does not follow the format.',
  explanation: `An SDPA file has comment lines that start with \`*\` or \`"\`, then the number of variables, the number of
blocks, the block sizes and the costs. A sparse file goes on with one entry a line: matrix, block, row,
column, value. A last line with fewer than five numbers usually means that the file was cut short.

In a JSON problem, the code covers the JSON itself and the expressions inside its strings.

Unsafe fixes turn a line of text into a comment, or put entries that share a line on lines of their own.`,
  example: '1\n1\n2\n1.0\n0 1 1 2 -1.0\n1 1 1 1\n',
  fixes({ span }, { reading: { text, format } }) {
    if (!format.startsWith('sdpa')) return [];
    const start = lineStart(text, span.start);
    if (tokenAt(text, start).kind === 'word')
      return [unsafeFix('Make this line a comment', () => [insert(start, '* ')])];
    const tokens = tokensOfLine(text, start, 10);
    if (span.start !== tokens[5]?.start) return [];
    if (tokens[5].kind === 'word')
      return [unsafeFix('Make this text a comment', () => [insert(span.start, '* ')])];
    return tokens.length < 10
      ? []
      : [unsafeFix('Put each entry on its own line', () => splitLine(text, start))];
  },
};

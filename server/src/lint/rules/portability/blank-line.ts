import type { SdpaFile } from '../../../formats/sdpa/file';
import { lineEnd, lineStart, nextLineStart, tokenAt } from '../../../formats/sdpa/scanner';
import { replace } from '../../../modeling/fault';
import type { Span } from '../../../problem/text';
import type { Rule } from '../../rule';
import { oncePerKind } from '../../sdpa/kind';

/** Only SDPA reads dense files, and it minds only the lines above m. */
function blankLines({ text, header, dense }: SdpaFile): Span[] {
  const last = dense ? header.variableCount : (header.costs[0] ?? header.sizes[0] ?? header.blockCount);
  const spans: Span[] = [];
  for (let start = 0, stop = lineStart(text, last.start); start < stop; start = nextLineStart(text, start)) {
    if (tokenAt(text, start).kind === 'line-end') spans.push({ start, end: nextLineStart(text, start) });
  }
  return spans;
}

export const blankLine: Rule = {
  code: 'blank-line',
  severity: 'warning',
  summary: 'A blank line stands before the costs.',
  explanation: `CSDP and DSDP count lines as far as the costs, and fail on one without numbers. Above the header, SDPA fails
too. Blank lines among the entries do no harm.

The fix removes them.`,
  example: '1\n\n1\n2\n1.0\n0 1 1 2 -1.0\n1 1 1 1 1.0\n1 1 2 2 1.0\n',
  check: oncePerKind({
    find: blankLines,
    span: ({ text }, { start }) => ({ start, end: lineEnd(text, start) }),
    message: ({ header }, { start }) =>
      `${start < header.variableCount.start ? 'CSDP, SDPA and DSDP' : 'CSDP and DSDP'} fail on a line without numbers here.`,
    fixTitle: 'Remove the blank lines',
    edits: (_, spans) => spans.map((span) => replace(span, '')),
  }),
};

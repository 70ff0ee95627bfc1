import { lineStart } from '../../../formats/sdpa/scanner';
import { replace } from '../../../modeling/fault';
import type { Rule } from '../../rule';
import { matchesOf, oncePerKind } from '../../sdpa/kind';

export const lineEnding: Rule = {
  code: 'line-ending',
  severity: 'warning',
  summary: 'Lines end in a carriage return alone.',
  explanation: `CSDP, SDPA and DSDP take such a file for one long line, and fail. LF and CRLF are both fine.

The fix writes LF.`,
  check: oncePerKind({
    find: ({ text }) => (text.includes('\r') ? matchesOf(text, /\r(?!\n)/g) : []),
    span: ({ text }, { start }) => ({ start: lineStart(text, start), end: start }),
    message: () => 'This line ends in CR alone, which is no line end to CSDP, SDPA and DSDP.',
    fixTitle: 'End the lines with LF',
    edits: (_, spans) => spans.map((span) => replace(span, '\n')),
  }),
};

import { spanAt } from '../../../formats/sdpa/scanner';
import { insert, quoted } from '../../../modeling/fault';
import type { Rule } from '../../rule';
import { oncePerKind } from '../../sdpa/kind';

export const leadingDot: Rule = {
  code: 'leading-dot',
  severity: 'warning',
  summary: 'A number starts with its decimal point.',
  explanation: `SDPA skips to the first digit or sign, so it reads \`.25\` as 25 and reports success. \`-.25\` is read correctly.

The fix writes \`0.25\`.`,
  example: '1\n1\n2\n1.0\n0 1 1 2 .25\n1 1 1 1 1.0\n1 1 2 2 1.0\n',
  check: oncePerKind({
    find: ({ text, quirks }) => quirks.leadingDots.filter((offset) => text[offset] === '.'),
    span: ({ text }, offset) => spanAt(text, offset),
    message: ({ text }, offset) =>
      `SDPA skips the point, and reads ${quoted(text, spanAt(text, offset))} as ${quoted(text, spanAt(text, offset + 1))}.`,
    fixTitle: 'Write 0 before the points',
    edits: (_, offsets) => offsets.map((offset) => insert(offset, '0')),
  }),
};

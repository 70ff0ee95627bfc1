import type { Rule } from '../../rule';
import { commentSpan, moveComments, strayComments } from '../../sdpa/comments';
import { oncePerKind } from '../../sdpa/kind';

export const misplacedComment: Rule = {
  code: 'misplaced-comment',
  severity: 'warning',
  summary: 'A comment stands in the header or among the entries.',
  explanation: `CSDP stops reading at a comment among the entries, solves what it has, and reports success. SDPA takes any
digits in a comment for data. In the header, a comment line makes CSDP and DSDP fail.

The fix moves each comment above the header, and notes the entry where it stood. An \`*INTEGER\` or \`*RANK1\`
section among the entries moves to the end.`,
  example: '1\n1\n2\n1.0\n0 1 1 2 -1.0\n* the identity\n1 1 1 1 1.0\n1 1 2 2 1.0\n',
  check: oncePerKind({
    find: (file) => strayComments(file, 'remarks'),
    span: ({ text }, start) => commentSpan(text, start),
    message({ dense, header, entries }, start) {
      if (dense || start > (entries.offset.at(-1) ?? Infinity))
        return 'SDPA can take digits and signs in this comment for data.';
      if (start < header.end) return 'CSDP and DSDP fail on a comment inside the header.';
      return 'CSDP stops reading at this comment, and solves the problem without the entries below.';
    },
    fixTitle: 'Move the comments above the header',
    edits: moveComments,
  }),
};

import type { Rule } from '../../rule';
import { commentSpan, moveComments, strayComments } from '../../sdpa/comments';
import { oncePerKind } from '../../sdpa/kind';

export const commentedOutEntry: Rule = {
  code: 'commented-out-entry',
  severity: 'warning',
  summary: 'An entry is commented out.',
  explanation: `Farkas and DSDP skip the line. SDPA skips only the \`*\` and still reads the entry, and CSDP drops the rest
of the file. Both report success.

The fix moves the line above the header, where every solver takes it for a comment.`,
  example: '1\n1\n2\n1.0\n* 0 1 1 2 -5.0\n0 1 1 2 -1.0\n1 1 1 1 1.0\n1 1 2 2 1.0\n',
  check: oncePerKind({
    find: (file) => strayComments(file, 'entries'),
    span: ({ text }, start) => commentSpan(text, start),
    message: () => 'Farkas skips this entry, but SDPA still reads it, and CSDP drops the rest of the file.',
    fixTitle: 'Move the commented-out entries above the header',
    edits: moveComments,
  }),
};

import { replace } from '../../../modeling/fault';
import type { Rule } from '../../rule';
import { titleComments } from '../../sdpa/comments';
import { lineBreakOf, textOf } from '../../sdpa/edits';
import { oncePerKind } from '../../sdpa/kind';

/** SDPA's buffer of 256 bytes also holds a CRLF and a closing zero. */
const MOST_BYTES = 253;

/** Other characters take up to four bytes each, so their lines are shorter. */
function wrap(comment: string): string[] {
  const width = Buffer.byteLength(comment) === comment.length ? 100 : 60;
  return comment.match(new RegExp(`[^]{1,${width}}(?= |$)|[^]{1,${width}}`, 'gu')) ?? [];
}

export const longComment: Rule = {
  code: 'long-comment',
  severity: 'warning',
  summary: 'A title line is too long for SDPA.',
  explanation: `SDPA reads about 250 bytes of a title line, and takes the rest for the header. DSDP fails too,
on a line of several thousand.

The fix wraps the line.`,
  check: oncePerKind({
    find: (file) =>
      titleComments(file).filter((span) => Buffer.byteLength(textOf(file.text, span)) > MOST_BYTES),
    span: (_, span) => span,
    message: () => `SDPA takes what follows the first ${MOST_BYTES} bytes of this line for the header.`,
    fixTitle: 'Wrap the long comments',
    edits: ({ text }, spans) =>
      spans.map((span) => replace(span, wrap(textOf(text, span)).join(`${lineBreakOf(text)}*`))),
  }),
};

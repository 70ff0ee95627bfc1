import { lineStart } from '../../../formats/sdpa/scanner';
import { replace } from '../../../modeling/fault';
import type { Rule } from '../../rule';
import { titleComments, wordsOf } from '../../sdpa/comments';
import { oncePerKind } from '../../sdpa/kind';

export const commentMarker: Rule = {
  code: 'comment-marker',
  severity: 'warning',
  summary: 'A title line starts with something other than a star or a double quote.',
  explanation: `Farkas also takes \`#\`, \`%\` and \`//\` for comments, and allows spaces before the marker. CSDP, SDPA and DSDP
all fail on these.

The fix starts the line with \`*\`.`,
  example: '# A title\n1\n1\n2\n1.0\n0 1 1 2 -1.0\n1 1 1 1 1.0\n1 1 2 2 1.0\n',
  check: oncePerKind({
    find: (file) =>
      titleComments(file).filter(({ start }) => !'*"'.includes(file.text[lineStart(file.text, start)])),
    span: (_, span) => span,
    message: () => 'CSDP, SDPA and DSDP fail on a comment without `*` or `"` in the first column.',
    fixTitle: 'Start the comments with *',
    edits: ({ text }, spans) =>
      spans.map((span) =>
        replace({ ...span, start: lineStart(text, span.start) }, `*${wordsOf(text, span)}`),
      ),
  }),
};

import { lineEnd, lineStart } from '../../../formats/sdpa/scanner';
import { replace } from '../../../modeling/fault';
import type { Span } from '../../../problem/text';
import type { Rule } from '../../rule';
import { textOf } from '../../sdpa/edits';
import { oncePerKind } from '../../sdpa/kind';

/** The line as far as its comment. */
function dataOfLine(text: string, offset: number): Span {
  const [start, end] = [lineStart(text, offset), lineEnd(text, offset)];
  return { start, end: start + text.slice(start, end).search(/[ \t]?["#%*/]|$/) };
}

export const entryPunctuation: Rule = {
  code: 'entry-punctuation',
  severity: 'warning',
  summary: 'Entries have commas or brackets.',
  explanation: `Farkas and SDPA treat \`, ( ) { }\` as spaces everywhere. CSDP and DSDP do so only in the header.

The fix parts the numbers with spaces.`,
  example: '1\n1\n2\n1.0\n0, 1, 1, 2, -1.0\n1 1 1 1 1.0\n1 1 2 2 1.0\n',
  check: oncePerKind({
    find: ({ quirks }) => quirks.punctuatedEntries,
    span: ({ text }, offset) => dataOfLine(text, offset),
    message: () => 'CSDP and DSDP fail on commas or brackets among the entries.',
    fixTitle: 'Part the numbers with spaces',
    edits: ({ text }, offsets) =>
      offsets.map((offset) => {
        const span = dataOfLine(text, offset);
        const spaced = textOf(text, span).replace(/[\s,(){}]+/g, ' ');
        return replace(span, /["#%*/]/.test(text.charAt(span.end)) ? spaced.trimStart() : spaced.trim());
      }),
  }),
};

import { lastAtOrBefore } from '../../../formats/sdpa/cells';
import type { SdpaFile } from '../../../formats/sdpa/file';
import { lineEnd, ODD_MINUS_SIGNS, ODD_SPACES } from '../../../formats/sdpa/scanner';
import { replace } from '../../../modeling/fault';
import { once } from '../../../problem/once';
import type { Span } from '../../../problem/text';
import type { Rule } from '../../rule';
import { oncePerKind } from '../../sdpa/kind';

function isMinus(text: string, { start }: Span): boolean {
  return /\p{Dash}/u.test(text[start]);
}

function oddCharacters({ text, header, quirks }: SdpaFile): Span[] {
  const remarks = once(() =>
    Int32Array.from(quirks.comments.concat(header.tails.map(({ start }) => start))).sort(),
  );
  const pattern = new RegExp(`[${ODD_SPACES}]+|[${ODD_MINUS_SIGNS}](?=[\\d.])`, 'g');
  const spans: Span[] = [];
  let [remark, remarkEnd] = [-1, 0];
  for (let match; (match = pattern.exec(text));) {
    const nearest = lastAtOrBefore(remarks(), match.index);
    if (nearest !== remark) [remark, remarkEnd] = [nearest, lineEnd(text, remarks()[nearest])];
    if (match.index >= remarkEnd) spans.push({ start: match.index, end: pattern.lastIndex });
  }
  return spans;
}

function plainFor(text: string, span: Span): string {
  if (isMinus(text, span)) return '-';
  return /^\S\S$/.test(text.charAt(span.start - 1) + text.charAt(span.end)) ? ' ' : '';
}

export const unusualCharacter: Rule = {
  code: 'unusual-character',
  severity: 'warning',
  summary: 'A space or a minus sign is not the ASCII one.',
  explanation: `Text copied from a paper or a web page can hold \`−\` for \`-\`, and no-break or zero-width spaces. Farkas reads
them as they look. CSDP and DSDP fail on them, and SDPA skips them, so that a negative number turns positive.

The rule also marks NUL and Ctrl-Z characters. At the end of a file they may be harmless padding, or a sign
that the file was not written in full.

The fix writes ASCII. Comments are left alone.`,
  example: '1\n1\n2\n1.0\n0 1 1 2 −1.0\n1 1 1 1 1.0\n1 1 2 2 1.0\n',
  check: oncePerKind({
    find: oddCharacters,
    span: (_, span) => span,
    message({ text }, span) {
      const name = `U+${text.charCodeAt(span.start).toString(16).toUpperCase().padStart(4, '0')}`;
      if (isMinus(text, span))
        return `${name} is read as a minus sign, but SDPA drops it, and CSDP fails on it.`;
      if (text[span.start] < ' ' && text.slice(span.end).trim() === '')
        return `The file is padded with ${name}. Check that it was written in full.`;
      return `${name} is read as a space, but CSDP and DSDP fail on it.`;
    },
    fixTitle: 'Write plain spaces and minus signs',
    edits: ({ text }, spans) => spans.map((span) => replace(span, plainFor(text, span))),
  }),
};

import type { SdpaFile } from '../../../formats/sdpa/file';
import { spanOf } from '../../../formats/sdpa/header';
import { lineEnd, lineStart } from '../../../formats/sdpa/scanner';
import { replace } from '../../../modeling/fault';
import type { Edit, Span } from '../../../problem/text';
import type { Rule } from '../../rule';
import { addToTitle, commentSpan, wordsOf } from '../../sdpa/comments';
import { lineBreakOf, textOf } from '../../sdpa/edits';
import { oncePerKind } from '../../sdpa/kind';

interface Fault {
  readonly span: Span;
  readonly message: string;
}

function faultsOf({ text, header, dense }: SdpaFile): Fault[] {
  const { variableCount, blockCount, sizes, costs } = header;
  // Where numbers are missing, it is not known which lines are the header's.
  if (sizes.length !== blockCount.value || costs.length !== variableCount.value) return [];
  const faults: Fault[] = [];
  if (header.joined) {
    const message = 'CSDP, SDPA and DSDP can skip the rest of a line after one part of the header.';
    faults.push({ span: spanOf([variableCount, blockCount, ...sizes.slice(-1)]), message });
  }
  for (const count of [variableCount, blockCount]) {
    if (count.punctuation)
      faults.push({ span: count, message: 'SDPA and DSDP fail on punctuation before this count.' });
  }
  for (const [what, list] of [
    ['block sizes', sizes],
    ['costs', costs],
  ] as const) {
    if (dense || list.length === 0 || spanOf(list).end <= lineEnd(text, list[0].start)) continue;
    faults.push({ span: spanOf(list), message: `CSDP and DSDP fail on ${what} that take several lines.` });
  }
  const isOddlyParted = (size: Span, k: number): boolean =>
    k > 0 && /[,(){}]/.test(text.slice(sizes[k - 1].end + 1, size.start));
  if (!dense && faults.length === 0 && sizes.some(isOddlyParted)) {
    const message = 'DSDP fails on punctuation between block sizes, but for a comma right after one.';
    faults.push({ span: spanOf(sizes), message });
  }
  return faults;
}

function rewriteHeader(file: SdpaFile): Edit[] {
  const { text, header, quirks } = file;
  const start = lineStart(text, header.variableCount.start);
  const comments = quirks.comments
    .filter((at) => start < at && at < header.end)
    .map((at) => commentSpan(text, at));
  const remarks = [...comments, ...header.tails].sort((a, b) => a.start - b.start);
  const lines = [[header.variableCount], [header.blockCount], header.sizes, header.costs].map(
    (tokens) => tokens.map((token) => textOf(text, token)).join(' ') + lineBreakOf(text),
  );
  return [
    addToTitle(
      file,
      remarks.map((span) => wordsOf(text, span)),
    ),
    replace({ start, end: header.end }, lines.join('')),
  ];
}

export const headerLayout: Rule = {
  code: 'header-layout',
  severity: 'warning',
  summary: 'The header is not on four plain lines.',
  explanation: `CSDP and DSDP expect the number of variables, the number of blocks, the sizes and the costs on one line
each. SDPA allows sizes and costs over several lines, but no brackets around the two counts. DSDP takes
\`2, -2\` as sizes, but not \`2 , -2\`.

The fix writes the four lines, and moves remarks between them above the header.`,
  example: '2\n1\n2\n1.0\n1.0\n0 1 1 2 -1.0\n1 1 1 1 1.0\n2 1 2 2 1.0\n',
  check: oncePerKind({
    find: faultsOf,
    span: (_, { span }) => span,
    message: (_, { message }) => message,
    fixTitle: 'Write the header on four lines',
    edits: rewriteHeader,
  }),
};

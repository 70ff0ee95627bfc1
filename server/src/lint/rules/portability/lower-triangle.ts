import type { SdpaFile } from '../../../formats/sdpa/file';
import { spanOf } from '../../../formats/sdpa/header';
import { forEachRepeat } from '../../../formats/sdpa/repeats';
import { lineStart, tokensOfLine, type Token } from '../../../formats/sdpa/scanner';
import { replace } from '../../../modeling/fault';
import type { Rule } from '../../rule';
import { textOf } from '../../sdpa/edits';
import { oncePerKind } from '../../sdpa/kind';

/** An entry given in both triangles is another rule's concern, and swapping would make it a duplicate. */
function lowerOnly({ entries }: SdpaFile): number[] {
  if (!entries.lower.includes(1)) return [];
  const lower = entries.lower.slice();
  forEachRepeat(entries, (earlier, later) => (lower[earlier] = lower[later] = 0));
  const offsets: number[] = [];
  for (let k = 0; k < lower.length; k++) if (lower[k]) offsets.push(entries.offset[k]);
  return offsets;
}

function rowAndColumn(text: string, offset: number): Token[] {
  return tokensOfLine(text, lineStart(text, offset), 4).slice(2);
}

export const lowerTriangle: Rule = {
  code: 'lower-triangle',
  severity: 'warning',
  summary: 'Entries are given below the diagonal.',
  explanation: `Farkas, CSDP and SDPA mirror such an entry. DSDP ignores or misplaces it, and reports success.

The fix swaps row and column.`,
  example: '1\n1\n2\n1.0\n0 1 2 1 -1.0\n1 1 1 1 1.0\n1 1 2 2 1.0\n',
  check: oncePerKind({
    find: lowerOnly,
    span: ({ text }, offset) => spanOf(rowAndColumn(text, offset)),
    message: () => 'This entry is below the diagonal, where DSDP ignores or misplaces it.',
    fixTitle: 'Move the entries to the upper triangle',
    edits: ({ text }, offsets) =>
      offsets.map((offset) => {
        const [row, column] = rowAndColumn(text, offset);
        return replace(
          spanOf([row, column]),
          textOf(text, column) + text.slice(row.end, column.start) + textOf(text, row),
        );
      }),
  }),
};

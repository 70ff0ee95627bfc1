import type { SdpaFile } from '../../../formats/sdpa/file';
import { exactAt } from '../../../formats/sdpa/numbers';
import { entryLineSpan, forEachRepeat } from '../../../formats/sdpa/repeats';
import { spanAt, tokensOfLine } from '../../../formats/sdpa/scanner';
import { decimalText } from '../../../formats/write/decimal';
import { replace } from '../../../modeling/fault';
import type { Rational } from '../../../problem/rational';
import type { Edit } from '../../../problem/text';
import type { Rule } from '../../rule';
import { removeEntry, unsafeFix } from '../../sdpa/edits';

function sumAll({ text, entries }: SdpaFile): Edit[] {
  const sums = new Map<number, Rational>();
  const edits: Edit[] = [];
  forEachRepeat(entries, (first, later) => {
    if (entries.lower[first] !== entries.lower[later]) return;
    const [kept, dropped] = [entries.offset[first], entries.offset[later]];
    sums.set(kept, (sums.get(kept) ?? exactAt(text, kept)).add(exactAt(text, dropped)));
    edits.push(removeEntry(text, entryLineSpan(text, dropped)));
  });
  for (const [kept, sum] of sums) edits.push(replace(spanAt(text, kept), decimalText(sum)));
  return edits;
}

export const duplicateEntry: Rule = {
  code: 'duplicate-entry',
  severity: 'error',
  summary: 'The same entry is given twice.',
  explanation: `There is no agreed meaning. CSDP refuses the file. SDPA keeps the last value in a small block and adds the
values in a large one, and DSDP keeps one; both then report success.

Only you know which was meant, so the fixes are unsafe: add the values, keep the first, or keep the last.
For a file from a program that writes one line per term, one fix adds up all repeats. Sums are exact.

In a JSON problem, the code also marks a repeated key.`,
  example: '1\n1\n2\n1.0\n1 1 1 1 1.0\n1 1 2 2 1.0\n1 1 1 1 3.0\n',
  fixes({ span, related }, { sdpa, reading }) {
    if (!sdpa || !related) return [];
    const { text } = sdpa;
    const first = related[0].span;
    const [kept, dropped] = [first, span].map(({ start }) => tokensOfLine(text, start, 5)[4]);
    const sum = (): string => decimalText(exactAt(text, kept.start).add(exactAt(text, dropped.start)));
    const repeats = reading.diagnostics.filter(({ code }) => code === 'duplicate-entry');
    return [
      unsafeFix('Add the two values', () => [replace(kept, sum()), removeEntry(text, span)]),
      unsafeFix('Keep the first', () => [removeEntry(text, span)]),
      unsafeFix('Keep the last', () => [removeEntry(text, first)]),
      ...(repeats.length > 1 ? [unsafeFix('Add up all repeated entries', () => sumAll(sdpa))] : []),
    ];
  },
};

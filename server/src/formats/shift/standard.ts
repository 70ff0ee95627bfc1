import { ZERO } from '../../problem/rational';
import type { JsonDocument } from '../json/document';
import type { JsonArray, JsonObject } from '../json/syntax';
import { decimalText } from '../write/decimal';
import { moveJsonNumber, rightSideChange, type Move, type RowShift } from './move';

/** Changes b_i, adding an entry where a sparse b leaves it out. */
export function standardMover(
  text: string,
  { root, rightHandSides }: JsonDocument,
): (shifts: readonly RowShift[]) => Move[] {
  let added = 0;
  return ([shift]) => {
    const i = Number(shift.constraint.name.split(' ')[1]);
    const [span, change] = [rightHandSides[i - 1], rightSideChange(shift)];
    if (text[span.start] !== '{') return [moveJsonNumber(text, span, change)];

    const { members } = root.members.get('b')?.value as JsonObject;
    const [size, entries] = ['size', 'entries'].map((key) => members.get(key)?.value as JsonArray);
    const isRow = parseFloat(text.slice(size.items[0] as number, size.end)) === 1;
    const entry = `[${isRow ? `1, ${i}` : `${i}, 1`}, ${decimalText(change)}]`;
    const inserted = entries.items.length > 0 ? `${entry}, ` : added++ > 0 ? `, ${entry}` : entry;
    return [
      {
        edits: [{ span: { start: entries.start + 1, end: entries.start + 1 }, text: inserted }],
        numbers: [ZERO, change],
      },
    ];
  };
}

import { entryLineSpan } from '../../../formats/sdpa/repeats';
import type { Rule } from '../../rule';
import { removeEntry } from '../../sdpa/edits';
import { oncePerKind } from '../../sdpa/kind';

export const mirroredEntry: Rule = {
  code: 'mirrored-entry',
  severity: 'warning',
  summary: 'Both (i,j) and (j,i) are given, with equal values.',
  explanation: `An entry off the diagonal already stands for both positions, so Farkas reads the pair once. CSDP refuses
the file, and in a large block SDPA adds the two.

The fix removes the later one. If each line was meant to hold half of the value, double the one that stays.`,
  example: '1\n1\n2\n1.0\n0 1 1 2 -1.0\n0 1 2 1 -1.0\n1 1 1 1 1.0\n1 1 2 2 1.0\n',
  check: oncePerKind({
    find: ({ quirks }) => quirks.mirrored,
    span: ({ text }, offset) => entryLineSpan(text, offset),
    message: () =>
      'This repeats its mirror image, and is read once. CSDP refuses the file, and SDPA may add the two.',
    fixTitle: 'Remove the mirror images',
    edits: ({ text }, offsets) => offsets.map((offset) => removeEntry(text, entryLineSpan(text, offset))),
  }),
};

import type { SdpaFile } from '../../../formats/sdpa/file';
import type { Span } from '../../../problem/text';
import type { Rule } from '../../rule';
import { addToTitle, removeRemark, wordsOf } from '../../sdpa/comments';
import { textOf } from '../../sdpa/edits';
import { oncePerKind } from '../../sdpa/kind';

const LONGEST_SAFE = 200;

function partBefore({ header }: SdpaFile, tail: Span): string {
  if (tail.start > (header.costs[0]?.start ?? Infinity)) return 'costs';
  if (tail.start > (header.sizes[0]?.start ?? Infinity)) return 'block sizes';
  return tail.start > header.blockCount.start ? 'number of blocks' : 'number of variables';
}

export const headerTail: Rule = {
  code: 'header-tail',
  severity: 'warning',
  summary: 'The text after a header line has a digit or a sign.',
  explanation: `Text after a header line's numbers is a remark. SDPA skips it by looking for the next digit, \`+\` or \`-\`, so
a remark with one of those makes it fail or solve a different problem. So does a very long remark after m.

The fix moves the remark above the header.`,
  example: '1\n1\n2 = one 2-by-2 block\n1.0\n0 1 1 2 -1.0\n1 1 1 1 1.0\n1 1 2 2 1.0\n',
  check: oncePerKind({
    find: ({ text, header }) =>
      header.tails.filter(
        (tail) => /[\d+-]/.test(textOf(text, tail)) || tail.end - tail.start > LONGEST_SAFE,
      ),
    span: (_, tail) => tail,
    message: () => 'SDPA can take digits and signs in this remark for data, and solve a different problem.',
    fixTitle: 'Move the remarks above the header',
    edits: (file, tails) => [
      addToTitle(
        file,
        tails.map((tail) => ` ${partBefore(file, tail)} ${wordsOf(file.text, tail).trim()}`),
      ),
      ...tails.map((tail) => removeRemark(file.text, tail)),
    ],
  }),
};

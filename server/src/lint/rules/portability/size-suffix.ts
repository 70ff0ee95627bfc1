import { replace } from '../../../modeling/fault';
import type { Rule } from '../../rule';
import { oncePerKind } from '../../sdpa/kind';

export const sizeSuffix: Rule = {
  code: 'size-suffix',
  severity: 'warning',
  summary: 'A block size has a letter after it.',
  explanation: `sdpa-python writes \`2S\` for a semidefinite block, and SDPA also takes \`3L\` for a diagonal one. CSDP and DSDP can fail
on the letter.

The fix writes \`2\` and \`-3\`.`,
  example: '1\n1\n2S\n1.0\n0 1 1 2 -1.0\n1 1 1 1 1.0\n1 1 2 2 1.0\n',
  check: oncePerKind({
    find: ({ header, dense }) =>
      header.sizes.flatMap(({ kind }, block) =>
        !dense && kind === 'word' && header.blocks[block].size < Infinity ? [block] : [],
      ),
    span: ({ header }, block) => header.sizes[block],
    message: () => 'CSDP and DSDP can fail on a letter after a block size.',
    fixTitle: 'Write the sizes as signed numbers',
    edits: ({ header }, blocks) =>
      blocks.map((block) => {
        const { cone, size } = header.blocks[block];
        return replace(header.sizes[block], String(cone === 'psd' ? size : -size));
      }),
  }),
};

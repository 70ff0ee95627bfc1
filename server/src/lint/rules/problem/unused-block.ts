import { capitalised } from '../../problem/names';
import { onProblem } from '../../problem/structure';
import type { Rule } from '../../rule';

export const unusedBlock: Rule = {
  code: 'unused-block',
  severity: 'warning',
  summary: 'A block has no entries in any matrix.',
  explanation: `The block says 0 ⪰ 0. It adds nothing, but leaves the problem without an interior point, which costs
interior-point solvers accuracy. Look for a wrong block number among the entries, or remove the block.`,
  example: '1\n2\n2 3\n1.0\n0 1 1 2 -1.0\n1 1 1 1 1.0\n1 1 2 2 1.0\n',
  check: onProblem((structure, report) => {
    const { problem, starts, isUsed, isSdpa, names } = structure;
    problem.blocks.forEach((_, block) => {
      if (
        !(isSdpa || structure.isConic(block)) ||
        isUsed.subarray(starts[block], starts[block + 1]).includes(1)
      )
        return;
      report(() => {
        const { label, span } = names.constraint(starts[block]);
        const name = isSdpa ? `block ${block + 1}` : label;
        return {
          span,
          message: `${capitalised(name)} is zero in every matrix, so the problem has no interior point.`,
        };
      });
    });
  }),
};

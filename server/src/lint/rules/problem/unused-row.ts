import { spanOf } from '../../../formats/sdpa/header';
import { listed } from '../../problem/names';
import { onProblem } from '../../problem/structure';
import type { Rule } from '../../rule';

const ROWS_NAMED = 5;

export const unusedRow: Rule = {
  code: 'unused-row',
  severity: 'warning',
  summary: 'Some rows of a block have no entries in any matrix.',
  explanation: `The row and its column are zero whatever x is, so the problem has no interior point, which costs
interior-point solvers accuracy. Usually the block's size is too large, or entries are missing.`,
  example: '1\n1\n3\n1.0\n0 1 1 2 -1.0\n1 1 1 1 1.0\n1 1 2 2 1.0\n',
  check: onProblem((structure, report, { sdpa }) => {
    const { problem, starts, isUsed, names } = structure;
    problem.blocks.forEach(({ cone, size }, block) => {
      if (!sdpa && !(cone === 'psd' && structure.isConic(block))) return;
      const named: string[] = [];
      let count = 0;
      for (let row = 0; row < size; row++) {
        if (!isUsed[starts[block] + row] && ++count <= ROWS_NAMED) named.push(String(row + 1));
      }
      if (count === 0 || count === size) return;
      report(() => {
        const { label, span } = sdpa
          ? { label: `block ${block + 1}`, span: spanOf([sdpa.header.sizes[block]]) }
          : names.constraint(starts[block]);
        const rows =
          count > 1 ? `Rows ${listed(named, count)} of ${label} are` : `Row ${named[0]} of ${label} is`;
        return { span, message: `${rows} zero in every matrix, so the problem has no interior point.` };
      });
    });
  }),
};

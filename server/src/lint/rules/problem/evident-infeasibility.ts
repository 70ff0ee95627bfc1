import { capitalised, OUTCOMES } from '../../problem/names';
import { findForcings } from '../../problem/signs';
import { onProblem } from '../../problem/structure';
import type { Rule } from '../../rule';

export const evidentInfeasibility: Rule = {
  code: 'evident-infeasibility',
  severity: 'warning',
  summary: 'One or two constraints rule out a solution on sight.',
  explanation: `The rule finds:

- a diagonal entry of a semidefinite matrix that is, or is forced to be, below zero;
- a lower bound above an upper bound on the same quantity;
- a variable that improves the objective and only loosens the constraints, which makes the dual infeasible.

A wrong sign is the usual cause: SDPA's constraint is Σ x_i F_i − F₀ ⪰ 0, with F₀ subtracted. The file can
still be solved, which gives a certificate.`,
  example: '1\n1\n2\n1.0\n0 1 1 1 1.0\n1 1 2 2 1.0\n',
  check: onProblem((structure, report) => {
    for (const { side, below, finding } of findForcings(structure)) {
      if (!below) continue;
      report(() => {
        const found = finding();
        return { ...found, message: `${found.message}, ${OUTCOMES[side]}.` };
      });
    }
    for (const pair of structure.rowPairs()) {
      if (pair.kind !== 'contradictory' || structure.areEqualities(pair)) continue;
      report(() => {
        const [first, later] = [pair.first, pair.later].map(structure.names.row);
        const quantity = `the same quantity${pair.exact ? '' : ', to within rounding,'}`;
        return {
          span: later.span,
          message: `${capitalised(first.label)} and ${later.label} bound ${quantity} with no value between them, ${OUTCOMES.primal}.`,
          related: [{ span: first.span, message: 'The other bound.' }],
        };
      });
    }
  }),
};

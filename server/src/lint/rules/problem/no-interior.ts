import { counted } from '../../../formats/sdpa/words';
import { findForcings } from '../../problem/signs';
import { onProblem } from '../../problem/structure';
import type { Rule } from '../../rule';

export const noInterior: Rule = {
  code: 'no-interior',
  severity: 'warning',
  summary: 'A diagonal entry is forced to zero.',
  explanation: `A semidefinite matrix with a zero on its diagonal is zero along that row and column, so that side of the
problem has no interior point. The other side's optimum may then be unattained, there may be a duality gap,
and solvers lose accuracy. The rule finds:

- a diagonal entry that is the constant 0, in a row with other entries;
- a constraint that sets a positive combination of diagonal entries to zero, such as \`trace(X) == 0\`;
- in SDPA, a diagonal F_i of one sign with c_i = 0, which does the same to Y.

It looks at signs only. \`farkas diagnose\` finds the hidden cases too, and can save the problem on its
smallest face.`,
  example: '1\n1\n2\n1.0\n1 1 1 2 1.0\n1 1 2 2 1.0\n',
  check: onProblem((structure, report) => {
    const forcings = findForcings(structure);
    for (const side of ['primal', 'dual']) {
      const found = forcings.filter((forcing) => forcing.side === side && !forcing.below);
      if (found.length === 0) continue;
      const first = found[0].finding();
      const outcome = `so the ${side === 'dual' ? 'dual' : 'problem'} has no interior point`;
      report(() => ({
        ...first,
        message: `${first.message}, ${outcome}. (${counted(found.length, 'place')} in this file.)`,
      }));
    }
  }),
};

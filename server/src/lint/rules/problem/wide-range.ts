import { forEachNumber, isNegligible, spanOfNumber } from '../../problem/noise';
import { onProblem } from '../../problem/structure';
import type { Rule } from '../../rule';

const WIDEST = 1e12;

export const wideRange: Rule = {
  code: 'wide-range',
  severity: 'warning',
  summary: 'The magnitudes in the data span more than twelve powers of ten.',
  explanation: `A double holds sixteen digits, so a sum of terms that differ by a factor of 1e12 keeps at most four of the
smaller one. Solvers then lose accuracy or give a wrong verdict: CSDP calls "minimise x with x ≥ 1e9"
infeasible. Farkas scales the problem and checks each verdict, but no scaling mends a wide range inside one
constraint.

Choose units that bring the numbers near 1, and drop bounds such as 1e20 that stand for "none". Numbers that
[rounding-noise](rounding-noise.md) takes for zero are not counted.`,
  example: '1\n1\n2\n1.0\n0 1 1 2 1e9\n1 1 1 1 1e-5\n1 1 2 2 1e-5\n',
  check: onProblem((structure, report) => {
    let [least, most, leastAt, mostAt] = [Infinity, 0, 0, 0];
    forEachNumber(structure, (index, value, largest) => {
      const size = Math.abs(value);
      if (size > most) [most, mostAt] = [size, index];
      if (size < least && !isNegligible(value, largest)) [least, leastAt] = [size, index];
    });
    if (!(most / least > WIDEST)) return;
    // The one further from 1 is the likelier culprit.
    const [culprit, other] = least * most >= 1 ? [mostAt, leastAt] : [leastAt, mostAt];
    report(() => ({
      span: spanOfNumber(structure, culprit),
      message: `Magnitudes range from ${least.toExponential(1)} to ${most.toExponential(1)}, which costs accuracy. Choose units that bring them closer.`,
      related: [{ span: spanOfNumber(structure, other), message: 'The other extreme.' }],
    }));
  }),
};

import { counted } from '../../../formats/sdpa/words';
import { capitalised } from '../../problem/names';
import { onProblem } from '../../problem/structure';
import type { Rule } from '../../rule';

export const oppositePair: Rule = {
  code: 'opposite-pair',
  severity: 'info',
  summary: 'An equality is written as two opposite inequalities.',
  explanation: `SDPA files have no equalities among the x_i, so YALMIP, JuMP and PICOS write a ≥ b and −a ≥ −b. The pair
leaves the problem without an interior point, and its two multipliers can grow without limit, which costs
interior-point solvers accuracy. In a JSON problem, write \`==\`.`,
  example:
    '2\n1\n-3\n1.0 2.0\n0 1 1 1 1.0\n0 1 2 2 -1.0\n1 1 1 1 1.0\n1 1 2 2 -1.0\n2 1 1 1 1.0\n2 1 2 2 -1.0\n2 1 3 3 1.0\n',
  check: onProblem(({ rowPairs, names, isSdpa }, report) => {
    const pairs = rowPairs().filter(({ kind }) => kind === 'opposite');
    if (pairs.length === 0) return;
    const [first, later] = [names.row(pairs[0].first), names.row(pairs[0].later)];
    const claim = `${capitalised(first.label)} and ${later.label} are opposite${pairs[0].exact ? '' : ' to within rounding'}`;
    const advice = isSdpa ? 'That leaves no interior point.' : 'Write it with == to keep an interior point.';
    report(() => ({
      span: later.span,
      message: `${claim}, and together an equality. ${advice} (${counted(pairs.length, 'pair')} in this file.)`,
      related: [{ span: first.span, message: 'The other half.' }],
    }));
  }),
};

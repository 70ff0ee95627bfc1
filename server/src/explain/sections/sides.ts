import type { Side } from '../../problem/problem';
import { SIDES } from '../../proof/derived';
import type { State } from '../../proof/diagnosis';

import { section, type Context } from '../context';
import type { Part, Section } from '../report';
import { facts } from '../tables';
import { sideValue } from '../verdict';
import { counted, formatNumber, paragraph, warning } from '../words';
import { faceOrder } from './steps';

const STATES: Record<State, (value: string) => string> = {
  attained: (value) => `optimal value ${value}, attained`,
  unattained: (value) => `optimal value ${value}, approached but not attained`,
  unbounded: () => 'feasible and unbounded',
  strongly_infeasible: () => 'strongly infeasible, and stays so under small changes of the constants',
  weakly_infeasible: () => 'weakly infeasible: no point is feasible, but some come arbitrarily close',
  unknown: () => 'not settled',
};

function describe({ diagnosis }: Context, side: Side): string {
  const { state, value, feasible, interior } = diagnosis.sides[side];
  let text = STATES[state](sideValue(diagnosis.sides[side]));
  if (state === 'unknown' && feasible !== null)
    text = `${feasible ? 'feasible' : 'infeasible'}, but otherwise not settled`;
  if (state === 'unknown' && value !== null)
    text = `optimal value ${sideValue(diagnosis.sides[side])}, not known to be attained`;
  return feasible && interior !== null ? `${text}; ${interior ? 'has an' : 'has no'} interior point` : text;
}

function faceParts({ model, diagnosis, named }: Context, side: Side): Part[] {
  const { face } = diagnosis.sides[side];
  if (!face || face.sizes.length < 2) return [];
  const orders = face.sizes.map((sizes) => faceOrder(model.problem.blocks, sizes));
  const who =
    side === 'primal'
      ? named
        ? 'The slack of every feasible point'
        : 'Every feasible Z'
      : named
        ? 'Every feasible set of multipliers'
        : 'Every feasible Y';
  return [
    paragraph(
      `${who} lies on a face of order ${orders.at(-1)}, where the whole cone has ${orders[0]}. Facial reduction finds it in ${counted(orders.length - 1, 'step')}: ${orders.join(' → ')}.`,
    ),
  ];
}

export function sidesSection(context: Context): Section[] {
  const { sides, gap, result } = context.diagnosis;
  const illPosed = result.status === 'ill_posed';
  const settled = SIDES.some((side) => sides[side].state !== 'unknown' || sides[side].feasible !== null);
  if (!settled || (context.command === 'solve' && !illPosed)) return [];
  const rows = SIDES.map((side) => [side === 'primal' ? 'Primal' : 'Dual', describe(context, side)] as const);
  const apart = illPosed && gap && sideValue(sides.primal) !== sideValue(sides.dual);
  const faces = SIDES.flatMap((side) => faceParts(context, side));
  const advice =
    faces.length > 0 && context.command === 'diagnose'
      ? ' The regularised problem has the same feasible set and value, on that face alone.'
      : '';
  // Once a model is infeasible or unbounded, the state of its dual adds nothing that its author needs.
  const folded = context.named && ['primal_infeasible', 'dual_infeasible'].includes(result.status);
  return section(
    'sides',
    'Each side',
    [
      facts([...rows, ...(apart ? [['Gap', formatNumber(gap)] as const] : [])]),
      faces,
      illPosed &&
        warning(
          `Solvers that work in floating point often report success on such a problem, with a wrong status or value, and the least change of the data can alter the answer.${advice}`,
        ),
    ],
    folded,
  );
}

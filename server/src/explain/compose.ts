import type { Side } from '../problem/problem';
import { SIDES } from '../proof/derived';
import { CASES } from '../proof/diagnosis';
import { isInfeasible, stepCount } from './certificate';
import type { Context } from './context';
import type { Download, Report, Section } from './report';
import { conflictSection, conflictView } from './sections/conflict';
import { optimalSections } from './sections/optimal';
import { contradictionSection, directionSection } from './sections/ray';
import { repairSection, repairView } from './sections/repair';
import { notesSection, pathSection, problemSection, resultSection } from './sections/result';
import { sidesSection } from './sections/sides';
import { stepsSection } from './sections/steps';
import { badgeOf, verdictOf } from './verdict';

function argument(context: Context, side: Side): Section[] {
  if (!isInfeasible(context.diagnosis, side)) return [];
  if (stepCount(context.diagnosis, side) > 1) return stepsSection(context, side);
  return side === 'primal' ? contradictionSection(context) : directionSection(context);
}

function diagnoseOffer({ command, diagnosis }: Context): string | null {
  if (command === 'diagnose') return null;
  const { status, clearCut } = diagnosis.result;
  const proof = diagnosis.evidence === 'proved' ? '' : ', and for an exact proof';
  if (status === 'inconclusive') return 'Diagnose can go on at higher precision, and settle each side.';
  if (isInfeasible(diagnosis, 'primal'))
    return `Diagnose looks for the constraints that conflict and a repair${proof}.`;
  if (isInfeasible(diagnosis, 'dual')) {
    const start =
      status === 'dual_infeasible' && !diagnosis.sides.primal.feasible
        ? ' and a feasible point to start from'
        : '';
    return `Diagnose looks for the variables that are to blame${start}${proof}.`;
  }
  if (status === 'ill_posed')
    return 'Diagnose settles each side, and can save a regularised problem for other solvers.';
  return clearCut
    ? null
    : 'The solver’s path left room for doubt. Diagnose checks the verdict at higher precision.';
}

export function composeReport(context: Context, downloads: readonly Download[]): Report {
  const { command, diagnosis, conflicts } = context;
  const { status } = diagnosis.result;
  const optimal = status === 'optimal';
  return {
    version: 1,
    command,
    status,
    case: CASES[status],
    evidence: diagnosis.evidence,
    ...verdictOf(context),
    badge: badgeOf(context),
    sections: [
      ...notesSection(context),
      ...(optimal ? [...resultSection(context), ...optimalSections(context)] : []),
      ...SIDES.flatMap((side) => argument(context, side)),
      ...conflicts.flatMap((conflict) => conflictSection(context, conflict)),
      ...repairSection(context),
      ...sidesSection(context),
      ...(optimal ? [] : resultSection(context)),
      ...problemSection(context),
      ...pathSection(context),
    ],
    conflicts: conflicts.map((conflict) => conflictView(context, conflict)),
    repair: repairView(context),
    diagnoseOffer: diagnoseOffer(context),
    downloads,
  };
}

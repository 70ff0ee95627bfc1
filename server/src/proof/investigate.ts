import type { Problem } from '../problem/problem';
import { DEFAULT_TOLERANCE, type SolveResult, type Status } from '../solver/result';
import { solve } from '../solver/solve';
import { SIDES } from './derived';
import type { DiagnoseOptions } from './diagnosis';
import { isBrisk, isNear, isSoundRay } from './doubt';
import { showsRay, type Inquiry } from './inquiry';
import { findOptima } from './optima';
import { gapOf, statusOf, valueOfSide } from './verdict';

export function solveInDoubles(problem: Problem, { onProgress, ...options }: DiagnoseOptions): SolveResult {
  const stage = 'Solving';
  onProgress?.({ stage });
  return solve(problem, { ...options, onIteration: onProgress && ((point) => onProgress({ stage, point })) });
}

/**
 * Goes on from what is known of each side's feasibility to the kind of each infeasibility, the values and the
 * status. Undefined where that stays open.
 */
export function finishInquiry(inquiry: Inquiry, mostWork: number, wantsValues: boolean): Status | undefined {
  const { findings } = inquiry;
  for (const side of SIDES) {
    if (findings[side].feasible === false && findings[side].ray === undefined)
      inquiry.lookForRay(side, mostWork);
  }
  const isRegular = findings.primal.interior && findings.dual.interior;
  const mayHavePair = (isRegular && !wantsValues) || findOptima(inquiry, mostWork);
  const status = mayHavePair ? statusOf(findings) : 'ill_posed';
  if (status !== 'ill_posed' || !SIDES.some((side) => findings[side].proof)) return status;
  // To prove a problem ill-posed, rays must be ruled out against the other side too.
  for (const side of SIDES) inquiry.lookForRay(side, mostWork);
  return statusOf(findings);
}

/** The status from doubles, unless an unfinished inquiry has found cause to doubt it. */
export function fallbackStatus(
  { problem, findings, isChained, options }: Inquiry,
  first: SolveResult,
): Status {
  const { tolerance = DEFAULT_TOLERANCE } = options;
  // Degeneracy that leaves the value right and lets the path converge has done no harm.
  const truth = gapOf(findings) === 0 ? valueOfSide(problem, findings, 'primal') : null;
  const hasConverged = first.status === 'optimal' && first.accuracy <= tolerance;
  if (hasConverged && truth !== null && isNear(first.primalValue, truth, tolerance)) return 'optimal';
  const isDoubtful = SIDES.some((side) => {
    const { feasible, ray, reduction, elusive } = findings[side];
    const steps = reduction?.steps.length ?? 0;
    if (showsRay(first, side))
      return ray === false || ((steps > 0 || !isSoundRay(first)) && feasible !== false);
    if (first.status !== 'optimal') return false;
    const isSound = first.clearCut && isBrisk(first);
    return (
      isChained ||
      feasible === false ||
      steps > (first.clearCut ? 1 : 0) ||
      (!isSound && elusive && !feasible)
    );
  });
  return isDoubtful ? 'inconclusive' : first.status;
}

import type { Problem } from '../problem/problem';
import type { SolveResult } from '../solver/result';
import { Budget } from './budget';
import { conclude, isMisleading, withOwnValues } from './conclude';
import { denseCost, SMALL, TINY, WORK } from './cost';
import { otherSide, SIDES } from './derived';
import type { DiagnoseOptions, Diagnosis } from './diagnosis';
import { Inquiry, showsRay } from './inquiry';
import { fallbackStatus, finishInquiry, solveInDoubles } from './investigate';
import { denoise, hasLongNumbers } from './noise';
import { lastDigitsNote, limitNotes, noiseNote } from './notes';

const DEFAULT_SECONDS = 60;
/** Estimates of work are cautious, so a second of the time limit may pay for more than a second of them. */
const WORK_PER_SECOND = 2e9;
/** Other solvers report success with errors up to here. */
const CONVINCING = 1e-5;

function examine(inquiry: Inquiry, first: SolveResult): Diagnosis {
  const { problem, findings, budget } = inquiry;
  const cost = denseCost(problem);
  // Beyond a small size, exact work is for problems that doubles leave in doubt, or that are sparse enough.
  const mostWork = cost > SMALL && first.clearCut && !inquiry.isChained ? WORK.large : Infinity;
  for (const side of SIDES) if (showsRay(first, side)) inquiry.adoptRay(side, first, WORK.rounding);
  for (const side of SIDES) {
    const found = findings[side];
    if (cost > TINY && found.feasible === undefined) inquiry.askDoubles(side, mostWork);
    // Beside a ray, a feasible side is unbounded whatever its face.
    // And a clear ray that was too large to round is too large to find again exactly.
    const isAside =
      (cost > TINY && found.feasible && findings[otherSide(side)].ray) || (cost > SMALL && found.ray);
    if (!found.proof && !found.interior)
      inquiry.reduce(side, isAside ? WORK.brief : found.ray ? WORK.large : mostWork);
    if (cost <= TINY && found.feasible === undefined && !found.reduction) inquiry.askDoubles(side, mostWork);
  }
  const status = finishInquiry(inquiry, mostWork, cost <= TINY);
  const fallback = fallbackStatus(inquiry, first);
  const isComplete =
    status !== undefined && SIDES.every((side) => findings[side].feasible || findings[side].proof);
  const wasCut = budget.timedOut;
  for (const side of SIDES) inquiry.tidyProof(side, WORK.tidying);
  const lacksPair = status === 'optimal' && first.status !== 'optimal';
  const diagnosis = conclude(inquiry, first, {
    status,
    fallback,
    // The iterates of an ill-posed problem are of little use once its values are known.
    mostWork: status === 'ill_posed' ? WORK.settling : lacksPair ? Infinity : WORK.large,
    polish: cost <= TINY,
  });
  const isSettled = isComplete && SIDES.every((side) => diagnosis.sides[side].state !== 'unknown');
  return { ...diagnosis, timedOut: !isSettled && (diagnosis.timedOut || wasCut) };
}

function aboutNoise({ problem, budget, options }: Inquiry, first: SolveResult, written: Diagnosis): string[] {
  if (denseCost(problem) > SMALL || !hasLongNumbers(problem)) return [];
  const compare = (): string[] => {
    const data = problem.exact();
    const denoised = data && denoise(problem, data);
    if (!denoised) return [];
    budget.begin('Rounding off the noise in the data');
    const timing = { deadline: options.deadline };
    const again = solveInDoubles(denoised.problem, timing);
    return noiseNote(written, examine(new Inquiry(denoised.problem, budget, timing), again), denoised);
  };
  const notes = budget.attempt(compare) ?? [];
  const point = [written.result, first].find(
    (each) => each.accuracy <= CONVINCING && isMisleading(each, written),
  );
  return notes.length === 0 && point ? [lastDigitsNote(written, point)] : notes;
}

/** Each side's state and value, with proofs, as far as the time allows. What is not settled is left unknown. */
export function diagnose(problem: Problem, given: DiagnoseOptions = {}): Diagnosis {
  const start = performance.now();
  const options = { ...given, deadline: given.deadline ?? start + 1000 * DEFAULT_SECONDS };
  const budget = new Budget(WORK_PER_SECOND * Math.ceil((options.deadline - start) / 1000), options);
  const inquiry = new Inquiry(problem, budget, options);
  const first = solveInDoubles(problem, options);
  const diagnosis = examine(inquiry, first);
  const notes = [
    ...diagnosis.notes,
    ...limitNotes(inquiry, diagnosis),
    ...aboutNoise(inquiry, first, diagnosis),
  ];
  return withOwnValues({ ...diagnosis, notes });
}

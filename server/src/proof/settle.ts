import type { Problem } from '../problem/problem';
import { DEFAULT_TOLERANCE, type SolveResult } from '../solver/result';
import { acceptable } from '../solver/verdict';
import { Budget } from './budget';
import { conclude, isMisleading, withOwnValues } from './conclude';
import { denseCost, SMALL, TINY, TRIFLING, WORK } from './cost';
import { SIDES } from './derived';
import type { DiagnoseOptions, Diagnosis, SideDiagnosis } from './diagnosis';
import { isBrisk, isSoundRay, survivesSieve } from './doubt';
import { Inquiry, showsRay } from './inquiry';
import { fallbackStatus, finishInquiry, solveInDoubles } from './investigate';
import { hasLongNumbers } from './noise';
import { lastDigitsNote, resultNotes } from './notes';
import { bestIterate } from './polish';

/** The share of the work that may go to the verdict. The rest is kept for a better point. */
const VERDICT_SHARE = 0.6;
/** A point with errors up to here is of some use. */
const USABLE = 1e-2;
const UNKNOWN: SideDiagnosis = { state: 'unknown', value: null, feasible: null, interior: null, face: null };

function confirm(inquiry: Inquiry, first: SolveResult, isWorthwhile: boolean): Diagnosis {
  const { problem, findings, budget } = inquiry;
  const isTrifling = denseCost(problem) <= TRIFLING;
  const status = budget.attempt(() => {
    const mostWork = isWorthwhile ? Infinity : 0;
    for (const side of SIDES) if (showsRay(first, side)) inquiry.adoptRay(side, first, mostWork);
    // An interior point on each side confirms an optimum, and doubles find those far sooner than exact work.
    if (isWorthwhile && !isTrifling && first.status === 'optimal' && !inquiry.isChained)
      for (const side of SIDES) inquiry.askDoubles(side, 0);
    for (const side of SIDES) {
      // One proved ray is a verdict, so the other side is then looked at only where that costs nothing.
      const isDone = !isTrifling && SIDES.some((each) => findings[each].ray && findings[each].proof);
      if (isWorthwhile && !isDone && !findings[side].proof && !findings[side].interior)
        inquiry.reduce(side, findings[side].ray && isBrisk(first) ? WORK.glance : Infinity);
    }
    return finishInquiry(inquiry, mostWork, false);
  }, VERDICT_SHARE);
  const fallback = fallbackStatus(inquiry, first);
  return conclude(inquiry, first, { status, fallback, mostWork: isWorthwhile ? Infinity : 0, polish: false });
}

/**
 * With data from floating point, the exact answer may rest on digits that mean nothing, and lie at points that
 * doubles cannot hold. Someone who asks only for a solve then wants the point with small errors, and a warning.
 */
function despiteNoise(inquiry: Inquiry, first: SolveResult, exact: Diagnosis): Diagnosis | null {
  const { result, sides } = exact;
  // One step can come of noise alone, as when rounding makes a repeated constraint independent. A chain cannot.
  const isChain = SIDES.some((side) => (inquiry.findings[side].reduction?.steps.length ?? 0) > 1);
  if (first.primalValue === null || (isChain && SIDES.some((side) => sides[side].feasible === false)))
    return null;
  const isPair =
    result.primalValue !== null && (result.status !== 'optimal' || result.accuracy <= acceptable(0));
  const point = isPair ? result : { ...first, ...bestIterate(inquiry, first, Infinity) };
  if (point.accuracy > USABLE || !isMisleading(point, exact)) return null;
  const doubtful = result.status === 'ill_posed' ? 'ill_posed' : 'inconclusive';
  const status = first.status === 'optimal' && first.clearCut && !isChain ? 'optimal' : doubtful;
  const notes = resultNotes(first, { ...point, status }, inquiry.options.tolerance ?? DEFAULT_TOLERANCE);
  return {
    ...exact,
    result: {
      ...point,
      status,
      leaning: status === 'ill_posed' ? 'III' : first.leaning,
      clearCut: false,
      notes,
    },
    evidence: 'numerical',
    sides: { primal: UNKNOWN, dual: UNKNOWN },
    gap: null,
    proofs: [],
    notes: [lastDigitsNote(exact, point)],
  };
}

/** Plain Solve: doubles, confirmed or corrected in higher precision where a fixed amount of work will do it. */
export function settle(problem: Problem, options: DiagnoseOptions = {}): Diagnosis {
  const first = solveInDoubles(problem, options);
  const hasDoubtfulRay = first.leaning === 'II' && (first.status === 'inconclusive' || !isSoundRay(first));
  const inquiry = new Inquiry(
    problem,
    new Budget(hasDoubtfulRay ? WORK.doubtfulRay : WORK.settling, options),
    options,
  );
  const cost = denseCost(problem);
  if (inquiry.isChained && cost > SMALL && survivesSieve(problem, first, options)) inquiry.isChained = false;
  const isWorthwhile =
    inquiry.isChained || hasDoubtfulRay || cost <= (first.clearCut && isBrisk(first) ? TINY : SMALL);
  const exact = confirm(inquiry, first, isWorthwhile);
  return (
    (isWorthwhile && hasLongNumbers(problem) && despiteNoise(inquiry, first, exact)) || withOwnValues(exact)
  );
}

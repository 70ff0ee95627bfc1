import type { Problem } from '../problem/problem';
import type { SolveResult } from '../solver/result';
import { Budget } from './budget';
import { conclude, misleadingPoint, withOwnValues } from './conclude';
import { denseCost, SMALL, TINY, TRIFLING, WORK } from './cost';
import { SIDES } from './derived';
import type { DiagnoseOptions, Diagnosis, SideDiagnosis } from './diagnosis';
import { Inquiry, showsRay } from './inquiry';
import { fallbackStatus, finishInquiry, solveInDoubles } from './investigate';
import { hasLongNumbers } from './noise';
import { lastDigitsNote } from './notes';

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
    for (const side of SIDES) {
      // One proved ray is a verdict, so the other side is then looked at only where that costs nothing.
      const isDone = !isTrifling && SIDES.some((each) => findings[each].ray && findings[each].proof);
      if (isWorthwhile && !isDone && !findings[side].proof) inquiry.reduce(side, Infinity);
    }
    return finishInquiry(inquiry, mostWork, false);
  }, VERDICT_SHARE);
  const fallback = fallbackStatus(inquiry, first);
  return conclude(inquiry, first, { status, fallback, mostWork: isWorthwhile ? Infinity : 0, polish: false });
}

/** Someone who solves data from floating point wants the point that doubles find, and a warning. */
function keepPoint(first: SolveResult, point: SolveResult, exact: Diagnosis): Diagnosis {
  const isIllPosed = exact.result.status === 'ill_posed';
  const status =
    first.status === 'optimal' && first.clearCut ? 'optimal' : isIllPosed ? 'ill_posed' : 'inconclusive';
  return {
    ...exact,
    result: { ...point, status, leaning: status === 'ill_posed' ? 'III' : first.leaning, clearCut: false },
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
  const isWorthwhile = denseCost(problem) <= (first.clearCut ? TINY : SMALL);
  const inquiry = new Inquiry(problem, new Budget(WORK.settling, options), options);
  const exact = confirm(inquiry, first, isWorthwhile);
  // One step can come of noise alone, as when rounding makes a repeated constraint independent. A chain cannot.
  const isChain = SIDES.some((side) => (inquiry.findings[side].reduction?.steps.length ?? 0) > 1);
  const point = !isChain && misleadingPoint(first, exact, USABLE);
  return point && hasLongNumbers(problem) ? keepPoint(first, point, exact) : withOwnValues(exact);
}

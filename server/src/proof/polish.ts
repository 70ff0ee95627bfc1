import { DEFAULT_TOLERANCE, type SolveResult } from '../solver/result';
import type { Budget } from './budget';
import { Continuation, type Candidate } from './continuation';
import { denseCost, SMALL } from './cost';
import type { Inquiry } from './inquiry';
import type { Formulation } from './reduction/formulation';
import { valueOfSide } from './verdict';

/** Where an optimal pair exists, μ/τ² must fall by this many bits for the point to be right in doubles. */
const CONVERGED_BITS = 52;
/** Iterates are judged from here on, and the search for a better one ends after so many that were not. */
const JUDGED_BITS = 14;
const PATIENCE = 10;

/** The optimal pair of a problem that is known to have one, to all the digits that doubles hold. */
function optimalPair(formulation: Formulation, budget: Budget): Candidate | null {
  const continuation = Continuation.of(formulation, budget);
  if (!continuation) return null;
  const { run } = continuation;
  for (let goal = CONVERGED_BITS; ;) {
    while (run.accuracy < goal) if (!run.step()) return null;
    const { pair, objective, cancelled } = continuation.read();
    // Rounding the pair may cost its objective many digits, so the value is taken beforehand.
    if (run.accuracy >= CONVERGED_BITS + cancelled)
      return { ...pair, primalValue: objective, dualValue: objective };
    goal = Math.min(goal + CONVERGED_BITS, CONVERGED_BITS + cancelled + 1);
  }
}

/** The iterate with the smallest errors once rounded to doubles, as far as the budget goes. */
function bestIterate(formulation: Formulation, budget: Budget, tolerance: number): Candidate | null {
  let best: Candidate | null = null;
  budget.attempt(() => {
    const continuation = Continuation.of(formulation, budget);
    for (let idle = 0; idle < PATIENCE && continuation?.run.step();) {
      if (continuation.run.depth < JUDGED_BITS) continue;
      const candidate = continuation.read().pair;
      idle = candidate.accuracy < 0.9 * (best?.accuracy ?? Infinity) ? 0 : idle + 1;
      if (candidate.accuracy < (best?.accuracy ?? Infinity)) best = candidate;
      if (candidate.accuracy <= tolerance) return;
    }
  });
  return best;
}

/** A value from doubles counts as right within this many times the tolerance. */
const VALUE_SLACK = 20;

export function isNear(value: number | null, truth: number | null, tolerance = DEFAULT_TOLERANCE): boolean {
  return (
    truth === null ||
    (value !== null && Math.abs(value - truth) <= VALUE_SLACK * tolerance * (1 + Math.abs(truth)))
  );
}

export interface Polishing {
  /** Whether the problem is known to have an optimal pair. */
  readonly isOptimal: boolean;
  /** Whether to find that pair to full accuracy even where the first will do. */
  readonly always: boolean;
  readonly mostWork: number;
}

/** A better pair than the first solve's, from extended precision. Null if none is needed, or none is found. */
export function polish(
  inquiry: Inquiry,
  first: SolveResult,
  { isOptimal, always, mostWork }: Polishing,
): (Candidate & { isOptimal: boolean }) | null {
  const { problem, findings, budget, options } = inquiry;
  const tolerance = options.tolerance ?? DEFAULT_TOLERANCE;
  const agrees = (truth: number | null): boolean =>
    [first.primalValue, first.dualValue].every((value) => isNear(value, truth, tolerance));
  const accuracy = first.primalValue === null ? Infinity : first.accuracy;
  const truth = valueOfSide(problem, findings, 'primal');
  // Where it took more than doubles to find an interior point, small errors say little about the value.
  const isTrusted = truth === null ? first.clearCut && !budget.isExtended : agrees(truth);
  if (denseCost(problem) > SMALL || (accuracy <= tolerance && (!isOptimal || (isTrusted && !always))))
    return null;

  budget.begin('Going on along the path');
  const attempt = (task: (formulation: Formulation) => Candidate | null, share: number): Candidate | null => {
    const run = (): Candidate | null => {
      const formulation = inquiry.formulation();
      return formulation && task(formulation);
    };
    return budget.attempt(run, share, mostWork) ?? null;
  };
  const pair = isOptimal && attempt((formulation) => optimalPair(formulation, budget), 0.6);
  if (pair && (pair.accuracy <= Math.max(tolerance, accuracy) || !agrees(pair.primalValue)))
    return { ...pair, isOptimal };
  const best =
    accuracy > tolerance && attempt((formulation) => bestIterate(formulation, budget, tolerance), 0.9);
  return best && best.accuracy < accuracy ? { ...best, isOptimal: false } : null;
}

import { eigenvalues } from '../linalg/spectrum';
import type { Problem, Side } from '../problem/problem';
import { DEFAULT_TOLERANCE, type SolveOptions, type SolveResult } from '../solver/result';
import { solve } from '../solver/solve';
import { congruence, unitsOf } from '../solver/units';
import { acceptable } from '../solver/verdict';
import { SIDES, withoutObjective } from './derived';
import { sieved } from './sieve';

/** A point found in doubles is interior if its least eigenvalue is this many times its errors, beside its largest. */
const INTERIOR_MARGIN = 300;
/** A thin interior shows at this tolerance. */
const TIGHT = 1e-11;
/** A brisk finish divides μ by this factor in each of its last iterations, on average. */
const BRISK = 11;
const LAST_ITERATIONS = 4;
/** A value from doubles counts as right within this many times the tolerance. */
const VALUE_SLACK = 20;

export function isNear(value: number | null, truth: number | null, tolerance = DEFAULT_TOLERANCE): boolean {
  if (truth === null || value === null) return truth === null;
  return Math.abs(value - truth) <= VALUE_SLACK * tolerance * (1 + Math.abs(truth));
}

/** How far a side's point lies inside the cones, in balanced units, as a multiple of its errors. */
function marginOf(problem: Problem, side: Side, result: SolveResult, tolerance: number): number {
  const { status, stop, solution, accuracy } = result;
  if (status !== 'optimal') return 0;
  // The errors in the file's units may be far below those in balanced ones.
  const error = Math.max(accuracy, (stop === 'converged' ? tolerance : acceptable(tolerance)) / 10);
  const { matrices, cost } = unitsOf(problem);
  const point = (side === 'primal' ? solution.Z : solution.Y).map((part) => part.slice());
  if (side === 'primal') congruence(problem, point, matrices[0], 1);
  else congruence(problem, point, cost, -1);
  const values = problem.blocks.flatMap(({ cone, size }, block) => {
    const part = point[block];
    if (cone === 'psd') return [...eigenvalues(part, size)];
    if (cone !== 'second-order') return cone === 'zero' ? [] : [...part];
    const radius = Math.sqrt(part.reduce((sum, value, i) => sum + (i > 0 ? value * value : 0), 0));
    return [part[0] - radius, part[0] + radius];
  });
  const largest = values.reduce((a, b) => Math.max(a, b), 1);
  return values.reduce((a, b) => Math.min(a, b), largest) / largest / error;
}

/** Solves with a zero objective, which gives a point deep inside the side's feasible set, or a ray. */
export function findCentre(
  problem: Problem,
  side: Side,
  { deadline, threads }: SolveOptions,
): { result: SolveResult; isInterior: boolean } {
  const bare = withoutObjective(problem, side);
  const result = solve(bare, { deadline, threads });
  let margin = marginOf(bare, side, result, DEFAULT_TOLERANCE);
  if (margin > 1 && margin <= INTERIOR_MARGIN)
    margin = marginOf(bare, side, solve(bare, { deadline, threads, tolerance: TIGHT }), TIGHT);
  return { result, isInterior: margin > INTERIOR_MARGIN };
}

/** Whether an optimum keeps its value once each long chain is taken out, so that the chain did no harm. */
export function survivesSieve(problem: Problem, first: SolveResult, options: SolveOptions): boolean {
  const { deadline, threads, tolerance = DEFAULT_TOLERANCE } = options;
  const holds = (side: Side): boolean => {
    const smaller = sieved(problem, side);
    if (!smaller) return true;
    const { status, primalValue } = solve(smaller, { deadline, threads, tolerance });
    return status === 'optimal' && isNear(first.primalValue, primalValue, tolerance);
  };
  return first.status === 'optimal' && SIDES.every(holds);
}

/**
 * A long chain of facial reductions can keep τ level for as far as doubles reach. It also rules out strict
 * complementarity, and with it the long last steps of a sound run.
 */
export function isBrisk({ history }: SolveResult): boolean {
  const mu = history.slice(-1 - LAST_ITERATIONS).map((point) => point.mu);
  return mu.length <= LAST_ITERATIONS || mu[0] > BRISK ** LAST_ITERATIONS * mu[LAST_ITERATIONS];
}

/**
 * A ray with error ε rules out only the points smaller than 1/ε. Where feasible ones lie beyond that, as for a
 * stable chain of amplifiers, μ creeps towards the false ray, whereas it rushes towards a true one.
 */
export function isSoundRay(result: SolveResult): boolean {
  const earlier = (steps: number): SolveResult => ({ ...result, history: result.history.slice(0, -steps) });
  // Rounding may shorten the last steps.
  return [result, earlier(1), earlier(2)].some(isBrisk);
}

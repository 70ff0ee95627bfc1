import { eigenvalues } from '../linalg/spectrum';
import type { Problem, Side } from '../problem/problem';
import type { SolveResult } from '../solver/result';
import { congruence, unitsOf } from '../solver/units';

/** A point found in doubles is interior if its least eigenvalue is this many times its errors, beside its largest. */
const INTERIOR_MARGIN = 300;
const LEAST_ERROR = 1e-9;
/** A brisk finish divides μ by this factor in each of its last iterations, on average. */
const BRISK = 11;
const LAST_ITERATIONS = 4;

/** Whether a side's point lies further inside the cones than its errors could explain, in any units. */
export function isWellInside(problem: Problem, side: Side, { solution, accuracy }: SolveResult): boolean {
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
  return values.every((value) => value > INTERIOR_MARGIN * Math.max(accuracy, LEAST_ERROR) * largest);
}

/**
 * A long chain of facial reductions can keep τ level for as far as doubles reach. It also rules out strict
 * complementarity, and with it the long last steps of a sound run.
 */
export function isBrisk({ history }: SolveResult): boolean {
  const mu = history.slice(-1 - LAST_ITERATIONS).map((point) => point.mu);
  return mu.length <= LAST_ITERATIONS || mu[0] > BRISK ** LAST_ITERATIONS * mu[LAST_ITERATIONS];
}

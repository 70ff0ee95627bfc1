import { smallestEigenvalue } from '../linalg/spectrum';
import { dot, slackOf } from '../problem/evaluate';
import type { Problem } from '../problem/problem';
import { feasibility } from '../proof/feasibility';
import { solve } from '../solver/solve';
import type { Budget } from './budget';
import { traces } from './extend';

/** Past this order, whether a point is feasible is not worth an eigenvalue. */
const LARGEST_CHECKED = 500;
const ROUND_STEPS = [1, 10, 100];

/** False too where a block is too large to tell quickly. */
export function meetsConstraints(problem: Problem, x: Float64Array): boolean {
  const slack = slackOf(problem, x);
  return problem.blocks.every(({ cone, size }, b) => {
    const z = slack[b];
    if (cone === 'psd') return size <= LARGEST_CHECKED && smallestEigenvalue(z, size) >= 0;
    if (cone === 'second-order') return z[0] >= 0 && 2 * z[0] ** 2 >= dot(z, z);
    return z.every((value) => (cone === 'zero' ? value === 0 : value >= 0));
  });
}

/** A feasible point that is easy to read: 0, or else the one with the least slack, in round numbers if they do. */
export function startingPoint(problem: Problem, budget: Budget): Float64Array | null {
  const zero = new Float64Array(problem.cost.length);
  if (meetsConstraints(problem, zero)) return zero;
  const options = budget.options('Looking for a point to start from');
  const { threads, deadline } = options;
  const tightest = { ...problem, cost: Float64Array.from(traces(problem)), exact: () => null };
  const { status, solution } = solve(tightest, { threads, deadline });
  if (status !== 'optimal') {
    const point = feasibility(problem, 'primal', options);
    return (point.feasible && point.solution?.x) || null;
  }
  for (const steps of ROUND_STEPS) {
    const x = solution.x.map((value) => Math.round(value * steps) / steps + 0);
    if (meetsConstraints(problem, x)) return x;
  }
  return solution.x;
}

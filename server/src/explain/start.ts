import { smallestEigenvalue } from '../linalg/spectrum';
import { dot, slackOf } from '../problem/evaluate';
import type { Block, Problem } from '../problem/problem';
import { feasibility } from '../proof/feasibility';
import { solveAside, type Budget } from './budget';
import { traces } from './extend';
import { largestOf } from './values';

/** Past this order, whether a point is feasible is not worth an eigenvalue. */
const LARGEST_CHECKED = 500;
const ROUND_STEPS = [1, 10, 100];

/** How far inside its cone a block's slack lies: negative where it is outside. */
export function roomIn({ cone, size }: Block, z: Float64Array): number {
  if (cone === 'psd') return smallestEigenvalue(z, size);
  if (cone === 'second-order') return z[0] - Math.sqrt(dot(z.subarray(1), z.subarray(1)));
  return cone === 'zero' ? -largestOf(z) : z.reduce((least, value) => Math.min(least, value), Infinity);
}

/** False too where a block is too large to tell quickly. */
export function meetsConstraints(problem: Problem, x: Float64Array): boolean {
  const slack = slackOf(problem, x);
  return problem.blocks.every(
    (block, b) => (block.cone !== 'psd' || block.size <= LARGEST_CHECKED) && roomIn(block, slack[b]) >= 0,
  );
}

/** A feasible point that is easy to read: 0, or else the one with the least slack, in round numbers if they do. */
export function startingPoint(problem: Problem, budget: Budget): Float64Array | null {
  const zero = new Float64Array(problem.cost.length);
  if (meetsConstraints(problem, zero)) return zero;
  const stage = 'Looking for a point to start from';
  const tightest = { ...problem, cost: Float64Array.from(traces(problem)), exact: () => null };
  const result = solveAside(tightest, budget, stage);
  if (result?.status !== 'optimal') {
    const point = feasibility(problem, 'primal', budget.options(stage));
    return (point.feasible && point.solution?.x) || null;
  }
  const { solution } = result;
  for (const steps of ROUND_STEPS) {
    const x = solution.x.map((value) => Math.round(value * steps) / steps + 0);
    if (meetsConstraints(problem, x)) return x;
  }
  return solution.x;
}

import { statedValue, type Problem, type Side } from '../problem/problem';
import { rational, toDouble, ZERO } from '../problem/rational';
import type { Status } from '../solver/result';
import { walkSteps } from './checker/check';
import { otherSide } from './derived';
import type { Face, State } from './diagnosis';
import type { Findings, Inquiry } from './inquiry';
import { agree, asFraction } from './reduction/value';

type Both = Readonly<Record<Side, Findings>>;

/** A face's basis is held in full, so it is left out beyond this many numbers. */
const LARGEST_BASIS = 4e6;

export function stateOf(findings: Both, side: Side): State {
  const { feasible, ray, optimum } = findings[side];
  const other = findings[otherSide(side)];
  if (feasible === false && ray !== undefined) return ray ? 'strongly_infeasible' : 'weakly_infeasible';
  if (!feasible) return 'unknown';
  if (other.interior) return 'attained';
  if (optimum?.value === null) return 'unbounded';
  if (!optimum || optimum.attained === null) return 'unknown';
  return optimum.attained ? 'attained' : 'unattained';
}

/** A side's own optimal value, in the file's sense. */
export function valueOfSide(problem: Problem, findings: Both, side: Side): number | null {
  const value = findings[side].optimum?.value;
  if (!value) return null;
  const most = toDouble(asFraction(value) ?? value.estimate);
  return statedValue(problem, side === 'primal' ? -most : most) + 0;
}

/** The distance between two finite values, and exactly 0 where they agree to all the digits known. */
export function gapOf({ primal, dual }: Both): number | null {
  const [least, most] = [primal.optimum?.value, dual.optimum?.value];
  if (!least || !most)
    return primal.feasible && dual.feasible && (primal.interior || dual.interior) ? 0 : null;
  const negated = { ...least, estimate: least.estimate.neg() };
  return agree(negated, most) ? 0 : toDouble(negated.estimate.sub(most.estimate).abs());
}

/** Undefined where the findings leave the status open. */
export function statusOf(findings: Both): Status | undefined {
  const { primal, dual } = findings;
  if (primal.ray || dual.ray) {
    if (primal.feasible === false && dual.feasible === false) return 'both_infeasible';
    return primal.ray ? 'primal_infeasible' : 'dual_infeasible';
  }
  if (primal.ray === undefined || dual.ray === undefined) return undefined;
  const states = [stateOf(findings, 'primal'), stateOf(findings, 'dual')];
  const gap = gapOf(findings);
  if (gap || states.some((state) => state !== 'attained' && state !== 'unknown')) return 'ill_posed';
  return gap === 0 && !states.includes('unknown') ? 'optimal' : undefined;
}

/** Whether the checker has accepted all that a status claims. For `ill_posed` that includes there being no ray. */
export function isProved({ primal, dual }: Both, status: Status): boolean {
  const isRay = ({ proof }: Findings): boolean => proof?.steps.length === 1;
  switch (status) {
    case 'primal_infeasible':
      return isRay(primal);
    case 'dual_infeasible':
      return isRay(dual);
    case 'both_infeasible':
      return Boolean(primal.proof && dual.proof) && (isRay(primal) || isRay(dual));
    case 'ill_posed':
      return Boolean((primal.proof || dual.proof) && primal.rayRefuted && dual.rayRefuted);
    default:
      return false;
  }
}

/** The minimal face of a feasible side that has no interior point, as the checker finds it from the steps. */
export function faceOf(inquiry: Inquiry, side: Side): Face | null {
  const { problem, budget } = inquiry;
  const { reduction } = inquiry.findings[side];
  if (reduction?.outcome !== 'interior' || reduction.steps.length === 0) return null;
  if (problem.blocks.reduce((sum, { size }) => sum + size * size, 0) > LARGEST_BASIS) return null;
  const walk = budget.attempt(() => {
    const steps = inquiry.formulation()?.proof(side, reduction.steps);
    return steps && walkSteps(problem, steps, budget.spend);
  });
  if (!walk || walk.failure) return null;
  return {
    sizes: [problem.blocks.map(({ size }) => size), ...walk.steps.map(({ sizes }) => sizes)],
    basis: walk.faces.map((columns, block) =>
      columns.map((column) =>
        Array.from({ length: problem.blocks[block].size }, (_, i) =>
          column.has(i) ? rational(column.get(i) ?? 0n) : ZERO,
        ),
      ),
    ),
  };
}

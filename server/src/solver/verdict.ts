import { slackOf, zeroBlocks } from '../problem/evaluate';
import type { Problem, Side, Solution } from '../problem/problem';
import { checkRay, dimacsErrors, gainOf, objectiveValues, worstOf } from './errors';
import type { RayCheck, SolveResult } from './result';

/** What a pair or a ray amounts to on the file's own data, before the path has its say. */
export type Finding = Pick<
  SolveResult,
  'status' | 'solution' | 'primalValue' | 'dualValue' | 'errors' | 'accuracy' | 'rays'
>;

/** A verdict may fall short of a tight tolerance, and say so, as long as it reaches this. */
const ACCEPTABLE = 1e-6;

export function acceptable(tolerance: number): number {
  return Math.max(tolerance, ACCEPTABLE);
}

export function judgePair(problem: Problem, solution: Solution, tolerance: number): Finding {
  const errors = dimacsErrors(problem, solution);
  const accuracy = worstOf(errors);
  const { primal, dual } = objectiveValues(problem, solution);
  const finite = (value: number): number | null => (Number.isFinite(value) ? value : null);
  const status = accuracy <= acceptable(tolerance) ? 'optimal' : 'inconclusive';
  return {
    status,
    solution,
    primalValue: finite(primal),
    dualValue: finite(dual),
    errors,
    accuracy,
    rays: {},
  };
}

/** Keeps each part of `candidate` that is a ray, scaled to a gain of 1. Null if neither is. */
export function judgeRays(problem: Problem, candidate: Solution, tolerance: number): Finding | null {
  const rays: { primal?: RayCheck; dual?: RayCheck } = {};
  const factor = (side: Side): number => {
    const check = checkRay(problem, side, candidate);
    if (!(check.error <= tolerance)) return 0;
    rays[side] = check;
    return 1 / gainOf(problem, side, candidate);
  };
  const [ofY, ofX] = [factor('primal'), factor('dual')];
  if (!rays.primal && !rays.dual) return null;
  const x = candidate.x.map((entry) => (rays.dual ? entry * ofX : 0));
  const Y = rays.primal
    ? candidate.Y.map((values) => values.map((entry) => entry * ofY))
    : zeroBlocks(problem.blocks);
  const solution = { x, Z: slackOf(problem, x, 0), Y };
  return {
    status: !rays.dual ? 'primal_infeasible' : rays.primal ? 'both_infeasible' : 'dual_infeasible',
    solution,
    primalValue: null,
    dualValue: null,
    errors: dimacsErrors(problem, solution),
    accuracy: Math.max(rays.primal?.error ?? 0, rays.dual?.error ?? 0),
    rays,
  };
}

import type { Problem, Side, Solution } from '../problem/problem';
import { Budget } from './budget';
import type { Proof } from './checker/proof';
import { denseCost, SMALL, TINY, WORK } from './cost';
import type { DiagnoseOptions } from './diagnosis';
import { Inquiry, type Findings } from './inquiry';

export interface Feasibility {
  /** Null where it was not settled. */
  readonly feasible: boolean | null;
  /** A feasible point or a ray, where doubles gave one. */
  readonly solution: Solution | null;
  readonly proof: Proof | null;
}

function inquire(problem: Problem, side: Side, options: DiagnoseOptions, needsProof: boolean): Findings {
  const inquiry = new Inquiry(problem, new Budget(2 * WORK.large, options), options);
  const cost = denseCost(problem);
  inquiry.askDoubles(side, needsProof || cost <= TINY ? WORK.large : 0);
  const { feasible, interior, proof } = inquiry.findings[side];
  const isOpen = feasible === undefined || (needsProof && !feasible);
  if (!proof && !interior && (isOpen || cost <= TINY))
    inquiry.reduce(side, cost <= SMALL ? WORK.large : WORK.brief);
  if (needsProof) inquiry.tidyProof(side, WORK.tidying);
  return inquiry.findings[side];
}

/** Whether one side is feasible, whatever its objective. Quick where doubles are clear-cut. */
export function feasibility(problem: Problem, side: Side, options: DiagnoseOptions = {}): Feasibility {
  const { feasible = null, solution = null, proof = null } = inquire(problem, side, options, false);
  return { feasible, solution, proof };
}

/** A proof, accepted by the checker, that one side is infeasible. */
export function prove(problem: Problem, side: Side, options: DiagnoseOptions = {}): Proof | null {
  return inquire(problem, side, options, true).proof ?? null;
}

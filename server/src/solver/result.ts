import type { Solution } from '../problem/problem';

export type Status =
  'optimal' | 'primal_infeasible' | 'dual_infeasible' | 'both_infeasible' | 'ill_posed' | 'inconclusive';

/** The cases of Theorem 3.1: an optimal pair, a ray, or neither. */
export type Case = 'I' | 'II' | 'III';

/** One iterate of the embedding. The residuals and the gap are relative, and those of the point over τ. */
export interface PathPoint {
  readonly iteration: number;
  readonly mu: number;
  readonly tau: number;
  readonly rho: number;
  readonly primalResidual: number;
  readonly dualResidual: number;
  readonly gap: number;
}

export const DEFAULT_TOLERANCE = 1e-8;

export interface SolveOptions {
  readonly tolerance?: number;
  /** On the clock of `performance.now()`. Past it, the best iterate so far is judged and returned. */
  readonly deadline?: number;
  readonly threads?: number;
  /** An earlier solution of a problem with the same shapes, for a warm start. */
  readonly start?: Solution;
  readonly onIteration?: (point: PathPoint) => void;
}

/** A ray's inequalities on the file's data, with the ray scaled to a gain of 1. */
export interface RayCheck {
  /** ⟨F₀, Y⟩ against the primal, −cᵀx against the dual. */
  readonly gain: number;
  /** ‖(⟨F_i, Y⟩)_i‖ against the primal; against the dual, the norm of Σ x_i F_i on the equalities. */
  readonly residual: number;
  /** How far the ray's matrix lies outside the cones: max(0, −λ_min). */
  readonly coneViolation: number;
  /** The worse of the two relative to the size of the data, which no change of units alters. */
  readonly error: number;
}

export interface SolveResult {
  /** Doubles cannot establish `ill_posed`: they give `inconclusive`, leaning to case III. */
  readonly status: Status;
  /** The case that the movement of τ and ρ points to, even where the status is inconclusive. */
  readonly leaning: Case | null;
  /** False where a verdict stands but the path left room for doubt, so that more precision is worthwhile. */
  readonly clearCut: boolean;
  readonly stop: 'converged' | 'stalled' | 'iteration-limit' | 'time-limit';
  /** The optimal pair, the ray or rays, or else the best iterate. */
  readonly solution: Solution;
  /** In the file's own sense; null for a ray. */
  readonly primalValue: number | null;
  readonly dualValue: number | null;
  /** The six DIMACS errors of `solution` on the file's data. */
  readonly errors: readonly number[];
  /** The largest error of the pair or ray, to set against the tolerance. */
  readonly accuracy: number;
  /** By the side that each ray shows to be infeasible. */
  readonly rays: { readonly primal?: RayCheck; readonly dual?: RayCheck };
  readonly iterations: number;
  readonly history: readonly PathPoint[];
  readonly warmStarted: boolean;
  /** The history is that of the problem on a face of its cones. */
  readonly onFace?: boolean;
  /** Sentences for the user: what presolve found, and why a result is less than was asked. */
  readonly notes: readonly string[];
}

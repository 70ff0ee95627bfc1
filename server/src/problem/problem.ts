import type { Rational } from './rational';

/**
 * `second-order` is z₁ ≥ ‖(z₂, …)‖. `zero` holds equalities, so its part of Y is free.
 * Every cone but `psd` is a vector, and is addressed as the diagonal of its block.
 */
export type ConeKind = 'psd' | 'nonnegative' | 'second-order' | 'zero';

export interface Block {
  readonly cone: ConeKind;
  readonly size: number;
}

/**
 * The nonzero entries of F₀ … F_m as parallel arrays, in any order, each position once.
 * `matrix` k ≥ 1 belongs to x[k − 1]; the other indices count from 0, with row ≤ column.
 * An entry off the diagonal stands for both positions.
 */
export interface Entries {
  readonly matrix: Int32Array;
  readonly block: Int32Array;
  readonly row: Int32Array;
  readonly column: Int32Array;
  readonly value: Float64Array;
}

/** The numbers as the file writes them, indexed like their doubles. */
export interface ExactData {
  readonly cost: readonly Rational[];
  readonly value: readonly Rational[];
  readonly offset: Rational;
}

/**
 * The one form that every file is read into. The primal is always the problem the file states.
 *
 *     primal: minimise cᵀx       with  Z = Σ x_i F_i − F₀ in the cones
 *     dual:   maximise ⟨F₀, Y⟩   with  ⟨F_i, Y⟩ = c_i,  Y in the dual cones
 *
 * A matrix variable is its upper triangle among the x_i. The solver dualises where that is cheaper.
 */
export interface Problem {
  readonly cost: Float64Array;
  readonly blocks: readonly Block[];
  readonly entries: Entries;
  /** For `maximise`, `cost` holds the negated objective. */
  readonly sense: 'minimise' | 'maximise';
  /** The objective's constant term, in the file's own sense. */
  readonly offset: number;
  /** Computed on first use. Null where the data is irrational, so that nothing can be proved. */
  readonly exact: () => ExactData | null;
}

/** What the numerical code needs of a problem. */
export type ConicData = Pick<Problem, 'cost' | 'blocks' | 'entries'>;

export type Side = 'primal' | 'dual';

/** One array a block: a full symmetric size × size matrix for `psd`, otherwise a vector. */
export type BlockMatrix = Float64Array[];

/** A point of each side, or a ray: then Y for an infeasible primal, and x with Z = Σ x_i F_i for the dual. */
export interface Solution {
  readonly x: Float64Array;
  readonly Z: BlockMatrix;
  readonly Y: BlockMatrix;
}

/** Turns cᵀx or ⟨F₀, Y⟩ into the objective as the file states it. */
export function statedValue(problem: Problem, value: number): number {
  return (problem.sense === 'maximise' ? -value : value) + problem.offset;
}

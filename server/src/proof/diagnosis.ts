import type { Side, Solution } from '../problem/problem';
import type { Rational } from '../problem/rational';
import type { Case, PathPoint, SolveOptions, SolveResult, Status } from '../solver/result';
import type { Proof } from './checker/proof';

/** The case of Theorem 3.1 that a status stands for. */
export const CASES: Readonly<Record<Status, Case | null>> = {
  optimal: 'I',
  primal_infeasible: 'II',
  dual_infeasible: 'II',
  both_infeasible: 'II',
  ill_posed: 'III',
  inconclusive: null,
};

export type State =
  'attained' | 'unattained' | 'unbounded' | 'strongly_infeasible' | 'weakly_infeasible' | 'unknown';

/** The face of the cones that holds a side's feasible set. */
export interface Face {
  /** The order of each block at the start, then after each step of facial reduction. */
  readonly sizes: readonly (readonly number[])[];
  /** For each block, the columns that span what is left of it. */
  readonly basis: readonly (readonly (readonly Rational[])[])[];
}

export interface SideDiagnosis {
  readonly state: State;
  /** The side's own optimal value, in the file's sense. */
  readonly value: number | null;
  /** These two are null where they were not settled. */
  readonly feasible: boolean | null;
  readonly interior: boolean | null;
  readonly face: Face | null;
}

export interface Diagnosis {
  /** The solve, with its status and values corrected by all that was settled since. */
  readonly result: SolveResult;
  readonly evidence: 'proved' | 'numerical';
  readonly sides: Readonly<Record<Side, SideDiagnosis>>;
  /** The size of the duality gap, where both values are known and finite. */
  readonly gap: number | null;
  /** Only those that the exact checker has accepted. */
  readonly proofs: readonly Proof[];
  /** The highest precision used: 53 for doubles. */
  readonly bits: number;
  readonly timedOut: boolean;
  readonly notes: readonly string[];
}

export interface Progress {
  /** In the user's words, such as "Looking for a proof that the dual is infeasible". */
  readonly stage: string;
  readonly point?: PathPoint;
}

export interface DiagnoseOptions extends Omit<SolveOptions, 'onIteration'> {
  readonly onProgress?: (progress: Progress) => void;
  /** Tried before a large ray is rounded whole: a proof that uses few of the constraints is quicker and clearer. */
  readonly shortProof?: (side: Side, ray: Solution) => Proof | null;
}

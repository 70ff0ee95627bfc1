import type { Constraint } from '../../problem/model';
import type { ConeKind } from '../../problem/problem';
import type { Rational } from '../../problem/rational';
import type { Affine } from '../write/affine';
import type { Literal } from './fields';
import type { Output } from './functions';

/** One entry of a cone's slack. `column` is for `psd` alone. */
export interface Entry {
  readonly row: number;
  readonly column?: number;
  readonly affine: Affine;
  /** Subtracted from `affine` as xᵀQx, which must therefore be convex. */
  readonly quadratic?: Output['quadratic'];
  /** Added to `affine` as a new scalar that is at least the length of this vector. */
  readonly length?: readonly Output[];
  readonly source?: Output;
}

export interface Part {
  readonly cone: ConeKind;
  readonly size: number;
  readonly entries: readonly Entry[];
}

/** To relax a row by some amount, add `factor` times that to the set's `bound`, or else to the output. */
export interface Handle {
  readonly output: number;
  readonly factor: Rational;
  readonly bound?: Literal;
}

/** What "this function lies in this set" comes to. */
export interface Condition {
  readonly relation: Constraint['relation'];
  readonly parts: readonly Part[];
  /** The set says what kind of variable this is, and is not for a repair to change. */
  readonly domain?: boolean;
  /** For each row of the first part. */
  readonly handles: (row: number) => readonly Handle[];
  readonly irrational?: boolean;
  /** Where the cone is not quite the set: a sentence for all constraints of this kind. */
  readonly remark?: string;
}

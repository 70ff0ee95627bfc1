import type { Linearisation } from '../space';

export type Terms = Linearisation<number, Float64Array>;

/** Where a block starts in a point and in a slack. A slack holds the block's diagonal first. */
export interface Placement {
  readonly size: number;
  readonly point: number;
  readonly slack: number;
}

/** One block's share of a `Space` in doubles. Each method takes whole vectors and minds its own part. */
export interface Cone {
  readonly degree: number;
  /** Roughly what its share of one direction and its step length costs, if that is more than a pass over it. */
  readonly directionFlops?: number;
  /** Adds ξ times the cone's identity to X, and η times it to S. */
  addIdentity(X: Float64Array, xi: number, S: Float64Array, eta: number): void;
  sample(out: Float64Array, X: Float64Array): void;
  setPoint(X: Float64Array, S: Float64Array): boolean;
  /** Adds its part to the lower triangle of the Schur complement at this address. */
  addSchur?(matrix: number): void;
  linearise(out: Float64Array, terms: Terms): void;
  lineariseSample(out: Float64Array, terms: Terms): void;
  maxStep(dX: Float64Array, dS: Float64Array, limit: number): number;
}

/** The entries `from` to `from + length` of a vector. */
export function part(vector: Float64Array, from: number, length: number): Float64Array {
  return vector.subarray(from, from + length);
}

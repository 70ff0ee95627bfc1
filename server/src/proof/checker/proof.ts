import type { Rational } from '../../problem/rational';

/** An entry of Y's upper triangle, counting from 0 as `Entries` does. */
export type ProofEntry = readonly [block: number, row: number, column: number, value: Rational];

/** Steps that shrink the face a side could live on, until the last one leaves no room at all. */
export type Proof =
  | { readonly infeasible: 'primal'; readonly steps: readonly { readonly Y: readonly ProofEntry[] }[] }
  | { readonly infeasible: 'dual'; readonly steps: readonly { readonly x: readonly Rational[] }[] };

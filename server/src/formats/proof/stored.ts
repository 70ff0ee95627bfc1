import type { Model } from '../../problem/model';
import type { Rational } from '../../problem/rational';

export type StoredEntry = readonly [block: number, row: number, column: number, value: Rational];

/** What a proof file holds, with indices from 0. Whether it proves anything is for the checker to say. */
export type StoredProof =
  | { readonly infeasible: 'primal'; readonly steps: readonly { readonly Y: readonly StoredEntry[] }[] }
  | { readonly infeasible: 'dual'; readonly steps: readonly { readonly x: readonly Rational[] }[] };

export const PROOF_VERSION = 1;

/** SDPA files number their blocks and variables; all other formats name them. */
export function isNumbered({ format }: Model): boolean {
  return format.startsWith('sdpa');
}

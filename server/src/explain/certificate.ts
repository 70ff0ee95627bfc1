import { zeroBlocks } from '../problem/evaluate';
import type { BlockMatrix, Problem, Side } from '../problem/problem';
import { toDouble } from '../problem/rational';
import type { Proof, ProofEntry } from '../proof/checker/proof';
import type { Diagnosis } from '../proof/diagnosis';

export function isInfeasible({ sides, result }: Diagnosis, side: Side): boolean {
  return sides[side].feasible === false || [`${side}_infeasible`, 'both_infeasible'].includes(result.status);
}

export function proofAgainst<S extends Side>(
  { proofs }: Diagnosis,
  side: S,
): Extract<Proof, { infeasible: S }> | undefined {
  return proofs.find((proof): proof is Extract<Proof, { infeasible: S }> => proof.infeasible === side);
}

export function blocksOfStep({ blocks }: Problem, entries: readonly ProofEntry[]): BlockMatrix {
  const Y = zeroBlocks(blocks);
  for (const [b, i, j, value] of entries) {
    const { cone, size } = blocks[b];
    if (cone === 'psd') Y[b][i * size + j] = Y[b][j * size + i] = toDouble(value);
    else Y[b][i] = toDouble(value);
  }
  return Y;
}

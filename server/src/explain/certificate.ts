import { zeroBlocks } from '../problem/evaluate';
import type { BlockMatrix, Problem, Side } from '../problem/problem';
import { ONE, rational, toDouble, type Rational } from '../problem/rational';
import type { Proof, ProofEntry } from '../proof/checker/proof';
import type { Diagnosis } from '../proof/diagnosis';

export function isInfeasible({ sides, result }: Diagnosis, side: Side): boolean {
  return sides[side].feasible === false || [`${side}_infeasible`, 'both_infeasible'].includes(result.status);
}

/** Past this, a step's whole numbers are no easier to read than decimals, and may not fit a double. */
const LARGEST_SHOWN = 10n ** 12n;

/** A power of ten that brings the largest value near 1 if it is huge, and otherwise 1. */
function divisorOf(values: readonly Rational[]): Rational {
  const largest = values.reduce((most, { n, d }) => (n / d > most ? n / d : most), 0n);
  return largest < LARGEST_SHOWN ? ONE : rational(10n ** BigInt(String(largest).length - 1));
}

function rescaled(proof: Proof): Proof {
  if (proof.infeasible === 'dual') {
    const steps = proof.steps.map(({ x }) => {
      const divisor = divisorOf(x);
      return { x: divisor === ONE ? x : x.map((value) => value.div(divisor)) };
    });
    return { ...proof, steps };
  }
  const steps = proof.steps.map(({ Y }) => {
    const divisor = divisorOf(Y.map((entry) => entry[3]));
    return { Y: divisor === ONE ? Y : Y.map(([b, i, j, value]) => [b, i, j, value.div(divisor)] as const) };
  });
  return { ...proof, steps };
}

/** The proof as a report shows it. A positive multiple of a step is as good a step. */
export function proofAgainst<S extends Side>(
  { proofs }: Diagnosis,
  side: S,
): Extract<Proof, { infeasible: S }> | undefined {
  const proof = proofs.find(({ infeasible }) => infeasible === side);
  return proof && (rescaled(proof) as Extract<Proof, { infeasible: S }>);
}

export function stepCount({ proofs }: Diagnosis, side: Side): number {
  return proofs.find(({ infeasible }) => infeasible === side)?.steps.length ?? 0;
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

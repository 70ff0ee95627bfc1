import type { Block, ExactData, Problem } from '../../problem/problem';
import { formatRational, isZero, signOf, ZERO, type Rational } from '../../problem/rational';
import { shrink, wholeCone, type BlockFace } from './faces';
import { clearDenominators, type Spend } from './integers';
import type { Proof, ProofEntry } from './proof';
import { positionOf } from './semidefinite';

export interface CheckedStep {
  readonly gain: Rational;
  /** For each block, the number of columns left after this step. Equalities keep their count. */
  readonly sizes: readonly number[];
}

export interface ProofFailure {
  /** Counting from 1. Null where no one step is to blame. */
  readonly step: number | null;
  /** A sentence that names the step, and numbers matrices, blocks and rows from 1. */
  readonly reason: string;
  /** Where these are to blame, their indices from 0, so that a caller can give their names. */
  readonly variable?: number;
  readonly block?: number;
  readonly row?: number;
}

/** `steps` holds those that passed. */
export type ProofCheck =
  | { readonly accepted: true; readonly steps: readonly CheckedStep[] }
  | ({ readonly accepted: false; readonly steps: readonly CheckedStep[] } & ProofFailure);

export interface Walk {
  readonly steps: readonly CheckedStep[];
  readonly faces: readonly BlockFace[];
  readonly failure: ProofFailure | null;
}

type Objection = Omit<ProofFailure, 'step'>;

/** A step's matrix M by block, and its gain. */
interface Step {
  readonly M: readonly Map<number, Rational>[];
  readonly gain: Rational;
}

const SUM_COST = 1500;

function position({ cone, size }: Block, row: number, column: number): number {
  return cone === 'psd' ? positionOf(row, column, size) : row;
}

function accumulate(target: Map<number, Rational>, at: number, value: Rational): void {
  target.set(at, target.get(at)?.add(value) ?? value);
}

function shown(value: Rational): string {
  const text = formatRational(value);
  return text.length <= 40 ? text : `a ${signOf(value) < 0 ? 'negative' : 'positive'} number`;
}

/** M = Y, which must be orthogonal to every F_i, with the gain ⟨F₀, Y⟩. */
function againstPrimal(
  problem: Problem,
  data: ExactData,
  Y: readonly ProofEntry[],
  spend: Spend,
): Step | Objection {
  const { blocks, entries } = problem;
  const M = blocks.map(() => new Map<number, Rational>());
  for (const [b, i, j, value] of Y) {
    const block = blocks.at(b);
    const fits = block && b >= 0 && [i, j].every((k) => Number.isInteger(k) && k >= 0 && k < block.size);
    if (!fits || (block.cone !== 'psd' && i !== j && !isZero(value))) {
      return { reason: `the problem has no entry (${i + 1}, ${j + 1}) in block ${b + 1}` };
    }
    accumulate(M[b], position(block, i, j), value);
  }
  const products = new Array<Rational>(data.cost.length + 1).fill(ZERO);
  data.value.forEach((value, k) => {
    const [matrix, b, i, j] = [entries.matrix[k], entries.block[k], entries.row[k], entries.column[k]];
    const term = M[b].get(position(blocks[b], i, j))?.mul(value);
    if (!term) return;
    spend(SUM_COST);
    products[matrix] = products[matrix].add(i === j ? term : term.add(term));
  });
  const wrong = products.findIndex((product, i) => i > 0 && !isZero(product));
  if (wrong < 0) return { M, gain: products[0] };
  return { reason: `⟨F_${wrong}, Y⟩ is ${shown(products[wrong])}, and must be 0`, variable: wrong - 1 };
}

/** M = Σ x_i F_i, with the gain −cᵀx. */
function againstDual(
  problem: Problem,
  data: ExactData,
  x: readonly Rational[],
  spend: Spend,
): Step | Objection {
  const { blocks, entries } = problem;
  if (x.length !== data.cost.length) {
    return { reason: `x has ${x.length} entries, and the problem has ${data.cost.length} variables` };
  }
  const M = blocks.map(() => new Map<number, Rational>());
  data.value.forEach((value, k) => {
    const [i, b] = [entries.matrix[k] - 1, entries.block[k]];
    if (i < 0 || isZero(x[i])) return;
    spend(SUM_COST);
    accumulate(M[b], position(blocks[b], entries.row[k], entries.column[k]), value.mul(x[i]));
  });
  return { M, gain: x.reduce((gain, weight, i) => gain.sub(weight.mul(data.cost[i])), ZERO) };
}

/** Follows the steps while they are valid and no earlier one had a gain. All feasible points lie in `faces`. */
export function walkSteps(problem: Problem, proof: Proof, spend: Spend = () => {}): Walk {
  const steps: CheckedStep[] = [];
  const faces = problem.blocks.map(({ size }) => wholeCone(size));
  const data = problem.exact();
  if (!data) {
    const reason = 'The problem has irrational data, so no proof about it can be checked exactly.';
    return { steps, faces, failure: { step: null, reason } };
  }
  for (const [index, given] of proof.steps.entries()) {
    const fail = (objection: Objection): Walk => {
      const reason = `Step ${index + 1}: ${objection.reason}.`;
      return { steps, faces, failure: { ...objection, step: index + 1, reason } };
    };
    const step =
      'Y' in given
        ? againstPrimal(problem, data, given.Y, spend)
        : againstDual(problem, data, given.x, spend);
    if ('reason' in step) return fail(step);
    if (index + 1 < proof.steps.length && !isZero(step.gain)) {
      return fail({ reason: `the gain is ${shown(step.gain)}, and must be 0 in every step but the last` });
    }
    for (const [b, block] of problem.blocks.entries()) {
      const face = shrink(block, proof.infeasible, faces[b], clearDenominators([...step.M[b]]), spend);
      if ('fault' in face) {
        const place = `block ${b + 1}${face.row === undefined ? '' : `, row ${face.row + 1}`}`;
        return fail({ reason: `in ${place}, its matrix ${face.fault}`, block: b, row: face.row });
      }
      faces[b] = face;
    }
    steps.push({ gain: step.gain, sizes: faces.map((face) => face.length) });
  }
  return { steps, faces, failure: null };
}

/**
 * Checks a proof of infeasibility in exact arithmetic. A feasible point P has ⟨M, P⟩ = −gain for every step.
 * As M is nonnegative on the face that holds P, no gain shrinks that face, and a positive gain is absurd.
 */
export function checkProof(problem: Problem, proof: Proof, spend?: Spend): ProofCheck {
  const { steps, failure } = walkSteps(problem, proof, spend);
  if (failure) return { accepted: false, steps, ...failure };
  const last = steps.at(-1);
  if (!last) return { accepted: false, steps, step: null, reason: 'The proof has no steps.' };
  if (signOf(last.gain) > 0) return { accepted: true, steps };
  const reason = `Step ${steps.length}: the gain is ${shown(last.gain)}, and must be positive in the last step.`;
  return { accepted: false, steps: steps.slice(0, -1), step: steps.length, reason };
}

import type { Block, Problem } from '../../problem/problem';
import { formatRational, isZero, rational, signOf, type Rational } from '../../problem/rational';
import { shrink, wholeCone, type BlockFace } from './faces';
import { addTo, overCommon, primitive, type Spend, type Vector } from './integers';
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

/** A positive multiple of a step's matrix M by block, and its gain. */
interface Step {
  readonly M: readonly Vector[];
  readonly gain: Rational;
}

/** The problem, with its entries as integers over one denominator. */
interface Data extends Pick<Problem, 'blocks' | 'entries'> {
  readonly cost: readonly Rational[];
  readonly values: readonly bigint[];
  readonly denominator: bigint;
}

const ENTRY_COST = 250;

function position({ cone, size }: Block, row: number, column: number): number {
  return cone === 'psd' ? positionOf(row, column, size) : row;
}

function shown(value: Rational): string {
  const text = formatRational(value);
  return text.length <= 40 ? text : `a ${signOf(value) < 0 ? 'negative' : 'positive'} number`;
}

/** M = Y, which must be orthogonal to every F_i, with the gain ⟨F₀, Y⟩. */
function againstPrimal(
  { blocks, entries, cost, values, denominator }: Data,
  Y: readonly ProofEntry[],
): Step | Objection {
  const M = blocks.map((): Vector => new Map());
  const [numerators, common] = overCommon(Y.map((entry) => entry[3]));
  for (const [k, [b, i, j, value]] of Y.entries()) {
    const block = blocks.at(b);
    const fits =
      block && b >= 0 && [i, j].every((index) => Number.isInteger(index) && index >= 0 && index < block.size);
    if (!fits || (block.cone !== 'psd' && i !== j && !isZero(value))) {
      return { reason: `the problem has no entry (${i + 1}, ${j + 1}) in block ${b + 1}` };
    }
    addTo(M[b], position(block, i, j), numerators[k]);
  }
  const sums = new Array<bigint>(cost.length + 1).fill(0n);
  values.forEach((value, k) => {
    const [b, i, j] = [entries.block[k], entries.row[k], entries.column[k]];
    sums[entries.matrix[k]] += (i === j ? value : 2n * value) * (M[b].get(position(blocks[b], i, j)) ?? 0n);
  });
  const product = (matrix: number): Rational => rational(sums[matrix], common * denominator);
  const wrong = sums.findIndex((sum, matrix) => matrix > 0 && sum !== 0n);
  if (wrong < 0) return { M, gain: product(0) };
  return { reason: `⟨F_${wrong}, Y⟩ is ${shown(product(wrong))}, and must be 0`, variable: wrong - 1 };
}

/** M = Σ x_i F_i, with the gain −cᵀx. */
function againstDual({ blocks, entries, cost, values }: Data, x: readonly Rational[]): Step | Objection {
  if (x.length !== cost.length) {
    return { reason: `x has ${x.length} entries, and the problem has ${cost.length} variables` };
  }
  const M = blocks.map((): Vector => new Map());
  const [[weights, common], [costs, costsOver]] = [x, cost].map(overCommon);
  values.forEach((value, k) => {
    const [i, b] = [entries.matrix[k] - 1, entries.block[k]];
    if (i >= 0) addTo(M[b], position(blocks[b], entries.row[k], entries.column[k]), value * weights[i]);
  });
  const gain = weights.reduce((sum, weight, i) => sum - weight * costs[i], 0n);
  return { M, gain: rational(gain, common * costsOver) };
}

/** Follows the steps while they are valid and no earlier one had a gain. All feasible points lie in `faces`. */
export function walkSteps(problem: Problem, proof: Proof, spend: Spend = () => {}): Walk {
  const steps: CheckedStep[] = [];
  const faces = problem.blocks.map(({ size }) => wholeCone(size));
  const exact = problem.exact();
  if (!exact) {
    const reason = 'The problem has irrational data, so no proof about it can be checked exactly.';
    return { steps, faces, failure: { step: null, reason } };
  }
  const [values, denominator] = overCommon(exact.value);
  const data = { blocks: problem.blocks, entries: problem.entries, cost: exact.cost, values, denominator };
  for (const [index, given] of proof.steps.entries()) {
    const fail = (objection: Objection): Walk => {
      const reason = `Step ${index + 1}: ${objection.reason}.`;
      return { steps, faces, failure: { ...objection, step: index + 1, reason } };
    };
    spend(ENTRY_COST * values.length);
    const step = 'Y' in given ? againstPrimal(data, given.Y) : againstDual(data, given.x);
    if ('reason' in step) return fail(step);
    if (index + 1 < proof.steps.length && !isZero(step.gain)) {
      return fail({ reason: `the gain is ${shown(step.gain)}, and must be 0 in every step but the last` });
    }
    for (const [b, block] of problem.blocks.entries()) {
      const face = shrink(block, proof.infeasible, faces[b], primitive(step.M[b]), spend);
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

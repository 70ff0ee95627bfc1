import { counted } from '../../explain/words';
import { LimitError } from '../../problem/diagnostic';
import type { Model } from '../../problem/model';
import type { Side } from '../../problem/problem';
import { formatRational } from '../../problem/rational';
import { checkProof, type ProofCheck, type ProofFailure } from '../../proof/checker/check';
import type { Proof } from '../../proof/checker/proof';
import type { Status } from '../../solver/result';
import type { Judgement } from './judgement';

const SECONDS = 60;
const LONGEST_GAIN = 40;

type Checked = ProofCheck & { readonly infeasible: Side };

/** The checker knows numbers only, so this adds the user's name for the place. */
function explain({ source, format }: Model, { reason, variable, block, row }: ProofFailure): string {
  if (format.startsWith('sdpa')) return reason;
  const holders =
    variable === undefined
      ? source
          .constraints()
          .filter(({ parts }) =>
            parts.some(
              (part) =>
                part.block === block &&
                (row === undefined || (row >= part.first && row < part.first + part.count)),
            ),
          )
      : source.variables().filter(({ indices }) => Array.from(indices).includes(variable));
  return holders.length === 1 ? `${reason} This concerns \`${holders[0].name}\`.` : reason;
}

function stepLines({ problem }: Model, { infeasible, steps }: Checked): string[] {
  const total = (sizes: readonly number[]): number => sizes.reduce((sum, size) => sum + size, 0);
  let before = total(problem.blocks.map(({ size }) => size));
  const lines = steps.map(({ gain, sizes }, k) => {
    const [text, from] = [formatRational(gain), before];
    before = total(sizes);
    const outcome = text === '0' ? `the face shrinks from order ${from} to ${before}` : 'a contradiction';
    return `  step ${k + 1}: gain ${text.length > LONGEST_GAIN ? 'positive' : text}, ${outcome}`;
  });
  return lines.length > 0 ? ['', `Against the ${infeasible}`, ...lines] : [];
}

/** One step is a ray. A longer proof shows infeasibility too, but not that no ray exists. */
function statusOf(sides: readonly Side[]): Status {
  return sides.length > 1 ? 'both_infeasible' : `${sides[0]}_infeasible`;
}

export function judgeProofs(model: Model, proofs: readonly Proof[]): Judgement {
  const deadline = performance.now() + 1000 * SECONDS;
  const spend = (): void => {
    if (performance.now() > deadline)
      throw new LimitError(`Checking this proof takes more than the limit of ${SECONDS} s.`);
  };
  const checks = proofs.map((proof): Checked => ({
    ...checkProof(model.problem, proof, spend),
    infeasible: proof.infeasible,
  }));
  const faults = checks.flatMap((check) =>
    check.accepted ? [] : `Against the ${check.infeasible}. ${explain(model, check)}`,
  );
  if (checks.length === 0) faults.push('The file holds no proof, so it shows nothing.');

  const passed = faults.length === 0;
  const sides = [...new Set(checks.map(({ infeasible }) => infeasible))];
  const claim = sides.length > 1 ? 'both sides are' : `the ${sides[0]} is`;
  const steps = counted(
    checks.reduce((sum, check) => sum + check.steps.length, 0),
    'step',
  );
  const headline = passed
    ? `Passed: ${claim} infeasible, proved in exact arithmetic in ${steps}.`
    : 'Failed: this is not a proof.';
  const details = checks.map((check) => ({
    infeasible: check.infeasible,
    accepted: check.accepted,
    steps: check.steps.map(({ gain, sizes }) => ({ gain: formatRational(gain), sizes })),
    failedStep: check.accepted ? null : check.step,
    reason: check.accepted ? null : check.reason,
  }));
  const notes = model.notes.length > 0 ? ['', ...model.notes] : [];
  return {
    passed,
    status: passed ? statusOf(sides) : null,
    faults,
    lines: [headline, ...checks.flatMap((check) => stepLines(model, check)), ...notes],
    details: { proofs: details, notes: model.notes },
  };
}

import type { Block, Side } from '../../problem/problem';
import { checkProof } from '../../proof/checker/check';
import { proofAgainst } from '../certificate';
import { section, sideId, type Context } from '../context';
import { formatExact } from '../formulas';
import type { Part, Section, Steps } from '../report';
import { counted, paragraph } from '../words';
import { pointParts } from './point';
import { constraintWeights, doublesOf, equalityWeights, slackChanges } from './weighing';

/** The order of a face, not counting equalities, which have no room to lose. */
export function faceOrder(blocks: readonly Block[], sizes: readonly number[]): number {
  return sizes.reduce((sum, size, b) => sum + (blocks[b].cone === 'zero' ? 0 : size), 0);
}

function introduction({ named }: Context, side: Side, steps: number): string {
  const plan = `so the proof takes ${steps} steps. Each but the last shows that`;
  if (side === 'primal') {
    return `No single weighted sum of the constraints is a contradiction, ${plan} the slack of a feasible point would vanish in some directions, which leaves it a smaller face of the cone. On that face the next sum has no negative term.`;
  }
  const who = named ? 'the multipliers Y' : 'a feasible Y';
  return `No single weighted sum of the dual’s equalities is a contradiction, ${plan} ${who} would vanish in some directions, which leaves a smaller face of the cone. On that face the next matrix M = Σ xᵢ Fᵢ is positive semidefinite.`;
}

function reasoning(side: Side, lost: number, gain: string | null): string {
  const sum =
    side === 'primal'
      ? 'With these weights the variables cancel, and the constraints add up to'
      : 'With these weights the equalities add up to ⟨M, Y⟩ =';
  if (gain !== null)
    return `${sum} ${gain.replace(/^≈?/, '$&-')}. On what is left of the face that sum cannot be negative: a contradiction.`;
  return `${sum} 0. No term of that sum can be negative, so each is 0, and ${side === 'primal' ? 'the slack' : 'Y'} vanishes in ${counted(lost, 'direction')}.`;
}

/** A proof of more than one step, as the exact checker follows it. */
export function stepsSection(context: Context, side: Side): Section[] {
  const { model, diagnosis, named } = context;
  const proof = proofAgainst(diagnosis, side);
  if (!proof) return [];
  const { blocks } = model.problem;
  const checked = checkProof(model.problem, proof).steps;
  const orders = [blocks.map(({ size }) => size), ...checked.map(({ sizes }) => sizes)].map((sizes) =>
    faceOrder(blocks, sizes),
  );
  const steps = proof.steps.map((step, k): Steps['steps'][number] => {
    const last = k + 1 === proof.steps.length;
    const [before, after] = [orders[k], last ? 0 : orders[k + 1]];
    let weights: Part[];
    if ('Y' in step) {
      weights = constraintWeights(context, step);
    } else {
      const x = doublesOf(step.x);
      weights = [
        ...(named ? pointParts(context, x, 'direction') : [equalityWeights(context, x, step.x)]),
        ...slackChanges(context, x),
      ];
    }
    return {
      title: `Step ${k + 1}`,
      face: {
        whole: orders[0],
        before,
        after,
        description: last
          ? `nothing is left of the face of order ${before}`
          : `the face shrinks from order ${before} to ${after}`,
      },
      parts: [
        paragraph(reasoning(side, before - after, last ? formatExact(checked[k].gain) : null)),
        ...weights,
      ],
    };
  });
  return section(
    sideId('argument', side),
    side === 'primal' ? 'Why there is no solution' : 'Why the dual has no solution',
    [paragraph(introduction(context, side, steps.length)), { kind: 'steps', steps }],
  );
}

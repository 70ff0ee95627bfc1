import { zeroBlocks } from '../../problem/evaluate';
import type { ConicData, Solution } from '../../problem/problem';
import { alignRankOne } from './align';
import { dropDependent } from './dependent';
import { dualise } from './dualise';
import { eliminateEqualities } from './equalities';
import { restrictToFace } from './face';
import { mergePairs } from './pairs';
import type { Contradiction, Reduction } from './reduction';
import { rescale } from './rescale';
import { splitBlocks } from './split';

/** Units matter to these only through overflow. They come before balancing where they can, since they may shrink it a hundredfold. */
const UNITLESS = [mergePairs, dualise];
const BALANCED = [eliminateEqualities, alignRankOne, dropDependent, splitBlocks];
/** No product or quotient of three numbers within this factor of 1 leaves the range of doubles. */
const MODERATE = 1e100;

function isModerate(values: Float64Array): boolean {
  for (let k = 0; k < values.length; k++) {
    const size = Math.abs(values[k]);
    if (size > MODERATE || (size !== 0 && size < 1 / MODERATE)) return false;
  }
  return true;
}

export interface Presolved extends Omit<Reduction, 'note' | 'forced' | 'oblique'> {
  readonly swapped: boolean;
  /** One side of `data` was seen to have no interior point. */
  readonly degenerate: boolean;
  readonly notes: string[];
  /** After an oblique change of basis, the point whose Z was the identity before it. */
  readonly identity?: () => Solution;
}

function identitySlack({ cost, blocks }: ConicData): Solution {
  const Z = zeroBlocks(blocks);
  blocks.forEach(({ cone, size }, b) => {
    const stride = cone === 'psd' ? size + 1 : 1;
    for (let i = 0; i < (cone === 'second-order' ? 1 : size); i++) Z[b][i * stride] = 1;
  });
  return { x: new Float64Array(cost.length), Z, Y: zeroBlocks(blocks) };
}

/**
 * Leaves a well-scaled problem with independent F_i and no equalities, on its cheaper side.
 * It is equivalent, unless `toFace` is set and a forced row was dropped: the result then has `runsAway`.
 */
export function presolve(problem: ConicData, toFace = false): Presolved | Contradiction {
  const done: Reduction[] = [];
  const face = (): Reduction | undefined => done.find((step) => step.runsAway);
  const restore = (solution: Solution, constant: number): Solution =>
    done.reduceRight((later, step) => step.restore(later, constant), solution);
  let data = problem;
  const first = [problem.cost, problem.entries.value].every(isModerate)
    ? [...UNITLESS, rescale]
    : [rescale, ...UNITLESS];
  for (const step of [...first, ...BALANCED]) {
    const outcome = step(data);
    if (!outcome) continue;
    if ('ray' in outcome) return face() ? presolve(problem) : { ray: restore(outcome.ray, 0) };
    done.push(outcome);
    if (toFace && outcome.forced) done.push(restrictToFace(outcome.data, outcome.forced));
    data = done[done.length - 1].data;
  }
  const reduce = (point: Solution, from = 0): Solution =>
    done.slice(from).reduce((earlier, step) => step.reduce(earlier), point);
  const oblique = done.findIndex((step) => step.oblique);
  return {
    data,
    restore,
    reduce,
    identity: oblique < 0 ? undefined : () => reduce(identitySlack(done[oblique].data), oblique),
    swapped: done.some((step) => step.swapped),
    degenerate: !face() && done.some((step) => step.forced),
    runsAway: face()?.runsAway,
    notes: done.flatMap(({ note }) => note ?? []),
  };
}

import type { ConicData, Solution } from '../../problem/problem';
import { alignRankOne } from './align';
import { dropDependent } from './dependent';
import { dualise } from './dualise';
import { eliminateEqualities } from './equalities';
import { mergePairs } from './pairs';
import type { Contradiction, Reduction } from './reduction';
import { rescale } from './rescale';
import { splitBlocks } from './split';

const STEPS = [rescale, mergePairs, dualise, eliminateEqualities, alignRankOne, dropDependent, splitBlocks];

export interface Presolved extends Omit<Reduction, 'note'> {
  readonly swapped: boolean;
  readonly notes: string[];
}

/** Leaves a well-scaled problem with independent F_i and no equalities, on its cheaper side. */
export function presolve(problem: ConicData): Presolved | Contradiction {
  const done: Reduction[] = [];
  const restore = (solution: Solution, constant: number): Solution =>
    done.reduceRight((later, step) => step.restore(later, constant), solution);
  let data = problem;
  for (const step of STEPS) {
    const outcome = step(data);
    if (!outcome) continue;
    if ('ray' in outcome) return { ray: restore(outcome.ray, 0) };
    done.push(outcome);
    data = outcome.data;
  }
  return {
    data,
    restore,
    reduce: (point) => done.reduce((earlier, step) => step.reduce(earlier), point),
    swapped: done.some((step) => step.swapped),
    degenerate: done.some((step) => step.degenerate),
    notes: done.flatMap(({ note }) => note ?? []),
  };
}

import type { Budget } from '../budget';
import type { Subspace } from '../exact/subspace';
import { log2 } from '../precision/numbers';
import type { Run } from '../precision/run';
import { homogeneousRun } from './search';

/** The path must be followed this deep, and some more for long data, before a rate is believed. */
const DEPTH = 140;
const DEPTH_PER_BIT = 3;
const DEEPEST = 600;
/** Bits lost over the last third of the path: at most this many by a limit, at least that many by a power of μ. */
const STEADY = 0.5;
const VANISHING = 2;

export type Trend = 'steady' | 'vanishing' | 'unclear';

/** Follows the path to its end, and tells for some quantities, given by their log₂, whether they tend to 0. */
export function trends(run: Run, read: () => number[]): Trend[] {
  const depth = Math.min(DEEPEST, DEPTH + DEPTH_PER_BIT * run.height);
  if (!run.canAfford(depth)) return read().map(() => 'unclear');
  const readAt = (target: number): number[] => {
    while (run.depth < target) if (!run.step()) return read().map(() => NaN);
    return read();
  };
  const earlier = readAt((2 * depth) / 3);
  return readAt(depth).map((size, k) => {
    if (Math.abs(earlier[k] - size) < STEADY) return 'steady';
    return earlier[k] - size > VANISHING ? 'vanishing' : 'unclear';
  });
}

/** Where no rational step exists: whether a member can have t > 0, or a normal a gain, or neither. */
export function feasibilityByRates(
  subspace: Subspace,
  budget: Budget,
): 'feasible' | 'ray' | 'neither' | 'unclear' {
  const run = homogeneousRun(subspace, budget);
  const [t, gain] = trends(run, () => {
    const { X, S, point } = run.snapshot();
    return (subspace.kind === 'span' ? [S, X] : [X, S]).map(
      (matrix) => log2(matrix[matrix.length - 1]) - point,
    );
  });
  if (t === 'steady') return 'feasible';
  if (gain === 'steady') return 'ray';
  return t === 'vanishing' && gain === 'vanishing' ? 'neither' : 'unclear';
}

import type { Problem } from '../problem/problem';
import { iterationCost } from './precision/dense-space';
import { DOUBLES } from './precision/numbers';

/** Estimated nanoseconds for one dense iteration in doubles: the measure of a problem's size in this layer. */
export function denseCost({ blocks, cost }: Problem): number {
  let [dimension, equalities] = [0, 0];
  const sizes = blocks.flatMap(({ cone, size }) => {
    if (cone === 'zero') equalities += size;
    else dimension += cone === 'nonnegative' ? size : (size * (size + 1)) / 2;
    return cone === 'zero' ? [] : cone === 'nonnegative' ? new Array<number>(size).fill(1) : [size];
  });
  const free = Math.max(0, cost.length - equalities);
  return (
    iterationCost(DOUBLES, sizes, Math.min(free, Math.max(0, dimension - free))) +
    ELIMINATION * equalities ** 2
  );
}

/** What each pair of equalities may add, since they are eliminated exactly. */
const ELIMINATION = 100;

/** Up to here, all that can be asked takes a few milliseconds. */
export const TRIFLING = 3e5;
/** Up to here, a verdict in doubles is always confirmed: it takes some tens of milliseconds. */
export const TINY = 1.5e6;
/** Up to here, extended precision is quick enough to be tried before anything else. */
export const SMALL = 2e7;

/** Allowances of work, in estimated nanoseconds. */
export const WORK = {
  /** All that plain Solve may add. */
  settling: 3e9,
  /** The same where doubles leave a ray in doubt, and so have nothing to show. */
  doubtfulRay: 5e9,
  /** For one question about a large problem, whose sparse parts may yet be within reach. */
  large: 8e9,
  /** For a look at a problem that is most likely out of reach. */
  brief: 5e8,
  /** For a second opinion on a clear ray that does not round. Most often no rational one exists. */
  glance: 1e8,
  rounding: 2e10,
  tidying: 2e9,
};

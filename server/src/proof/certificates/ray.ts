import { slackOf, zeroBlocks } from '../../problem/evaluate';
import type { BlockMatrix, Problem, Solution } from '../../problem/problem';
import { ONE, toDouble, type Rational } from '../../problem/rational';
import { checkRay } from '../../solver/errors';
import type { Budget } from '../budget';
import { checkProof } from '../checker/check';
import { addTo, gcd, type Vector } from '../checker/integers';
import type { Proof } from '../checker/proof';
import { projectionOnto } from '../exact/projection';
import { gridsBelow, onGrid, type Approximation } from '../exact/rounding';
import { doubleToFixed, log2 } from '../precision/numbers';
import { numbersOf, proofOf, type Step, type StepSpace } from './step-space';

/** Rows of a ray's matrix that are this small beside the largest are tried as exact zeros, for the sparsest ray first. */
const NEGLIGIBLE = [0.1, 1e-3, 1e-5, 1e-8, 0];
const FEW = 30;
/** The work allowed for solving the equations, whose numbers can grow beyond all use, on some or all of the rows. */
const ELIMINATION = { part: 7e8, whole: 5e9 };
const GRIDS = [1, 2, 4, 7, 12, 20, 32, 48];
/** A candidate that doubles find further outside the cones than this is not worth the checker's time. */
const PLAUSIBLE = 1e-9;
/** Leaves room for entries of any size that a ray in doubles can use. */
const FIXED_BITS = 200;

/** A step's numbers as doubles, divided by the given positive number. */
export function raySolution(problem: Problem, step: Step, divisor: Rational): Solution {
  const double = (value: Rational): number => toDouble(value.div(divisor));
  const x = 'x' in step ? Float64Array.from(step.x, double) : new Float64Array(problem.cost.length);
  const Y = zeroBlocks(problem.blocks);
  for (const [block, i, j, value] of 'Y' in step ? step.Y : []) {
    const { cone, size } = problem.blocks[block];
    if (cone === 'psd') Y[block][i * size + j] = Y[block][j * size + i] = double(value);
    else Y[block][i] = double(value);
  }
  return { x, Z: slackOf(problem, x, 0), Y };
}

/** The error of an exact ray once it is rounded to doubles. It is large where the gain is tiny beside the ray. */
export function rayError(problem: Problem, step: Step): number {
  const size = numbersOf(step).reduce((most, value) => (value.abs().gt(most) ? value.abs() : most), ONE);
  return checkRay(problem, 'x' in step ? 'dual' : 'primal', raySolution(problem, step, size)).error;
}

/** How much each row of each block matters in a matrix. */
function rowSizes({ blocks }: Problem, matrix: BlockMatrix): Float64Array[] {
  return blocks.map(({ cone, size }, block) =>
    Float64Array.from({ length: size }, (_, i) => {
      if (cone === 'second-order') return matrix[block][0];
      return cone === 'zero' ? Math.abs(matrix[block][i]) : matrix[block][cone === 'psd' ? i * size + i : i];
    }),
  );
}

function fixedValues(entries: readonly (readonly [number, number])[]): Vector {
  const largest = entries.reduce((most, [, value]) => Math.max(most, Math.abs(value)), Number.MIN_VALUE);
  const values: Vector = new Map();
  for (const [at, value] of entries) addTo(values, at, doubleToFixed(value / largest, FIXED_BITS));
  return values;
}

/** The unknowns of the ray, and the equations that keep its matrix to the rows that are larger than `least`. */
function confine(
  space: StepSpace,
  ray: Solution,
  sizes: Float64Array[],
  least: number,
): [Approximation, Vector[]] {
  const { problem, layout } = space;
  const isKept = (at: number): boolean => {
    const [block, i, j] = layout.place(at);
    return sizes[block][i] > least && sizes[block][j] > least;
  };
  if (space.side === 'dual') {
    // A variable's grid follows from the size of its matrix.
    const norms = Array.from(problem.cost, () => -Infinity);
    for (const entry of space.entries.values())
      for (const [i, value] of entry) norms[i] = Math.max(norms[i], log2(value));
    const grids = gridsBelow(norms.map((norm) => (norm > -Infinity ? -norm : norm)));
    const outside = [...space.entries].flatMap(([at, entry]) => (isKept(at) ? [] : [entry]));
    return [
      { values: fixedValues([...ray.x.entries()]), below: (i) => grids[i] },
      [...space.equations, ...outside],
    ];
  }
  const entries: [number, number][] = [];
  for (const at of space.unknowns()) {
    const [block, i, j] = layout.place(at);
    const { cone, size } = problem.blocks[block];
    const value = ray.Y[block][cone === 'psd' ? i * size + j : i];
    if (value !== 0 && isKept(at)) entries.push([at, value]);
  }
  const top = sizes.reduce((most, rows) => rows.reduce((a, b) => Math.max(a, b), most), 0);
  const grids = sizes.map((rows) =>
    gridsBelow([top, ...rows].map((size) => Math.log2(Math.max(size, 0)) / 2)),
  );
  const below = (at: number): number => {
    const [block, i, j] = layout.place(at);
    return grids[block][i + 1] + grids[block][j + 1];
  };
  const equations = space.equations.map((equation) => new Map([...equation].filter(([at]) => isKept(at))));
  return [{ values: fixedValues(entries), below }, equations];
}

/** The exact ray that a ray in doubles rounds to, once the checker has accepted it. */
export function roundRay(space: StepSpace, ray: Solution, budget: Budget): Proof | null {
  const { problem, side, layout } = space;
  const sizes = rowSizes(problem, side === 'primal' ? ray.Y : slackOf(problem, ray.x, 0));
  const all = sizes.flatMap((rows) => [...rows]);
  const largest = all.reduce((a, b) => Math.max(a, b), 0);
  const cells = problem.blocks.reduce(
    (sum, { cone, size }) => sum + (cone === 'psd' ? size * size : size),
    0,
  );
  let supported = -1;
  for (const share of NEGLIGIBLE) {
    const count = all.filter((size) => size > share * largest).length;
    if (count === supported) continue;
    supported = count;
    budget.spend(60 * cells + 300 * layout.order);
    const [near, equations] = confine(space, ray, sizes, share * largest);
    // Nearly as many dense equations as unknowns are slow to solve, and seldom leave a ray on part of the rows.
    const terms = equations.reduce((sum, equation) => sum + equation.size, 0);
    if (
      count < all.length &&
      share > NEGLIGIBLE[2] &&
      terms > near.values.size ** 2 / 2 &&
      near.values.size > FEW
    )
      continue;
    const mostWork = count < all.length ? ELIMINATION.part : ELIMINATION.whole;
    const projection = budget.attempt(() => projectionOnto(equations, near.below, budget.spend), 1, mostWork);
    if (!projection) continue;
    const { project, isSolved } = projection;
    for (const bits of GRIDS) {
      budget.spend(1500 * near.values.size + 30 * (cells + problem.entries.value.length));
      const exact = project(onGrid(near, bits));
      // Only the solved entries need be fractions.
      const unit = [...exact].reduce(
        (common, [at, value]) => (isSolved(at) ? common : gcd(value, common)),
        0n,
      );
      const step = space.stepOf(exact, unit || 1n);
      if (!(rayError(problem, step) < PLAUSIBLE)) continue;
      const proof = proofOf(side, [step]);
      if (checkProof(problem, proof, budget.spend).accepted) return proof;
    }
  }
  return null;
}

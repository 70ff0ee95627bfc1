import type { Block } from '../../problem/problem';
import { DEFAULT_TOLERANCE } from '../../solver/result';
import type { Budget } from '../budget';
import { checkProof, walkSteps } from '../checker/check';
import type { BlockFace } from '../checker/faces';
import { abs, addTo, bitLength, primitive, type Vector } from '../checker/integers';
import type { Proof } from '../checker/proof';
import { Lattice } from '../exact/lattice';
import type { Layout } from '../exact/layout';
import { rayError } from './ray';
import { numbersOf, proofOf, type Step, type StepSpace } from './step-space';

/** Lattice reduction is too slow beyond this many unknowns, and not needed for numbers this short. */
const MOST_UNKNOWNS = 120;
const SHORT_BITS = 4;
/** A step is magnified by this many bits before it is reduced, so that rounding does not turn it. */
const MAGNIFICATION = 64n;

function lengthOf(step: Step): number {
  return numbersOf(step).reduce((most, { n, d }) => Math.max(most, bitLength(n * d)), 0);
}

/** Linear functions of a block's matrix that vanish when the matrix takes `before` to `after`. */
function vanishing(
  layout: Layout,
  block: number,
  { cone }: Block,
  before: BlockFace,
  after: BlockFace,
): Vector[] {
  const functionOf = (terms: (readonly [i: number, j: number, value: bigint])[]): Vector => {
    const coefficients: Vector = new Map();
    for (const [i, j, value] of terms) addTo(coefficients, layout.position(block, i, j), value);
    return coefficients;
  };
  if (cone === 'zero') return [];
  if (cone === 'psd') {
    return before.flatMap((v) =>
      after.map((w) =>
        functionOf([...v].flatMap(([i, a]) => [...w].map(([j, b]) => [i, j, a * b] as const))),
      ),
    );
  }
  if (cone === 'second-order' && before.length > 1 && after.length === 1) {
    // The matrix is a multiple of the remaining ray's mirror image.
    const [ray] = after;
    return before.slice(1).map((_, k) =>
      functionOf([
        [k + 1, k + 1, ray.get(0) ?? 0n],
        [0, 0, ray.get(k + 1) ?? 0n],
      ]),
    );
  }
  return after.map((ray) => functionOf([...ray].map(([i, value]) => [i, i, value])));
}

/** The step with the smallest numbers found that does the same as step `index`, or that step itself. */
function tidyStep(
  space: StepSpace,
  unknowns: readonly number[],
  proof: Proof,
  index: number,
  budget: Budget,
): Step {
  const { problem, layout, side } = space;
  const steps: readonly Step[] = proof.steps;
  const [before, after] = [index, index + 1].map(
    (count) => walkSteps(problem, proofOf(side, steps.slice(0, count)), budget.spend).faces,
  );
  const columns = new Map(unknowns.map((at, k) => [at, k]));
  const dense = (equations: Vector[]): Vector[] =>
    equations.map((equation) => new Map([...equation].map(([at, value]) => [columns.get(at) ?? 0, value])));
  const keeping = (face: readonly BlockFace[]): Vector[] =>
    problem.blocks
      .flatMap((block, b) => vanishing(layout, b, block, before[b], face[b]))
      .map((coefficients) => space.pullBack(coefficients));

  // `same` holds the steps that leave the same face, and `idle` those that do nothing at all.
  const [same, idle] = [0, 1].map(() => new Lattice(unknowns.length, budget.spend));
  same.impose(
    dense([...space.equations, ...keeping(after), ...(index + 1 < steps.length ? [space.gain] : [])]),
  );
  idle.impose(dense([...space.equations, ...keeping(before), space.gain]));
  const given = space.vectorOf(steps[index]);
  const target = idle.remainder(unknowns.map((at) => (given.get(at) ?? 0n) << MAGNIFICATION));
  const largest = target.reduce((most, value) => (abs(value) > most ? abs(value) : most), 1n);
  // A ray is also saved in doubles, so small numbers must not cost it its gain.
  const mostError = Math.max(DEFAULT_TOLERANCE, 2 * rayError(problem, steps[index]));

  for (let bits = 0; bits < lengthOf(steps[index]); bits += 1 + (bits >> 3)) {
    const scaled = target.map((value) => value << BigInt(bits));
    const rest = same.remainder(scaled, largest);
    const vector: Vector = new Map();
    unknowns.forEach((at, k) => addTo(vector, at, (scaled[k] - rest[k]) / largest));
    if (vector.size === 0) continue;
    const step = space.stepOf(primitive(vector));
    if (lengthOf(step) >= lengthOf(steps[index])) continue;
    if (steps.length === 1 && rayError(problem, step) > mostError) continue;
    if (checkProof(problem, proofOf(side, steps.with(index, step)), budget.spend).accepted) return step;
  }
  return steps[index];
}

/** The same argument in smaller numbers, as far as the budget goes. The checker accepts each change. */
export function tidy(space: StepSpace, proof: Proof, budget: Budget): Proof {
  const unknowns: number[] = [];
  for (const at of space.unknowns()) if (unknowns.push(at) > MOST_UNKNOWNS) return proof;
  let best = proof;
  proof.steps.forEach((step, index) => {
    if (lengthOf(step) <= SHORT_BITS) return;
    const shorter = budget.attempt(() => tidyStep(space, unknowns, best, index, budget));
    const steps: readonly Step[] = best.steps;
    if (shorter) best = proofOf(space.side, steps.with(index, shorter));
  });
  return best;
}

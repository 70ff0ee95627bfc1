import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkProof } from '../../../server/src/proof/checker/check';
import { diagnose } from '../../../server/src/proof/diagnose';
import { feasibility } from '../../../server/src/proof/feasibility';
import { regularise } from '../../../server/src/proof/regularise';
import { settle } from '../../../server/src/proof/settle';
import { formatRational } from '../../../server/src/problem/rational';
import { isValidProof } from '../../support/plain-checker';
import { hiddenProblems, statusOf } from '../../support/states';

const SIDES = ['primal', 'dual'];
const check = (arbitrary, numRuns, predicate) =>
  fc.assert(fc.property(arbitrary, predicate), { seed: 1, numRuns });
const isInfeasible = ([state]) => state.endsWith('infeasible');

function expectValue(value, truth) {
  if (truth === null) expect(value).toBeNull();
  else expect(Math.abs(value - truth)).toBeLessThan(1e-6 * (1 + Math.abs(truth)));
}

test.each([
  ['small changes', hiddenProblems(), 60],
  ['changes far beyond doubles', hiddenProblems(60, 8), 10],
])('diagnose finds every state and value behind %s of basis and units', (_, problems, runs) => {
  check(problems, runs, (known) => {
    const { result, sides, proofs, evidence } = diagnose(known.problem);
    expect(result.status).toBe(statusOf(known));
    for (const side of SIDES) {
      expect(sides[side].state).toBe(known[side][0]);
      expectValue(sides[side].value, known[side][1]);
      expectValue(result[`${side}Value`], known[side][1]);
    }
    expect(proofs.map(({ infeasible }) => infeasible)).toEqual(
      SIDES.filter((side) => isInfeasible(known[side])),
    );
    expect(evidence).toBe(proofs.length > 0 ? 'proved' : 'numerical');
  });
});

test('plain Solve makes no false claim, and here no inconclusive one', () => {
  check(hiddenProblems(), 80, (known) => {
    const { result, sides } = settle(known.problem);
    const rays = SIDES.filter((side) => known[side][0] === 'strongly_infeasible');
    expect([statusOf(known), ...rays.map((side) => `${side}_infeasible`)]).toContain(result.status);
    for (const side of SIDES) {
      expect([known[side][0], 'unknown']).toContain(sides[side].state);
      expectValue(result[`${side}Value`], known[side][1]);
    }
  });
});

test('the feasibility of one side sees weak infeasibility', () => {
  check(hiddenProblems(), 60, (known) => {
    for (const side of SIDES)
      expect(feasibility(known.problem, side).feasible).toBe(!isInfeasible(known[side]));
  });
});

test('the regularised side has an interior point, and the same state and value', () => {
  let count = 0;
  check(hiddenProblems(), 50, (known) => {
    const regularised = regularise(known.problem, diagnose(known.problem));
    if (!regularised) return;
    const { interior, state, value } = diagnose(regularised.problem).sides[regularised.side];
    expect([interior, state]).toEqual([true, known[regularised.side][0]]);
    expectValue(value, known[regularised.side][1]);
    count++;
  });
  expect(count).toBeGreaterThan(15);
});

const stored = ({ infeasible, steps }) => ({
  infeasible,
  steps: steps.map(({ x, Y }) =>
    x
      ? { x: x.map(formatRational) }
      : { Y: Y.map(([b, i, j, value]) => [b + 1, i + 1, j + 1, formatRational(value)]) },
  ),
});

const mapNumbers = ({ x, Y }, map) =>
  x ? { x: x.map(map) } : { Y: Y.map((entry, k) => entry.with(3, map(entry[3], k))) };

test('the checker rejects a dropped step or a wrong sign, and judges a changed entry as the definition does', () => {
  let rejected = 0;
  const inequalities = hiddenProblems().filter(({ problem }) => problem.blocks.length === 1);
  check(fc.tuple(inequalities, fc.nat()), 40, ([{ problem }, pick]) => {
    for (const proof of diagnose(problem).proofs) {
      expect(isValidProof(problem, stored(proof))).toBe(true);
      proof.steps.forEach((step, index) => {
        const accepts = (steps) => checkProof(problem, { ...proof, steps }).accepted;
        expect(accepts(proof.steps.toSpliced(index, 1))).toBe(false);
        const negated = mapNumbers(step, (value) => value.neg());
        expect(checkProof(problem, { ...proof, steps: proof.steps.with(index, negated) }).step).toBe(
          index + 1,
        );
        const changed = mapNumbers(step, (value, k) =>
          value.add(k === pick % (step.x ?? step.Y).length ? 1 : 0),
        );
        const steps = proof.steps.with(index, changed);
        expect(accepts(steps)).toBe(isValidProof(problem, stored({ ...proof, steps })));
        if (!accepts(steps)) rejected++;
      });
    }
  });
  expect(rejected).toBeGreaterThan(20);
});

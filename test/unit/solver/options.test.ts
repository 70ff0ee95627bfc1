import { Matrix } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { buildProblem } from '../../../server/src/problem/build';
import { LimitError } from '../../../server/src/problem/diagnostic';
import { solve } from '../../../server/src/solver/solve';
import { expectOptimum, expectRay } from './judge';
import {
  dualOf,
  nonnegative,
  plantedOptimum,
  plantedRay,
  psd,
  secondOrder,
  toProblem,
  written,
  zero,
} from './planted';

const blocks = [psd(12), nonnegative(5), secondOrder(4), zero(2)];
const data = plantedOptimum(1, blocks, 25);
const problem = toProblem(data);

test('a loose tolerance saves iterations, and a tight one gains digits', () => {
  const [loose, tight] = [1e-3, 1e-11].map((tolerance) => solve(problem, { tolerance }));
  expect(loose.iterations).toBeLessThan(tight.iterations);
  expect(loose.accuracy).toBeLessThan(1e-3);
  expect(tight.primalValue).toBeCloseTo(data.value, 9);
});

test('a tolerance out of reach is said to be missed', () => {
  const { status, notes } = solve(problem, { tolerance: 1e-20 });
  expect(status).toBe('optimal');
  expect(notes.join()).toMatch(/reached \d\.\de-1\d, short of the tolerance 1e-20/);
});

test('past the deadline there is no verdict', () => {
  expect(solve(problem, { deadline: 0 })).toMatchObject({ status: 'inconclusive', stop: 'time-limit' });
});

test('every iterate is reported', () => {
  const seen = [];
  const { history, iterations } = solve(problem, { onIteration: (point) => seen.push(point) });
  expect(seen).toEqual(history);
  expect(seen).toHaveLength(iterations + 1);
});

test('a problem past the memory limit is refused by name', () => {
  const huge = buildProblem({ cost: [1], blocks: [psd(40_000)], entries: [[1, 0, 0, 0, 1]] });
  expect(() => solve(huge)).toThrow(LimitError);
  expect(() => solve(huge)).toThrow(/GiB, past the solver's memory limit/);
});

test('threads change no bit of the answer', () => {
  const n = 300;
  const rows = Array.from({ length: n }, (_, i) => i);
  const entries = rows.flatMap((i) => [
    [i + 1, 0, i, i, 1],
    ...[1, 17, 71].map((gap) => [0, 0, i, (i + gap) % n, 1]),
  ]);
  const cut = buildProblem({ cost: rows.map(() => 1), blocks: [psd(n)], entries });
  const [alone, shared] = [1, 3].map((threads) => solve(cut, { threads }));
  expect(alone.primalValue).toBeCloseTo(6 * n, 4);
  expect(shared.history).toEqual(alone.history);
  expect(shared.solution.x).toEqual(alone.solution.x);
});

describe('a warm start', () => {
  test.each([
    ['LMIs', (planted) => planted],
    ['matrix variables', dualOf],
  ])('on %s saves three iterations in ten after a small change', (_, state) => {
    const total = { cold: 0, warm: 0 };
    for (let seed = 0; seed < 8; seed++) {
      const before = state(plantedOptimum(seed, blocks.with(0, psd(6)), 14));
      const constant = before.F[0].map((part, b) => Matrix.mul(part, 1 + 0.003 * b));
      const changed = { ...before, F: before.F.with(0, constant) };
      const cold = solve(toProblem(changed));
      const warm = expectOptimum(
        { ...changed, value: cold.primalValue },
        { start: solve(toProblem(before)).solution },
      );
      total.cold += cold.iterations;
      total.warm += warm.iterations;
    }
    expect(total.warm).toBeLessThan(0.7 * total.cold);
  });

  test('does not make an optimum that is only approached look attained', () => {
    const hyperbola = (product) =>
      toProblem(
        written(
          [psd(2)],
          [1, 0],
          [
            [
              [0, -product],
              [-product, 0],
            ],
          ],
          [
            [
              [1, 0],
              [0, 0],
            ],
          ],
          [
            [
              [0, 0],
              [0, 1],
            ],
          ],
        ),
      );
    const { solution } = solve(hyperbola(1));
    expect(solve(hyperbola(1.01), { start: solution })).toMatchObject({
      status: 'inconclusive',
      leaning: 'III',
    });
  });

  test('from another problem, or from a ray, leads to the right verdict', () => {
    const infeasible = plantedRay(2, blocks, 25, 'primal');
    const ray = expectRay(infeasible, 'primal', { start: solve(problem).solution });
    expectOptimum(data, { start: ray.solution });
  });

  test('gives way to a cold one if it does not fit or lies outside the cones', () => {
    const { x, Z, Y } = solve(problem).solution;
    for (const start of [
      { x: x.subarray(1), Z, Y },
      { x, Z, Y: Y.map((values) => values.map((value) => -1e6 * value)) },
      { x: x.map(() => NaN), Z, Y },
    ]) {
      expect(expectOptimum(data, { start }).warmStarted).toBe(false);
    }
  });
});

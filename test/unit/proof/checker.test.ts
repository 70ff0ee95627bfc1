import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { buildProblem } from '../../../server/src/problem/build';
import { rational } from '../../../server/src/problem/rational';
import { checkProof } from '../../../server/src/proof/checker/check';
import { semidefiniteKernel } from '../../../server/src/proof/checker/semidefinite';

const against = (...steps) => ({
  infeasible: 'primal',
  steps: steps.map((Y) => ({ Y: Y.map(([b, i, j, value]) => [b, i, j, rational(value)]) })),
});
const againstDual = (...steps) => ({
  infeasible: 'dual',
  steps: steps.map((x) => ({ x: x.map((value) => rational(value)) })),
});

describe('[x 1; 1 0] ⪰ 0', () => {
  const problem = buildProblem({
    cost: [0],
    blocks: [{ cone: 'psd', size: 2 }],
    entries: [
      [0, 0, 0, 1, -1],
      [1, 0, 0, 0, 1],
    ],
  });
  const [first, second] = [[[0, 1, 1, 1]], [[0, 0, 1, -1]]];

  test('is refuted in two steps', () => {
    const { accepted, steps } = checkProof(problem, against(first, second));
    expect(accepted).toBe(true);
    expect(steps.map(({ gain, sizes }) => [Number(gain), ...sizes])).toEqual([
      [0, 1],
      [2, 1],
    ]);
  });

  test.each([
    ['no steps', [], null, /no steps/],
    ['the first step dropped', [second], 1, /block 1, its matrix is not positive semidefinite/],
    ['the last step dropped', [first], 1, /gain is 0, and must be positive/],
    ['a wrong sign', [first, [[0, 0, 1, 1]]], 2, /gain is -2/],
    ['a step after the gain', [first, second, second], 2, /must be 0 in every step but the last/],
    ['a matrix that sees F_1', [[[0, 0, 0, 1]], second], 1, /⟨F_1, Y⟩ is 1/],
    ['an entry outside the block', [[[0, 2, 2, 1]], second], 1, /no entry \(3, 3\)/],
  ])('not with %s', (_, steps, step, reason) => {
    expect(checkProof(problem, against(...steps))).toMatchObject({
      accepted: false,
      step,
      reason: expect.stringMatching(reason),
    });
  });
});

test('a second-order cone shrinks to a ray', () => {
  // (x, x, 1) is never in the cone.
  const problem = buildProblem({
    cost: [0],
    blocks: [{ cone: 'second-order', size: 3 }],
    entries: [
      [0, 0, 2, 2, -1],
      [1, 0, 0, 0, 1],
      [1, 0, 1, 1, 1],
    ],
  });
  const vector = (...values) => values.map((value, i) => [0, i, i, value]);
  expect(checkProof(problem, against(vector(1, -1, 0), vector(0, 0, -1))).accepted).toBe(true);
  expect(checkProof(problem, against(vector(1, -1, -1))).accepted).toBe(false);
  expect(checkProof(problem, against(vector(-1, 1, 0), vector(0, 0, -1))).accepted).toBe(false);
});

test('an equality takes any multiplier, and binds a ray', () => {
  // Minimise −x₂ with x₁ = −1, x₁ ≥ 0 and x₂ ≥ 0.
  const problem = buildProblem({
    cost: [0, -1],
    blocks: [
      { cone: 'zero', size: 1 },
      { cone: 'nonnegative', size: 2 },
    ],
    entries: [
      [0, 0, 0, 0, -1],
      [1, 0, 0, 0, 1],
      [1, 1, 0, 0, 1],
      [2, 1, 1, 1, 1],
    ],
  });
  const Y = [
    [0, 0, 0, -1],
    [1, 0, 0, 1],
  ];
  expect(checkProof(problem, against(Y)).accepted).toBe(true);
  expect(checkProof(problem, againstDual([0, 1])).accepted).toBe(true);
  expect(checkProof(problem, againstDual([1, 1]))).toMatchObject({ accepted: false, block: 0, row: 0 });
  expect(checkProof(problem, againstDual([0, -1]))).toMatchObject({ accepted: false, block: 1, row: 1 });
  expect(checkProof(problem, againstDual([1])).accepted).toBe(false);
});

test('LDLᵀ is semidefinite exactly when D is, with a kernel of the same size', () => {
  const diagonals = fc.array(fc.constantFrom(0n, -1n, ...Array(6).fill(1n), ...Array(12).fill(10n ** 20n)), {
    minLength: 1,
    maxLength: 14,
    size: 'max',
  });
  const entries = fc.array(fc.bigInt(-1n, 1n), { minLength: 196, maxLength: 196 });
  fc.assert(
    fc.property(diagonals, entries, (D, random) => {
      const n = D.length;
      const L = (i, k) => (k < i ? 0n : k === i ? 1n : random[i * n + k]);
      const A = D.map((_, i) => D.map((_, j) => D.reduce((sum, d, k) => sum + L(i, k) * d * L(j, k), 0n)));
      const upper = A.flatMap((row, i) =>
        row.flatMap((value, j) => (j >= i && value ? [[i * n + j, value]] : [])),
      );
      const kernel = semidefiniteKernel(new Map(upper), n, () => {});
      expect(kernel?.length).toBe(D.includes(-1n) ? undefined : D.filter((d) => d === 0n).length);
      for (const vector of kernel ?? []) {
        expect(A.map((row) => [...vector].reduce((sum, [j, v]) => sum + row[j] * v, 0n))).toEqual(
          D.map(() => 0n),
        );
      }
    }),
    { seed: 1, numRuns: 400 },
  );
});

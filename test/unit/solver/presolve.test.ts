import { Matrix } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { presolve } from '../../../server/src/solver/presolve/presolve';
import { solve } from '../../../server/src/solver/solve';
import { expectOptimum, expectRay } from './judge';
import {
  dualOf,
  nonnegative,
  outside,
  plantedOptimum,
  psd,
  slackAt,
  toProblem,
  written,
  zero,
} from './planted';

const base = plantedOptimum(3, [psd(4), nonnegative(2)], 4);

/** Adds the variable whose matrix is Σ weights[i] F_{i+1}, with a cost that is off by `mismatch`. */
function withCombination(weights, mismatch) {
  const F = base.blocks.map(({ size }, b) =>
    weights.reduce((sum, w, i) => sum.add(Matrix.mul(base.F[i + 1][b], w)), new Matrix(size, size)),
  );
  const cost = weights.reduce((sum, w, i) => sum + w * base.cost[i], mismatch);
  return { ...base, F: [...base.F, F], cost: [...base.cost, cost] };
}

describe.each([
  ['empty', []],
  ['repeated', [0, 1]],
  ['dependent', [0.3, 0, -2, 1.7]],
])('a constraint that is %s', (_, weights) => {
  test('is set aside when it is consistent', () => {
    const data = withCombination(weights, 0);
    expect(expectOptimum(data).notes.join()).toMatch(/Set aside 1/);
    expectOptimum(dualOf(data));
  });

  test('is a certificate when it is not', () => {
    const data = withCombination(weights, 1e-3);
    expect(expectRay(data, 'dual').iterations).toBe(0);
    expectRay(dualOf(data), 'primal');
  });
});

describe('with no constraints at all', () => {
  test('⟨F₀, Y⟩ is at most 0, or unbounded', () => {
    expectOptimum({
      ...written(
        [psd(2)],
        [],
        [
          [
            [-2, 1],
            [1, -2],
          ],
        ],
      ),
      value: 0,
    });
    expectRay(
      written(
        [psd(2)],
        [],
        [
          [
            [-1, 2],
            [2, -1],
          ],
        ],
      ),
      'primal',
    );
  });

  test('cᵀx is 0, or unbounded', () => {
    expectOptimum({ ...written([], [0], [], []), value: 0 });
    expectRay(written([], [2], [], []), 'dual');
  });
});

test('equalities alone fix the point', () => {
  const { solution } = expectOptimum({
    ...written([zero(2)], [1, 1], [[3, 1]], [[1, 1]], [[1, -1]]),
    value: 3,
  });
  expect([...solution.x]).toEqual([expect.closeTo(2, 9), expect.closeTo(1, 9)]);
});

test('opposite inequalities are solved as an equality, with multipliers of the right sign', () => {
  // Minimise x₁ + x₂ with x₁x₂ ≥ 1, x₁ ≥ 4 and 3x₁ ≤ 12.
  const data = written(
    [psd(2), nonnegative(2)],
    [1, 1],
    [
      [
        [0, -1],
        [-1, 0],
      ],
      [4, -12],
    ],
    [
      [
        [1, 0],
        [0, 0],
      ],
      [1, -3],
    ],
    [
      [
        [0, 0],
        [0, 1],
      ],
      [0, 0],
    ],
  );
  const result = expectOptimum({ ...data, value: 4.25 });
  expect(result.notes.join()).toMatch(/1 pair of opposite inequalities/);
  expect(result.clearCut).toBe(true);
});

test('a block falls into its unconnected parts', () => {
  const parts = plantedOptimum(4, [psd(3), psd(2), nonnegative(2)], 5);
  const order = [4, 0, 6, 2, 5, 1, 3];
  const joined = ([a, b, c]) => [
    new Matrix(7, 7)
      .setSubMatrix(a, 0, 0)
      .setSubMatrix(b, 3, 3)
      .setSubMatrix(c, 5, 5)
      .selection(order, order),
  ];
  const data = { ...parts, blocks: [psd(7)], F: parts.F.map(joined) };
  expectOptimum(data);
  expect(presolve(toProblem(data)).data.blocks).toEqual(expect.arrayContaining(parts.blocks));
});

describe('the bisection bound of a cycle, with its dense rank-one constraint', () => {
  const n = 48;
  const unit = (i, j) => new Matrix(n, n).set(i, j, 1).set(j, i, 1);
  const rows = Array.from({ length: n }, (_, i) => i);
  const adjacency = rows.reduce((sum, i) => sum.add(unit(i, (i + 1) % n)), new Matrix(n, n));
  const bisection = (imbalance) => ({
    blocks: [psd(n)],
    F: [adjacency, Matrix.ones(n, n), ...rows.map((i) => unit(i, i))].map((part) => [part]),
    cost: [imbalance * n * n, ...rows.map(() => 1)],
    // By symmetry Y mixes the projections on the adjacency matrix's two highest eigenspaces.
    value: 2 * n * (imbalance + (1 - imbalance) * Math.cos((2 * Math.PI) / n)),
  });

  test('is solved in a basis that makes it sparse', () => {
    expectOptimum(bisection(0.25));
    expect(presolve(toProblem(bisection(0.25))).data.entries.value.length).toBeLessThan(15 * n);
  });

  test('keeps its accuracy without an interior point, and says that there is none', () => {
    const result = solve(toProblem(bisection(0)));
    expect(result.accuracy).toBeLessThan(1e-7);
    expect(result.primalValue).toBeCloseTo(bisection(0).value, 5);
    expect(result.notes.join()).toMatch(/without an interior point/);
    expect(result.clearCut).toBe(false);
  });

  test('is optimal there, since by symmetry the all-ones vector is an eigenvector of Z', () => {
    expect(expectOptimum(bisection(0)).onFace).toBeUndefined();
  });

  test('is only approached once a chord breaks the symmetry, and is then solved on its face', () => {
    const withChords = (imbalance) => {
      const { F, ...rest } = bisection(imbalance);
      const chords = unit(0, 5).add(unit(0, 9)).add(unit(3, 20));
      return { ...rest, F: [[chords.add(adjacency)], ...F.slice(1)] };
    };
    const result = solve(toProblem(withChords(0)));
    expect(result).toMatchObject({ status: 'inconclusive', leaning: 'III', onFace: true });
    expect(result.iterations).toBeLessThan(20);
    expect(outside([psd(n)], slackAt(withChords(0), result.solution.x), false)).toBeLessThan(1e-7);
    expect(result.accuracy).toBeLessThan(1e-7);
    // An optimum that is only approached shows as a value that rises like the root of the imbalance.
    const [small, large] = [1e-6, 1e-4].map(
      (imbalance) => solve(toProblem(withChords(imbalance))).primalValue - result.primalValue,
    );
    expect(large / small).toBeGreaterThan(9);
    expect(large / small).toBeLessThan(12);
  });

  test('gives its ray for the whole problem where the face is infeasible', () => {
    const { cost, ...rest } = bisection(0);
    expectRay({ ...rest, cost: cost.with(1, -1) }, 'dual');
  });
});

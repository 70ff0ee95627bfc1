import { inverse, Matrix } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { readProblem } from '../../../server/src/formats/read';
import { presolve } from '../../../server/src/solver/presolve/presolve';
import { solve } from '../../../server/src/solver/solve';
import { generator } from '../../support/generator';
import { plantedLinear } from '../explain/planted.mjs';
import { expectOptimum, expectRay } from './judge';
import {
  dualOf,
  inAwkwardUnits,
  nonnegative,
  plantedOptimum,
  plantedRay,
  psd,
  randomShape,
  secondOrder,
  toProblem,
} from './planted';

const SEEDS = Array.from({ length: 40 }, (_, seed) => ({ seed, ...randomShape(seed) }));

describe('planted optima on random cones', () => {
  test.each([1, 0.25])('are found with a share %s of the entries filled', (density) => {
    for (const { seed, blocks, m } of SEEDS) expectOptimum(plantedOptimum(seed, blocks, m, density));
  });

  test('are found when stated with matrix variables, mostly on the other side', () => {
    const duals = SEEDS.map(({ seed, blocks, m }) => dualOf(plantedOptimum(seed, blocks, m)));
    for (const data of duals) expectOptimum(data);
    expect(duals.filter((data) => presolve(toProblem(data)).swapped).length).toBeGreaterThan(10);
  });

  test('are found to the same digits in units 10¹² apart', () => {
    for (const { seed, blocks, m } of SEEDS) {
      const data = inAwkwardUnits(seed, plantedOptimum(seed, blocks, m), 6);
      const { status, primalValue } = solve(toProblem(data));
      expect(status).toBe('optimal');
      expect(Math.abs(primalValue - data.value) / (data.valueUnit + Math.abs(data.value))).toBeLessThan(1e-6);
    }
  });
});

describe.each([
  ['primal', 'dual'],
  ['dual', 'primal'],
])('planted rays against the %s', (side, other) => {
  const planted = SEEDS.map(({ seed, blocks, m }) => plantedRay(seed, blocks, m, side));

  test('are found, and change sides with the problem', () => {
    for (const data of planted) {
      expectRay(data, side);
      expectRay(dualOf(data), other);
    }
  });

  test('are found in any units', () => {
    planted.forEach((data, seed) =>
      expect(solve(toProblem(inAwkwardUnits(seed, data, 6))).status).toBe(`${side}_infeasible`),
    );
  });
});

test.each([
  ['a dense block', [psd(37)], 50, 1],
  ['a sparse block', [psd(61)], 90, 0.002],
  ['many tiny blocks', Array.from({ length: 60 }, (_, b) => psd(2 + (b % 3))), 40, 0.05],
  ['a linear program', [nonnegative(150)], 60, 0.5],
  ['large second-order cones', [secondOrder(70), secondOrder(45)], 50, 1],
])('%s, past the sizes of the kernels’ tiles', (_, blocks, m, density) => {
  expectOptimum(plantedOptimum(5, blocks, m, density));
});

test('a ray is sharp even where all rays lie on the boundary', () => {
  // P ⪰ I and AᵀP + PA ⪯ −I for an A with stable and unstable modes. Every ray vanishes on the stable ones.
  for (let n = 2; n <= 8; n++) {
    const T = Matrix.rand(n, n, { random: generator(n).signed }).add(Matrix.eye(n).mul(2));
    const A = T.mmul(Matrix.diag(Array.from({ length: n }, (_, i) => (i % 3 ? -1 - i : 1)))).mmul(inverse(T));
    const F = [[Matrix.eye(n), Matrix.eye(n)]];
    for (let i = 0; i < n; i++) {
      for (let j = 0; j <= i; j++) {
        const P = new Matrix(n, n).set(i, j, 1).set(j, i, 1);
        F.push([P, P.mmul(A).add(A.transpose().mmul(P)).neg()]);
      }
    }
    const result = expectRay({ blocks: [psd(n), psd(n)], F, cost: F.slice(1).map(() => 0) }, 'primal');
    expect(result.accuracy).toBeLessThan(1e-9);
  }
});

test.each([100, 150, 200])('a ray whose gain is tiny beside its size is found in %i variables', (size) => {
  const { model } = readProblem(JSON.stringify(plantedLinear(500, size).problem));
  const { status, accuracy, iterations } = solve(model.problem);
  expect(status).toBe('primal_infeasible');
  expect(accuracy).toBeLessThan(1e-9);
  expect(iterations).toBeLessThan(25);
});

test('a tolerance that doubles cannot meet ends the run long before the iteration limit', () => {
  for (const { seed, blocks, m } of SEEDS) {
    const data = plantedOptimum(seed, blocks, m);
    const { stop, iterations } = solve(toProblem({ ...data, cost: data.cost.map(() => 0) }), {
      tolerance: 1e-18,
    });
    expect(stop).not.toBe('iteration-limit');
    expect(iterations).toBeLessThan(75);
  }
});

test.each([
  ['12 poles', 12, (k) => k + 1],
  ['20 poles', 20, (k) => k + 1],
  ['poles five decades apart', 20, (k) => 10 ** (-2 + (5 * k) / 19)],
])('the H∞ norm of Σ 1/(s + p) with %s, where the Schur complement’s terms cancel', (_, n, pole) => {
  const poles = Array.from({ length: n }, (_, k) => pole(k));
  const { model } = readProblem(
    JSON.stringify({
      data: { A: Matrix.diag(poles).neg().to2DArray(), B: poles.map(() => 1) },
      variables: { P: `psd ${n}`, g: 'scalar' },
      minimize: 'g',
      constraints: { gain: "[A'*P + P*A, P*B, B; B'*P, -g, 0; B', 0, -g] << 0" },
    }),
  );
  const { status, primalValue } = solve(model.problem);
  expect(status).toBe('optimal');
  expect(primalValue / poles.reduce((sum, p) => sum + 1 / p, 0)).toBeCloseTo(1, 6);
});

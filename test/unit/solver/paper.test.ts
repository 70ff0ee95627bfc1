// The claims of de Klerk, Roos and Terlaky, checked on the iterates with ml-matrix.
import { Matrix } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { withWorkspace } from '../../../server/src/linalg/workspace';
import { DoubleSpace } from '../../../server/src/solver/double-space';
import { Layout } from '../../../server/src/solver/layout';
import { Path } from '../../../server/src/solver/path';
import { solve } from '../../../server/src/solver/solve';
import { coldStart } from '../../../server/src/solver/start';
import { expectOptimum } from './judge';
import {
  inner,
  matricesOf,
  nonnegative,
  plantedOptimum,
  plantedRay,
  psd,
  secondOrder,
  slackAt,
  spectrum,
  toProblem,
  written,
} from './planted';

const blocks = [psd(4), nonnegative(3), secondOrder(3)];
const identity = [Matrix.eye(4), Matrix.eye(3), Matrix.diag([1, 0, 0])];
const DEGREE = 4 + 3 + 1;
const minus = (A, B) => A.map((part, b) => Matrix.sub(part, B[b]));

/** The first iterates from the identity, in the paper's letters. */
function iterates(data, count) {
  return withWorkspace((workspace) => {
    const layout = new Layout(toProblem(data));
    const space = new DoubleSpace(workspace, layout);
    const path = new Path(space, coldStart(space, 1, 1).at);
    return Array.from({ length: count }, (_, k) => {
      if (k > 0) expect(path.step()).toBe(true);
      const { x, Z, Y } = layout.toSolution(path.at, 1);
      const { tau, rho, theta } = path.at;
      return {
        X: matricesOf(blocks, Y),
        S: matricesOf(blocks, Z),
        y: [...x].map((v) => -v),
        tau,
        rho,
        theta,
      };
    });
  });
}

describe.each([
  ['a solvable problem', plantedOptimum(1, blocks, 5)],
  ['an infeasible one', plantedRay(2, blocks, 5, 'primal')],
  ['an unbounded one', plantedRay(3, blocks, 5, 'dual')],
])('the embedding (8) of %s', (_, data) => {
  const [A, b, C] = [data.F.slice(1), data.cost, data.F[0].map((part) => Matrix.mul(part, -1))];
  const barB = b.map((value, i) => value - inner(A[i], identity));
  const barC = minus(C, identity);
  const [alpha, beta] = [1 + inner(C, identity), DEGREE + 2];
  const dot = (u, v) => u.reduce((sum, value, i) => sum + value * v[i], 0);
  const nuOf = ({ X, y, tau }) => beta - dot(barB, y) + inner(barC, X) - tau * alpha;
  const points = iterates(data, 6);

  test('starts at the identity, where every product is 1', () => {
    expect(points[0]).toMatchObject({ X: identity, S: identity, tau: 1, rho: 1, theta: 1 });
    expect(nuOf(points[0])).toBeCloseTo(1, 12);
  });

  test('is feasible from the start on', () => {
    for (const { X, y, S, tau, rho, theta } of points) {
      A.forEach((each, i) => expect(inner(each, X) - tau * b[i] + theta * barB[i]).toBeCloseTo(0, 9));
      const rest = minus(
        slackAt(
          data,
          y.map((v) => -v),
          tau,
        ),
        S,
      ).map((part, k) => part.sub(Matrix.mul(barC[k], theta)));
      expect(Math.sqrt(inner(rest, rest))).toBeCloseTo(0, 9);
      expect(dot(b, y) - inner(C, X) + theta * alpha - rho).toBeCloseTo(0, 9);
    }
  });

  test('keeps θ = μ and ν = 1 as μ falls', () => {
    for (const point of points) {
      const { X, S, tau, rho, theta } = point;
      expect((inner(X, S) + tau * rho) / (DEGREE + 1) / theta).toBeCloseTo(1, 5);
      expect(nuOf(point)).toBeCloseTo(1, 8);
    }
    expect(points.at(-1).theta).toBeLessThan(1e-2);
  });

  test('has orthogonal differences (Lemma 2.1)', () => {
    const [p, q] = [points[1], points[4]];
    const [dX, dS] = [minus(p.X, q.X), minus(p.S, q.S)];
    expect(inner(dX, dX) * inner(dS, dS)).toBeGreaterThan(1e-4);
    const scalars = (p.tau - q.tau) * (p.rho - q.rho) + (p.theta - q.theta) * (nuOf(p) - nuOf(q));
    expect(inner(dX, dS) + scalars).toBeCloseTo(0, 9);
  });
});

test('the limit has maximal rank where the optimum is not unique (Theorem 2.1)', () => {
  // Minimise vᵀYv under trace Y = 1. Every Y on the plane across v is optimal, and some have rank 1.
  const v = Matrix.columnVector([1, 2, 2]);
  const data = written([psd(3)], [1], [v.mmul(v.transpose()).neg().to2DArray()], [Matrix.eye(3).to2DArray()]);
  const { solution } = expectOptimum({ ...data, value: 0 });
  const [least, middle] = spectrum(matricesOf(data.blocks, solution.Y)[0]);
  expect(least).toBeLessThan(1e-7);
  expect(middle).toBeGreaterThan(0.1);
});

test.each([
  ['I', 'optimal', plantedOptimum(1, blocks, 5)],
  ['II', 'primal_infeasible', plantedRay(2, blocks, 5, 'primal')],
  // [x 1; 1 0] ⪰ 0 fails for every x, yet ever more narrowly.
  [
    'III',
    'inconclusive',
    written(
      [psd(2)],
      [0],
      [
        [
          [0, -1],
          [-1, 0],
        ],
      ],
      [
        [
          [1, 0],
          [0, 0],
        ],
      ],
    ),
  ],
  // x₁x₂ ≥ 1 brings x₁ near 0, but never there.
  [
    'III',
    'inconclusive',
    written(
      [psd(2)],
      [1, 0],
      [
        [
          [0, -1],
          [-1, 0],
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
  ],
])('τ and ρ tell case %s of Theorem 3.1', (leaning, status, data) => {
  expect(solve(toProblem(data))).toMatchObject({ leaning, status });
});

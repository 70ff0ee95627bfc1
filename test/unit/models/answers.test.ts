import { EigenvalueDecomposition, inverse, Matrix } from 'ml-matrix';
import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { readJsonProblem } from '../../../server/src/formats/json/read';
import { lint } from '../../../server/src/lint/lint';
import { TEMPLATES } from '../../../server/src/service/model/templates';
import { solve } from '../../../server/src/solver/solve';
import { modelOf } from './support';

/** `expected` is the optimal value, or another status. */
function expectAnswer(file, expected) {
  const { status, primalValue } = solve(modelOf(file).problem);
  expect(status).toBe(typeof expected === 'string' ? expected : 'optimal');
  if (status === 'optimal')
    expect(Math.abs(primalValue - expected) / (1 + Math.abs(expected))).toBeLessThan(1e-6);
}

/** The least xᵀQx with A x = b is bᵀ (A Q⁻¹ Aᵀ)⁻¹ b. */
function leastQuadratic(Q, A, b) {
  const [rows, column] = [new Matrix(A), Matrix.columnVector(b)];
  return column
    .transpose()
    .mmul(inverse(rows.mmul(inverse(new Matrix(Q))).mmul(rows.transpose())))
    .mmul(column)
    .get(0, 0);
}

/** By symmetry R₁₂ = R₂₃ = a, and on the cone's boundary R₁₃ = 2a² − 1; search along that curve. */
function nearestCorrelation() {
  const distances = Array.from({ length: 100_001 }, (_, k) => k / 100_000).map(
    (a) => 4 * (1 - a) ** 2 + 2 * (2 * a * a - 1) ** 2,
  );
  return Math.sqrt(distances.reduce((least, distance) => Math.min(least, distance)));
}

const EXAMPLES = {
  'h-infinity': 1 / (0.4 * Math.sqrt(1 - 0.2 ** 2)),
  // AᵀP + PA = −I gives P₁₂ = 1/8, P₂₂ = 5/8 and P₁₁ = 21/8.
  lyapunov: 13 / 4,
  'max-cut': (25 + 5 * Math.sqrt(5)) / 8,
  'nearest-correlation': nearestCorrelation(),
  // The target binds, and no weight is zero.
  portfolio: leastQuadratic(
    [
      [16, 8, -8],
      [8, 100, 90],
      [-8, 90, 324],
    ],
    [
      [1, 1, 1],
      [3, 6, 9],
    ],
    [1, 6],
  ),
  'sum-of-squares': 3 * 2 ** 4 - 4 * 2 ** 3 - 12 * 2 ** 2 + 5,
  // (A1 + A2)/2 has the eigenvalue 1.
  'switched-system': 'primal_infeasible',
};

test.each(readdirSync('examples').filter((name) => name.endsWith('.sdp.json')))('the example %s', (name) => {
  const text = readFileSync(`examples/${name}`, 'utf8');
  expect(lint(readJsonProblem(text), { costly: true })).toEqual([]);
  expectAnswer(text, EXAMPLES[name.replace('.sdp.json', '')]);
});

const STARTERS = {
  'Matrix variable': 1,
  'Linear matrix inequality': 1.5,
  // The trace of the Riccati solution [√3, 1; 1, √3].
  'State feedback': 2 * Math.sqrt(3),
  // Helstrom's bound.
  'Quantum state discrimination': (1 + Math.SQRT1_2) / 2,
  // At x = (2.5, 0.5).
  'Quadratic program': 5.75,
  // At x = (1, 1)/√2.
  'Second-order cone program': Math.sqrt(6) * (2 - Math.SQRT1_2),
  'Standard form': 1,
};

test.each(TEMPLATES)('the template $label', ({ label, text }) => {
  expect(lint(readJsonProblem(text), { costly: true })).toEqual([]);
  expectAnswer(text, STARTERS[label]);
});

describe('ranges and blocks', () => {
  const data = {
    bell: [1, 0, 0, 1],
    B: [
      [1, 2],
      [3, 4],
    ],
  };

  test.each([
    // The partial trace over the second system.
    ["bell'*X*bell", 'X(1:2:4, 1:2:4) + X(2:2:end, 2:2:end) == eye(2)', 4],
    ['X(4,4)', 'diag(X)(end:-1:1) == [1; 2; 3; 4]', 1],
    ['trace(X)', "X == [eye(2), B; 0, 0]*[eye(2), 0; B', 0]", 32],
    ['X(3,3)', "X == [eye(2), 0; B, 0]*[eye(2), B'; 0, 0]", 5],
  ])('maximize %s with %s', (maximize, constraint, expected) => {
    const { primalValue } = solve(
      modelOf({ data, variables: { X: 'psd 4' }, maximize, constraints: { constraint } }).problem,
    );
    expect(primalValue).toBeCloseTo(expected, 4);
  });
});

describe('convex functions', () => {
  const data = {
    a: [3, 4],
    S: [
      [2, 1],
      [1, 2],
    ],
    J: [
      [1, 1],
      [1, 1],
    ],
  };
  const variables = { x: 'vector 2', t: 'scalar' };

  test.each([
    ['minimize', 'norm(x) + 2*norm(x - a)', [], 5],
    ['maximize', '1 - sum_squares(x - a)/5', ['x <= 0'], -4],
    ['maximize', 'quad(x, -S) + 6*sum(x)', [], 6],
    ['minimize', 'quad(x, J) - 2*sum(x)', [], -1],
    ['minimize', 'quad(x, J) - x(1)', [], 'dual_infeasible'],
    ['minimize', 't', ['quad(x - a, J) <= t', 'x <= 1'], 25],
    ['minimize', 't', ['quad(x, S) <= 1', 'sum(x) >= 1', 't >= 0'], 'primal_infeasible'],
    ['maximize', 'sum(x)', ['6 >= quad(x, S)'], 2],
    ['minimize', 'lambda_max(S + diag(x))', ['sum(x) == 0'], 3],
    ['maximize', 'lambda_min(S - t*J)', ['t >= 1'], 1],
    ['minimize', 'norm([norm(x), norm(x - a)])', [], 5 / Math.SQRT2],
    ['minimize', 'sum_squares(norm(x - a) + 1)', ['x == 0'], 36],
    ['maximize', 'dot(a, x)', ['S >> norm(x)*eye(2)'], 5],
    ['minimize', 't', ['[norm(x); norm(x - a)] <= t'], 2.5],
    ['minimize', 't + lambda_max(S)', ['t >= lambda_min(S)'], 4],
  ])('%s %s with %j', (sense, objective, constraints, expected) => {
    expectAnswer({ data, variables, [sense]: objective, constraints: { ...constraints } }, expected);
  });

  const wave = (rows, columns) =>
    Matrix.from1DArray(
      rows,
      columns,
      Array.from({ length: rows * columns }, (_, k) => Math.sin(k * k + 1)),
    );

  test.each([10, 30, 120])('a dense quadratic of order %i with 17 digits', (n) => {
    const F = wave(n, 2 * n);
    const Q = F.mmul(F.transpose())
      .to2DArray()
      .map((row, i, all) => row.map((entry, j) => (j < i ? all[j][i] : entry)));
    const file = {
      data: { Q },
      variables: { x: `vector ${n}` },
      minimize: 'quad(x, Q)',
      constraints: { total: 'sum(x) == 1' },
    };
    expect(modelOf(file).problem.exact()).not.toBeNull();
    expectAnswer(file, leastQuadratic(Q, [Array(n).fill(1)], [1]));
  });

  test.each([1e-3, 1, 1e3, 1e4])('a quadratic in units of %d', (k) => {
    const file = { data: { a: [3 * k, 4 * k] }, variables: { x: 'vector 2' } };
    const run = (goal) => solve(modelOf({ ...file, ...goal }).problem);
    const fit = run({ minimize: 'sum_squares(x - a)', constraints: { c: 'x <= 0' } });
    const ball = run({ maximize: 'dot(a, x)', constraints: { c: `quad(x, eye(2)) <= ${k * k}` } });
    expect([fit.status, ball.status]).toEqual(['optimal', 'optimal']);
    expect(fit.primalValue / k ** 2).toBeCloseTo(25, 4);
    expect(ball.primalValue / k ** 2).toBeCloseTo(5, 4);
  });

  test.each([50, 2500])('the least sum of %i squares is their variance', (n) => {
    const b = wave(n, 1)
      .to1DArray()
      .map((entry) => Math.round(100 * entry));
    const mean = b.reduce((sum, entry) => sum + entry) / n;
    const least = b.reduce((sum, entry) => sum + (entry - mean) ** 2, 0);
    expectAnswer({ data: { b }, variables: { t: 'scalar' }, minimize: 'sum_squares(b - t)' }, least);
  });

  test('the largest eigenvalue as the least bound', () => {
    const F = wave(8, 8);
    const largest = Math.max(...new EigenvalueDecomposition(Matrix.add(F, F.transpose())).realEigenvalues);
    expectAnswer(
      {
        data: { F: F.to2DArray() },
        variables,
        minimize: "lambda_max(F + F' - t*eye(8)) + t",
        constraints: { c: 't == 1' },
      },
      largest,
    );
  });
});

import { CholeskyDecomposition, EigenvalueDecomposition, inverse, Matrix } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { cholesky, invertFactored, multiply, solveFactored } from '../../server/src/linalg/dense';
import { findDependencies } from '../../server/src/linalg/dependence';
import { LANCZOS_STEPS } from '../../server/src/linalg/kernels.generated';
import { compress, OuterProducts, sparseRows } from '../../server/src/linalg/sparse';
import { eigenvalues, indefiniteness } from '../../server/src/linalg/spectrum';
import { withWorkspace } from '../../server/src/linalg/workspace';
import { buildProblem } from '../../server/src/problem/build';
import { generator } from '../support/generator';

const random = (rows, columns, seed) => Matrix.random(rows, columns, { random: generator(seed).signed });
const symmetric = (n, seed) => random(n, n, seed).add(random(n, n, seed).transpose());
const definite = (n, seed) => symmetric(n, seed).add(Matrix.eye(n, n, 4 * Math.sqrt(n)));
const matrixOf = (values, n) => Matrix.from1DArray(n, values.length / n, Array.from(values));
const distance = (a, b) => Matrix.sub(a, b).abs().max();
const lower = (a) =>
  a.clone().apply(function (i, j) {
    if (j > i) this.set(i, j, 0);
  });
const spectrum = (a) =>
  new EigenvalueDecomposition(a, { assumeSymmetric: true }).realEigenvalues.sort((x, y) => x - y);

// Sizes on each side of a tile, a task and a panel.
describe.each([1, 2, 3, 4, 5, 7, 31, 33, 97, 203])('order %i, against ml-matrix', (n) => {
  test('product', () =>
    withWorkspace((workspace) => {
      const [a, b, c] = [1, 2, 3].map((seed) => random(n, n, seed));
      const [left, right, out] = [a, b, c].map((m) => workspace.doublesFrom(m.to1DArray()));
      multiply(workspace, out.byteOffset, left.byteOffset, right.byteOffset, n, true);
      expect(distance(matrixOf(out, n), a.mmul(b).add(c))).toBeLessThan(1e-12);
      multiply(workspace, right.byteOffset, left.byteOffset, right.byteOffset, n);
      expect(distance(matrixOf(right, n), a.mmul(b))).toBeLessThan(1e-12);
    }));

  test('factor, solve and inverse', () =>
    withWorkspace((workspace) => {
      const [a, b] = [definite(n, 4), random(n, 1, 5)];
      const [l, x, out] = [a, b, a].map((m) => workspace.doublesFrom(m.to1DArray()));
      const oracle = new CholeskyDecomposition(a);
      expect(cholesky(workspace, l.byteOffset, n)).toBe(0);
      expect(distance(lower(matrixOf(l, n)), oracle.lowerTriangularMatrix)).toBeLessThan(1e-12);
      solveFactored(workspace, l.byteOffset, n, x.byteOffset);
      expect(distance(matrixOf(x, n), oracle.solve(b))).toBeLessThan(1e-12);
      invertFactored(workspace, out.byteOffset, l.byteOffset, n);
      expect(distance(matrixOf(out, n), inverse(a))).toBeLessThan(1e-12);
    }));

  test('sparse factor', () =>
    withWorkspace((workspace) => {
      const a = definite(n, 4).apply(function (i, j) {
        if (i !== j && (i + j) % 7 !== 0) this.set(i, j, 0);
      });
      const oracle = new CholeskyDecomposition(a).lowerTriangularMatrix;
      const places = oracle.to1DArray().flatMap((value, k) => (value !== 0 && k % (n + 1) ? [k] : []));
      const [rows, columns] = [places.map((k) => Math.floor(k / n)), places.map((k) => k % n)];
      const negated = sparseRows(workspace, compress(rows, columns, places, n));
      const l = workspace.doublesFrom(a.to1DArray());
      expect(workspace.kernels.factorSparse(l.byteOffset, n, negated.address)).toBe(1);
      expect(distance(lower(matrixOf(l, n)), oracle)).toBeLessThan(1e-12);
      expect([...negated.value]).toEqual(places.map((k) => -l[k]));
      l.set(a.set(n - 1, n - 1, -1).to1DArray());
      expect(workspace.kernels.factorSparse(l.byteOffset, n, negated.address)).toBe(0);
    }));

  test('eigenvalues', () => {
    const a = symmetric(n, 6).sub(Matrix.eye(n, n, 3));
    const expected = spectrum(a);
    expect(distance(matrixOf(eigenvalues(a.to1DArray(), n), n), matrixOf(expected, n))).toBeLessThan(1e-11);
    expect(indefiniteness(a.to1DArray(), n)).toBeCloseTo(-expected[0], 10);
    expect(indefiniteness(definite(n, 6).to1DArray(), n)).toBe(0);
    for (const lonely of [1, -1000]) {
      const padded = Matrix.eye(n + 2, n + 2, lonely).setSubMatrix(a, 1, 1);
      expect(indefiniteness(padded.to1DArray(), n + 2)).toBeCloseTo(Math.max(-expected[0], -lonely), 10);
    }
  });

  test('Lanczos', () =>
    withWorkspace((workspace) => {
      const [a, d] = [definite(n, 7), symmetric(n, 8).sub(Matrix.eye(n, n, 3))];
      const [l, step] = [a, d].map((m) => workspace.doublesFrom(m.to1DArray()).byteOffset);
      cholesky(workspace, l, n);
      const back = inverse(new CholeskyDecomposition(a).lowerTriangularMatrix);
      const work = workspace.scratch((LANCZOS_STEPS + 2) * (n + 2));
      const found = workspace.kernels.lanczos(n, l, 0, step, 0, 0, 1e-3, work);
      expect(found / spectrum(back.mmul(d).mmul(back.transpose()))[0]).toBeCloseTo(1, 2);
    }));

  test('outer products of sparse and dense vectors', () =>
    withWorkspace((workspace) => {
      const { uniform, signed } = generator(9);
      const vectors = Matrix.zeros(250, n).apply(function (k, j) {
        if (uniform() < (k % 7 ? 0.9 : 0.1)) this.set(k, j, signed());
      });
      const triplets = vectors.to2DArray().flatMap((row, k) => row.flatMap((v, j) => (v ? [[k, j, v]] : [])));
      const [rows, columns, values] = [0, 1, 2].map((field) => triplets.map((triplet) => triplet[field]));
      const products = new OuterProducts(workspace, compress(rows, columns, values, 250), n);
      products.weights.set(random(250, 1, 10).to1DArray());
      const out = workspace.doubles(n * n);
      products.addTo(out.byteOffset);
      const expected = vectors
        .transpose()
        .mmul(vectors.clone().mulColumnVector(Array.from(products.weights)));
      expect(distance(lower(matrixOf(out, n)), lower(expected))).toBeLessThan(1e-12);
    }));
});

test('a skipped pivot leaves the other unknowns right', () =>
  withWorkspace((workspace) => {
    const a = workspace.doublesFrom([4, 4, 2, 4, 4, 2, 2, 2, 5]);
    const x = workspace.doublesFrom([8, 8, 12]);
    expect(cholesky(workspace, a.byteOffset, 3, workspace.doublesFrom([1e-9, 1e-9, 1e-9]).byteOffset)).toBe(
      1,
    );
    solveFactored(workspace, a.byteOffset, 3, x.byteOffset);
    expect(Array.from(x)).toEqual([1, expect.closeTo(0, 12), 2]);
  }));

test('dependencies come with their weights, and nearly dependent matrices are kept apart', () => {
  const rows = [
    [1, 2, 0, 0],
    [0, 1e6, 1e6, 0],
    [3, 5, -1, 0],
    [0, 0, 0, 0],
    [1, 2.000001, 0, 0],
    [1, 1, 1, 1],
  ];
  const problemWith = (cost) =>
    buildProblem({
      cost,
      blocks: [{ cone: 'nonnegative', size: 4 }],
      entries: rows.flatMap((row, i) => row.map((value, j) => [i + 1, 0, j, j, value])),
    });
  const terms = [
    [0, expect.closeTo(3, 8)],
    [1, expect.closeTo(-1e-6, 14)],
  ];
  expect(findDependencies(problemWith([1, 1e6, 2, 0, 1, 1]))).toEqual([
    { variable: 2, terms, mismatch: 0 },
    { variable: 3, terms: [], mismatch: 0 },
  ]);
  expect(findDependencies(problemWith([1, 1e6, 3, 5, 1, 1])).map((found) => found.mismatch)).toEqual([
    expect.closeTo(1, 8),
    5,
  ]);
});

test.each([384, 702])('a solve of order %i, which threads share, recovers the planted vector', (n) =>
  withWorkspace((workspace) => {
    workspace.useThreads(2);
    const [a, planted] = [definite(n, 4), random(n, 1, 5)];
    const [l, x] = [a, a.mmul(planted)].map((m) => workspace.doublesFrom(m.to1DArray()));
    cholesky(workspace, l.byteOffset, n);
    solveFactored(workspace, l.byteOffset, n, x.byteOffset);
    expect(distance(matrixOf(x, n), planted)).toBeLessThan(1e-12);
  }),
);

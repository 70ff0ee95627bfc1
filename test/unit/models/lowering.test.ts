import fc from 'fast-check';
import Fraction from 'fraction.js';
import { describe, expect, test } from 'vitest';
import { readJsonProblem } from '../../../server/src/formats/json/read';
import { formatRational, toDouble } from '../../../server/src/problem/rational';
import { modelOf } from './support';

/** The entries as `matrix block row column value`, with exact values. */
function listed({ entries: { matrix, block, row, column }, exact }) {
  return exact()
    .value.map((value, k) => `${matrix[k]} ${block[k]} ${row[k]} ${column[k]} ${formatRational(value)}`)
    .sort();
}

// Stored proofs and solutions refer to this layout, so it must not change.
test('the layout of a model', () => {
  const text = JSON.stringify({
    variables: { t: 'scalar', X: 'psd 2' },
    maximize: '0.1 + t/3 - sum_squares(X(1,2))',
    constraints: { objective: 'X == t*[1, 2; 2, 3]', ball: 'norm([t, 1]) <= 2', row: '[t, X(2,2)] >= 0.5' },
  });
  const { problem, source } = modelOf(text);
  expect(problem.blocks.map(({ cone, size }) => `${cone} ${size}`)).toEqual([
    'psd 2',
    'psd 2',
    'zero 3',
    'nonnegative 3',
    'second-order 3',
  ]);
  expect([problem.sense, problem.offset, ...problem.exact().cost.map(formatRational)]).toEqual([
    'maximise',
    0.1,
    '-1/3',
    '0',
    '0',
    '0',
    '1',
    '0',
  ]);
  expect(listed(problem)).toEqual(
    [
      ...['2 0 0 0 1', '3 0 0 1 1', '4 0 1 1 1'],
      ...['5 1 0 0 1', '3 1 0 1 1', '0 1 1 1 -1'],
      ...['2 2 0 0 1', '1 2 0 0 -1', '3 2 1 1 1', '1 2 1 1 -2', '4 2 2 2 1', '1 2 2 2 -3'],
      ...['0 3 0 0 -2', '6 3 0 0 -1', '6 4 0 0 1', '1 4 1 1 1', '0 4 2 2 -1'],
      ...['1 3 1 1 1', '0 3 1 1 1/2', '4 3 2 2 1', '0 3 2 2 1/2'],
    ].sort(),
  );
  const rows = (block, first, count) => ({ block, first, count });
  expect(source.constraints()).toMatchObject([
    { name: 'X >> 0', role: 'domain', relation: '>>', parts: [rows(0, 0, 2)] },
    { name: "objective'", role: 'objective', parts: [rows(1, 0, 2)] },
    { name: 'objective', role: 'constraint', relation: '==', parts: [rows(2, 0, 3)], triangle: 2 },
    { name: 'ball', relation: '<=', parts: [rows(3, 0, 1), rows(4, 0, 3)] },
    { name: 'row', relation: '>=', parts: [rows(3, 1, 2)], shape: [1, 2] },
  ]);
  expect(source.variables().map(({ name, indices }) => [name, ...indices])).toEqual([
    ['t', 0],
    ['X', 1, 2, 2, 3],
  ]);
  const written = (k) => text.slice(source.entrySpan(k).start, source.entrySpan(k).end).split(':')[0];
  const owners = Array.from(problem.entries.block, (block, k) => `${block} ${written(k)}`);
  expect([...new Set(owners)]).toEqual([
    '0 "X"',
    '1 "maximize"',
    '2 "objective"',
    '3 "ball"',
    '4 "ball"',
    '3 "row"',
  ]);
});

test('the layout of the standard form, with each entry traced to its number', () => {
  const text = `{"C": [[2, 0.25], [0.25, 3]], "b": [7, 8], "relation": ["<=", "=="],
    "A": [[[4, 0], [0, 0]], {"size": [2, 2], "entries": [[2, 1, 5], [1, 2, 5]]}]}`;
  const { problem, source } = modelOf(text);
  const written = ({ start, end }) => text.slice(start, end);
  expect([...problem.cost]).toEqual([2, 0.5, 3]);
  expect([0, 1, 2].map((i) => written(source.costSpan(i)))).toEqual(['2', '0.25', '3']);
  expect(listed(problem)).toEqual([
    '0 1 0 0 -7',
    '0 2 0 0 8',
    '1 0 0 0 1',
    '1 1 0 0 -4',
    '2 0 0 1 1',
    '2 2 0 0 10',
    '3 0 1 1 1',
  ]);
  expect([3, 4, 5, 6].map((k) => written(source.entrySpan(k))).sort()).toEqual(['4', '5', '7', '8']);
  expect(source.constraints().map(({ name }) => name)).toEqual(['X >> 0', 'constraint 1', 'constraint 2']);
});

test('a function that is multiplied by zero leaves no unbounded scalar behind', () => {
  const { problem } = modelOf({
    data: { weight: 0 },
    variables: { x: 'vector 2' },
    minimize: 'sum(x) + weight*norm([norm(x), 1])',
  });
  expect([[...problem.cost], problem.blocks]).toEqual([[1, 1], []]);
});

test('a rational norm of data is exact, and any other is said to be rounded', () => {
  const file = (v) => ({ variables: { x: 'scalar' }, minimize: `x/norm(${v})` });
  expect(modelOf(file('[0.3, 0.4]')).problem.exact().cost.map(formatRational)).toEqual(['2']);
  const { problem, notes } = modelOf(file('[1, 1]'));
  expect(problem.cost[0]).toBeCloseTo(Math.SQRT1_2, 15);
  expect(problem.exact()).toBeNull();
  expect(notes).toEqual([expect.stringContaining('`norm([1, 1])` is rounded')]);
});

test('an eigenvalue of data is exact where it is a short decimal', () => {
  const file = (source) => ({ variables: { x: 'scalar' }, minimize: `x*${source}` });
  const costOf = (source) => modelOf(file(source)).problem.exact()?.cost.map(formatRational);
  expect(costOf('lambda_max([0.2, 0.1; 0.1, 0.2])')).toEqual(['3/10']);
  expect(costOf('lambda_min(ones(3))')).toEqual(['0']);
  expect(costOf('lambda_min([1, 1; 1, 0])')).toBeUndefined();
  expect(modelOf(file('lambda_min([1, 1; 1, 0])')).problem.cost[0]).toBeCloseTo((1 - Math.sqrt(5)) / 2, 14);
});

describe('quad', () => {
  const fileOf = (Q) => ({ data: { Q }, variables: { x: `vector ${Q.length}` }, minimize: 'quad(x, Q)' });
  const gram = (F, scale) =>
    F.map((a) => F.map((b) => a.reduce((sum, entry, k) => sum + entry * b[k], 0) / scale));

  /** The least objective at x: each block's scalar must make up for the Schur complement at its corner. */
  function leastCost({ blocks, entries: { matrix, block, row, column } }, values, x) {
    const slacks = blocks.map(({ size }) =>
      Array.from({ length: size }, () => Array(size).fill(new Fraction(0))),
    );
    values.forEach((value, k) => {
      const line = slacks[block[k]][row[k]];
      line[column[k]] = line[column[k]].add(value.mul(matrix[k] === 0 ? -1 : (x[matrix[k] - 1] ?? 0)));
    });
    for (const Z of slacks) {
      for (let k = Z.length - 1; k > 0; k--) {
        expect(Z[k][k].compare(0)).toBe(1);
        for (let i = 0; i < k; i++) {
          if (!Z[i][k].equals(0))
            for (let j = i; j < k; j++) Z[i][j] = Z[i][j].sub(Z[i][k].mul(Z[j][k]).div(Z[k][k]));
        }
      }
    }
    return slacks.reduce((sum, Z) => sum.sub(Z[0][0]), new Fraction(0));
  }

  const factors = fc
    .tuple(fc.integer({ min: 1, max: 7 }), fc.integer({ min: 1, max: 7 }))
    .chain(([n, rank]) => {
      const list = (item, length) => fc.array(item, { minLength: length, maxLength: length });
      const entry = fc.oneof(fc.constant(0), fc.integer({ min: -99, max: 99 }));
      return fc.tuple(list(list(entry, rank), n), list(fc.integer({ min: -9, max: 9 }), n));
    });

  test('is exactly xᵀQx, whatever the rank and the zeros of Q', () => {
    const exact = ([F, x]) => {
      const { problem } = modelOf(fileOf(gram(F, 100)));
      const hundredths = gram(F, 1).reduce(
        (sum, line, i) => sum + line.reduce((part, q, j) => part + q * x[i] * x[j], 0),
        0,
      );
      expect(leastCost(problem, problem.exact().value, x).toFraction()).toBe(
        new Fraction(hundredths, 100).toFraction(),
      );
    };
    fc.assert(fc.property(factors, exact), { seed: 1, numRuns: 200 });
  });

  test('is exact for a long band, and for a long diagonal in few blocks', () => {
    const n = 300;
    const x = Array.from({ length: n }, (_, i) => i % 7);
    const valueOf = (Q) => {
      const { problem } = modelOf({ variables: { x: `vector ${n}` }, minimize: `quad(x, ${Q})` });
      expect(problem.blocks.length).toBe(n / 20);
      return leastCost(problem, problem.exact().value, x).valueOf();
    };
    const differences = `(eye(${n})(2:end, :) - eye(${n - 1}, ${n}))`;
    expect(valueOf(`${differences}'*${differences}`)).toBe(
      x.slice(1).reduce((sum, next, i) => sum + (next - x[i]) ** 2, 0),
    );
    expect(valueOf(`2*eye(${n})`)).toBe(x.reduce((sum, entry) => sum + 2 * entry ** 2, 0));
  });

  test('is refused once a singular Q is lowered by 1e-6', () => {
    const refused = ([F]) => {
      fc.pre(F.length > F[0].length && F.flat().some((entry) => entry !== 0));
      const text = JSON.stringify({ ...fileOf(gram(F, 1)), minimize: `quad(x, Q - 1e-6*eye(${F.length}))` });
      expect(readJsonProblem(text).diagnostics.map(({ code }) => code)).toEqual(['indefinite-quadratic']);
    };
    fc.assert(fc.property(factors, refused), { seed: 2, numRuns: 100 });
  });

  test('takes a singular Q that rounding has left barely indefinite, and says so', () => {
    const F = Array.from({ length: 12 }, (_, i) => [Math.sin(i + 1), Math.cos(3 * i), 10 ** (i % 4)]);
    const Q = gram(F, 1);
    const { model, diagnostics } = readJsonProblem(JSON.stringify(fileOf(Q)));
    expect(diagnostics.map(({ code }) => code)).toEqual(['rounded-data']);
    expect(model.problem.exact()).toBeNull();
    const values = Array.from(
      model.problem.entries.value,
      (value) => new Fraction(BigInt(Math.round(value * 2 ** 60)), 2n ** 60n),
    );
    const sum = Q.flat().reduce((a, b) => a + b);
    expect(toDouble(leastCost(model.problem, values, Array(12).fill(1))) / sum).toBeCloseTo(1, 12);
  });
});

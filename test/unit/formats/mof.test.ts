import { describe, expect, test } from 'vitest';
import { readProblem } from '../../../server/src/formats/read';
import { solve } from '../../../server/src/solver/solve';
import { read } from '../../fuzz/problems';

const termsOf = (row) =>
  Object.entries(row).flatMap(([variable, coefficient]) =>
    variable === '1' ? [] : { coefficient, variable },
  );
/** A row is coefficients by name, with the constant under 1. */
const affine = (row) => ({ type: 'ScalarAffineFunction', terms: termsOf(row), constant: row[1] ?? 0 });
const vector = (...rows) => ({
  type: 'VectorAffineFunction',
  terms: rows.flatMap((row, k) => termsOf(row).map((term) => ({ output_index: k + 1, scalar_term: term }))),
  constants: rows.map((row) => row[1] ?? 0),
});
const products = (pairs) =>
  Object.entries(pairs).map(([[a, b], coefficient]) => ({ coefficient, variable_1: a, variable_2: b }));
const quadratic = (pairs, row = {}) => ({
  type: 'ScalarQuadraticFunction',
  quadratic_terms: products(pairs),
  affine_terms: termsOf(row),
  constant: row[1] ?? 0,
});
const variable = (name) => ({ type: 'Variable', name });

function file(sense, objective, ...constraints) {
  return {
    version: { major: 1, minor: 7 },
    variables: [{ name: 'x' }, { name: 'y' }],
    objective: { sense, function: objective },
    constraints: constraints.map(([fn, set, name]) => ({ name, function: fn, set })),
  };
}

const [x, y, sum] = [{ x: 1 }, { y: 1 }, affine({ x: 1, y: 1 })];
const one = { 1: 1 };
const psd = (type, n) => ({ type: `PositiveSemidefiniteCone${type}`, side_dimension: n });
const scaled = (n) => ({ type: 'Scaled', set: psd('Triangle', n) });

test.each([
  [
    'scalar sets',
    2,
    'max',
    affine({ x: 1, y: -1, 1: 4 }),
    [affine({ x: 2, 1: 1 }), { type: 'LessThan', upper: 3 }],
    [variable('y'), { type: 'GreaterThan', lower: 3 }],
  ],
  [
    'an interval and an equality',
    5,
    'max',
    sum,
    [variable('x'), { type: 'Interval', lower: 1, upper: 2 }],
    [variable('y'), { type: 'EqualTo', value: 3 }],
  ],
  [
    'a box',
    -1,
    'min',
    affine({ x: 1, y: -1 }),
    [vector(x, y), { type: 'HyperRectangle', lower: [1, 0], upper: [3, 2] }],
  ],
  [
    'vector sets',
    3,
    'min',
    sum,
    [vector({ x: -1, 1: 1 }), { type: 'Nonpositives', dimension: 1 }],
    [vector({ x: 2, y: -1 }), { type: 'Zeros', dimension: 1 }],
    [vector(x), { type: 'Reals', dimension: 1 }],
  ],
  [
    'repeated terms',
    1,
    'min',
    variable('x'),
    [
      { ...affine({}), terms: [...termsOf(x), ...termsOf(x)] },
      { type: 'GreaterThan', lower: 2 },
    ],
  ],
  [
    'a second-order cone',
    5,
    'min',
    variable('x'),
    [vector(x, { 1: 3 }, { 1: 4 }), { type: 'SecondOrderCone', dimension: 3 }],
  ],
  [
    'a rotated cone',
    1.5,
    'min',
    variable('x'),
    [vector(x, { 1: 3 }, { 1: 3 }), { type: 'RotatedSecondOrderCone', dimension: 3 }],
  ],
  [
    'a long rotated cone',
    5,
    'min',
    variable('x'),
    [vector(x, { 1: 3 }, ...Array(30).fill(one)), { type: 'RotatedSecondOrderCone', dimension: 32 }],
  ],
  [
    'a long rotated cone in awkward units',
    1.5,
    'min',
    affine({ x: 1e-9 }),
    [
      vector(x, { 1: 1e-4 }, ...Array(30).fill({ 1: 100 })),
      { type: 'RotatedSecondOrderCone', dimension: 32 },
    ],
  ],
  [
    'a rotated cone of two entries',
    3,
    'min',
    sum,
    [vector({ x: 1, 1: -3 }, y), { type: 'RotatedSecondOrderCone', dimension: 2 }],
  ],
  [
    'a triangle, column by column',
    2,
    'max',
    variable('x'),
    [vector(one, {}, { 1: 9 }, x, {}, { 1: 4 }), psd('Triangle', 3)],
  ],
  ['a square that must be made symmetric', 4, 'max', sum, [vector(one, x, y, { 1: 4 }), psd('Square', 2)]],
  [
    'a square with rounding in it',
    2,
    'max',
    variable('x'),
    [vector(one, x, { x: 1 + 2e-16 }, { 1: 4 }), psd('Square', 2)],
  ],
  ['a scaled cone of order 2', 2 * Math.SQRT2, 'max', variable('x'), [vector(one, x, { 1: 4 }), scaled(2)]],
  [
    'a scaled cone of order 3',
    2 * Math.SQRT2,
    'max',
    variable('x'),
    [vector(one, {}, { 1: 9 }, x, {}, { 1: 4 }), scaled(3)],
  ],
  ['x² + xy + y² − 3x', -3, 'min', quadratic({ xx: 2, xy: 1, yy: 2 }, { x: -3 })],
  ['mirrored terms, which add up', -3, 'min', quadratic({ xx: 2, xy: 0.5, yx: 0.5, yy: 2 }, { x: -3 })],
  ['a concave objective', 8, 'max', quadratic({ xx: -2 }, { x: 2, 1: 7 })],
  ['a disc', 2, 'max', sum, [quadratic({ xx: 2, yy: 2 }), { type: 'LessThan', upper: 2 }]],
  [
    'a concave function above a bound',
    2,
    'max',
    sum,
    [quadratic({ xx: -2, yy: -2 }), { type: 'GreaterThan', lower: -2 }],
  ],
  [
    'a product with a parameter',
    2,
    'min',
    variable('x'),
    [quadratic({ xy: 1 }), { type: 'GreaterThan', lower: 6 }],
    [variable('y'), { type: 'Parameter', value: 3 }],
  ],
  [
    'a vector of quadratics',
    3,
    'max',
    variable('x'),
    [
      {
        type: 'VectorQuadraticFunction',
        constants: [-9],
        affine_terms: [],
        quadratic_terms: [{ output_index: 1, scalar_term: products({ xx: 2 })[0] }],
      },
      { type: 'Nonpositives', dimension: 1 },
    ],
  ],
])('%s gives %d', (_, value, ...parts) => {
  const result = solve(read(file(...parts)).model.problem);
  expect(result.status).toBe('optimal');
  expect(result.primalValue).toBeCloseTo(value, 6);
});

test('only √2 that cannot be avoided makes the data inexact', () => {
  const exact = (fn, set) => read(file('min', sum, [fn, set])).model.problem.exact() !== null;
  expect(exact(vector(one, x, y), scaled(2))).toBe(true);
  expect(exact(vector(one, x, y, {}, {}, one), scaled(3))).toBe(false);
});

test('integrality is relaxed, with a warning and a note', () => {
  const { diagnostics, model } = read(
    file(
      'max',
      sum,
      [variable('x'), { type: 'ZeroOne' }],
      [variable('y'), { type: 'Integer' }],
      [variable('y'), { type: 'LessThan', upper: 0.5 }],
    ),
  );
  expect(diagnostics).toMatchObject([{ code: 'integrality-relaxed', severity: 'warning' }]);
  expect(model.notes).toEqual([expect.stringContaining('relaxation')]);
  expect(solve(model.problem).primalValue).toBeCloseTo(1.5, 6);
});

test('names are kept and made unique, and spans lead to the text', () => {
  const bound = { type: 'GreaterThan', lower: 0.5 };
  const { text, model } = read(
    file(
      'min',
      sum,
      [affine({ x: 7 }), bound],
      [sum, bound, 'constraint 1'],
      [sum, bound, 'a'],
      [sum, bound, 'a'],
      [variable('y'), bound, ''],
    ),
  );
  const shown = ({ start, end }) => text.slice(start, end);
  const constraints = model.source.constraints();
  expect(constraints.map(({ name }) => name)).toEqual([
    'constraint 1_2',
    'constraint 1',
    'a',
    'a_2',
    'y >= 0.5',
  ]);
  expect(shown(constraints[2].span)).toBe('"a"');
  expect(shown(model.source.variables()[1].span)).toBe('"y"');
  expect(shown(model.source.entrySpan(model.problem.entries.value.indexOf(7)))).toBe('7');
});

describe('errors', () => {
  const errors = (source) => {
    const text = typeof source === 'string' ? source : JSON.stringify(source);
    const { model, diagnostics } = readProblem(text);
    expect(model).toBeNull();
    return diagnostics.map(({ code, span }) => `${code} ${text.slice(span.start, span.end)}`);
  };
  const atMost = { type: 'LessThan', upper: 1 };

  test.each([
    ['unsupported-feature "ExponentialCone"', vector(x, y, one), { type: 'ExponentialCone' }],
    ['unsupported-feature "Semicontinuous"', variable('x'), { type: 'Semicontinuous', lower: 1, upper: 2 }],
    ['unsupported-feature "toString"', variable('x'), { type: 'toString' }],
    ['unsupported-feature "ScalarNonlinearFunction"', { type: 'ScalarNonlinearFunction' }, atMost],
    ['dimension-mismatch 1000000000', vector(x, y), psd('Triangle', 1e9)],
    ['dimension-mismatch "LessThan"', vector(x), atMost],
    ['dimension-mismatch 2', { ...vector(x, y), constants: [0] }, { type: 'Zeros', dimension: 1 }],
    ['unknown-name "z"', variable('z'), atMost],
    ['invalid-field null', variable('x'), { type: 'LessThan', upper: null }],
    ['indefinite-quadratic "LessThan"', quadratic({ xy: 1 }), atMost],
    ['indefinite-quadratic "EqualTo"', quadratic({ xx: 1 }), { type: 'EqualTo', value: 1 }],
    ['indefinite-quadratic "Interval"', quadratic({ xx: 1 }), { type: 'Interval', lower: 1, upper: 2 }],
    ['indefinite-quadratic "EqualTo"', quadratic({ xx: -1 }), { type: 'EqualTo', value: 1 }],
  ])('%s', (expected, fn, set) => {
    expect(errors(file('min', sum, [fn, set]))).toEqual([expected]);
  });

  test('one does not hide the next', () => {
    expect(
      errors(file('max', quadratic({ xx: 1 }), [variable('a'), atMost], [variable('b'), atMost])),
    ).toEqual(['indefinite-quadratic "max"', 'unknown-name "a"', 'unknown-name "b"']);
  });

  test('versions, variables, objectives and numbers', () => {
    const plain = file('min', affine({ x: 123 }));
    expect(errors({ ...plain, version: { major: 0, minor: 5 } })).toEqual(['unsupported-feature 0']);
    expect(errors({ ...plain, variables: [{ name: 'x' }, { name: 'x' }] })).toEqual(['duplicate-entry "x"']);
    expect(errors(file('min', vector(x, y)))[0]).toMatch(/^unsupported-feature/);
    expect(errors(JSON.stringify(plain).replace('123', '1e999'))).toEqual(['number-out-of-range 1e999']);
  });
});

import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { canShift, shiftEdits } from '../../../server/src/formats/shift/index';
import { writeBareProblem } from '../../../server/src/formats/write/index';
import { buildProblem } from '../../../server/src/problem/build';
import { parseDecimal, rational } from '../../../server/src/problem/rational';
import { applyEdits } from '../../../server/src/problem/text';
import { exactTable, read, regularProblems } from '../../fuzz/problems';

/** The problem that the shifts must give, made without looking at the text. */
function expected({ problem }, shifts) {
  const { matrix, block, row, column } = problem.entries;
  const { value, cost, offset } = problem.exact();
  const entries = value.map((v, k) => [matrix[k], block[k], row[k], column[k], v]);
  const costs = [...cost];
  for (const { cost: i, constraint, row: r, amount } of shifts) {
    if (!constraint) {
      costs[i] = costs[i].add(amount);
      continue;
    }
    const [{ block: b, first, count }] = constraint.parts;
    const rows = problem.blocks[b].cone === 'psd' ? [...Array(count).keys()] : [first + r];
    for (const k of rows) entries.push([0, b, k, k, amount.neg()]);
  }
  return buildProblem({ ...problem, cost: costs, offset, entries });
}

function apply(reading, shifts) {
  const { edits, changes } = shiftEdits(reading, shifts);
  const text = applyEdits(reading.text, edits);
  expect(exactTable(read(text).model.problem), text).toEqual(exactTable(expected(reading.model, shifts)));
  return { text, words: changes.map(({ words }) => words) };
}

function shift(source, ...wanted) {
  const reading = read(source);
  const constraints = reading.model.source.constraints();
  const shifts = wanted.map(([name, row, amount]) => ({
    constraint: constraints.find((constraint) => constraint.name === name),
    row,
    amount: parseDecimal(amount),
  }));
  return apply(reading, shifts);
}

function everyRow({ model }, amounts) {
  let next = 0;
  return model.source
    .constraints()
    .filter((constraint) => canShift(model, constraint))
    .flatMap((constraint) => {
      const [{ block, count }] = constraint.parts;
      const whole = ['psd', 'second-order'].includes(model.problem.blocks[block].cone);
      return Array.from({ length: whole ? 1 : count }, (_, row) => ({
        constraint,
        row,
        amount: rational(amounts[next++ % amounts.length], 100),
      }));
    })
    .filter(({ amount }) => amount.n !== 0n);
}

describe('a JSON model', () => {
  const variables = { x: 'vector 3', y: 'vector 9', t: 'scalar', X: 'symmetric 2', M: 'matrix 2x3' };
  const data = {
    own: [1, 2, 3],
    shared: 5,
    S: [
      [1, 2],
      [2, 1],
    ],
  };
  test.each([
    ['X(1,2) >= 0.9', 0, 'X(1,2) >= 0.87', 'lower `c` from 0.9 to 0.87'],
    ['t <= -0.5', 0, 't <= -0.47', 'raise `c` from -0.5 to -0.47'],
    ['0.9 <= t', 0, '0.87 <= t', 'lower `c` from 0.9 to 0.87'],
    ['norm(x) <= t', 0, 'norm(x) <= t + 0.03', 'raise the right side of `c` by 0.03'],
    ['t <= shared', 0, 't <= shared + 0.03', 'raise the right side of `c` by 0.03'],
    ['X >> 0', 0, 'X >> -0.03*eye(2)', 'lower the right side of `c` from 0 to -0.03 I'],
    ['X << -eye(2)', 0, 'X << -0.97*eye(2)', 'raise the right side of `c` from -I to -0.97 I'],
    ['X >> 0.03*eye(2)', 0, 'X >> 0', 'lower the right side of `c` from 0.03 I to 0'],
    ['X << ones(2,2)', 0, 'X << ones(2,2) + 0.03*eye(2)', 'raise the right side of `c` by 0.03 I'],
    ['x == [1; 2; 3]', 1, 'x == [1; 1.97; 3]', 'lower `c(2)` from 2 to 1.97'],
    ['x >= 1', 2, 'x >= 1 - [0; 0; 0.03]', 'lower `c(3)` from 1 to 0.97'],
    ['y <= 0', 7, 'y <= [zeros(7, 1); 0.03; zeros(1, 1)]', 'raise `c(8)` from 0 to 0.03'],
    ['M <= t', 4, 'M <= t + [0, 0, 0; 0, 0.03, 0]', 'raise the right side of `c(2,2)` by 0.03'],
    ['X == 1', 1, 'X == 1 - [0, 0.03; 0.03, 0]', 'lower `c(1,2)` from 1 to 0.97'],
    ['x <= own', 1, 'x <= own', 'raise `c(2)` from 2 to 2.03'],
    ['X == S', 1, 'X == S', 'lower `c(1,2)` from 2 to 1.97'],
  ])('%s', (before, row, after, sentence) => {
    const model = { data, variables, minimize: 'shared*t', constraints: { c: before } };
    const { text, words } = shift(model, ['c', row, '0.03']);
    expect(JSON.parse(text).constraints.c).toBe(after);
    expect(words).toEqual([sentence]);
  });

  test('a number that stands for every row changes when all rows move alike', () => {
    const { text } = shift(
      { variables, constraints: { c: 'x >= 1' } },
      ...[0, 1, 2].map((row) => ['c', row, '0.5']),
    );
    expect(JSON.parse(text).constraints.c).toBe('x >= 0.5');
  });

  test('escapes in the string do not displace the edit', () => {
    const { text } = shift('{"variables": {"t": "scalar"}, "constraints": {"c": "\\u0074\\t>= 2"}}', [
      'c',
      0,
      '1',
    ]);
    expect(text).toContain('"\\u0074\\t>= 1"');
  });

  test("a variable's own cone and the objective stay fixed", () => {
    const { model } = read({ variables: { X: 'psd 2' }, minimize: 'lambda_max(X)' });
    expect(model.source.constraints().map((constraint) => canShift(model, constraint))).toEqual([
      false,
      false,
    ]);
  });
});

test.each([[[1, 0]], [{ size: [2, 1], entries: [[1, 1, 1]] }], [{ size: [1, 2], entries: [] }]])(
  'the standard form with b = %j',
  (b) => {
    const form = { C: [[1]], A: [[[1]], [[2]]], b, relation: ['>=', '<='] };
    const { words } = shift(form, ['constraint 2', 0, '0.25'], ['constraint 1', 0, '1']);
    expect(words[0]).toBe('raise `constraint 2` from 0 to 0.25');
  },
);

describe('SDPA', () => {
  const file = '1\r\n2\r\n2 -2\r\n1.5\r\n0 2 1 1 2.5D-01\r\n1 1 1 2 1\r\n1 2 1 1 1\r\n1 2 2 2 1';
  test('changes a number, or inserts a line', () => {
    const { text, words } = shift(
      file,
      ['block 2 row 1', 0, '0.05'],
      ['block 2 row 2', 0, '1'],
      ['block 1', 0, '2'],
    );
    expect(text).toContain('0 2 1 1 0.2\r\n0 2 2 2 -1\r\n0 1 1 1 -2\r\n0 1 2 2 -2\r\n1 1 1 2 1');
    expect(words).toEqual([
      'lower `block 2 row 1` from 0.25 to 0.2',
      'lower `block 2 row 2` from 0 to -1',
      'lower the right side of `block 1` by 2 I',
    ]);
  });

  test('moves a cost', () => {
    expect(apply(read(file), [{ cost: 0, amount: rational(1, 2) }]).words).toEqual([
      'raise c₁ from 1.5 to 2',
    ]);
  });

  test('a file without entries gets its first', () => {
    expect(shift('1\n1\n-1\n1', ['block 1 row 1', 0, '1']).text).toBe('1\n1\n-1\n1\n0 1 1 1 -1\n');
  });
});

test('every set of MathOptFormat moves by exactly the amount', () => {
  const list = (names) => ({ type: 'VectorOfVariables', variables: [...names] });
  const a = { type: 'Variable', name: 'a' };
  const constraints = [
    [a, { type: 'Interval', lower: 1, upper: 2 }],
    [a, { type: 'Interval', lower: 1, upper: 1 }],
    [a, { type: 'ZeroOne' }],
    [list('ab'), { type: 'HyperRectangle', lower: [0, 1], upper: [2, 3] }],
    [list('ab'), { type: 'Nonpositives', dimension: 2 }],
    [list('abc'), { type: 'RotatedSecondOrderCone', dimension: 3 }],
    [list('abbc'), { type: 'PositiveSemidefiniteConeSquare', side_dimension: 2 }],
    [list('abc'), { type: 'ScaledPositiveSemidefiniteConeTriangle', side_dimension: 2 }],
  ].map(([fn, set], k) => ({ name: `c${k}`, function: fn, set }));
  const variables = [...'abc'].map((name) => ({ name }));
  const reading = read({
    version: { major: 1, minor: 7 },
    variables,
    objective: { sense: 'feasibility' },
    constraints,
  });
  const { words } = apply(reading, everyRow(reading, [10, 20, 30]));
  expect(words.slice(0, 2)).toEqual(['lower `c0` from 1 to 0.9', 'raise `c0` from 2 to 2.2']);
  expect(words).toContain('raise `c3(2)` from 3 to 3.1');
});

test.each(['sdpa-sparse', 'sdpa-dense', 'json-model', 'mof'])(
  'random shifts in %s give the shifted problem',
  (format) => {
    const amounts = fc.array(fc.integer({ min: -3, max: 3 }), { minLength: 1 });
    fc.assert(
      fc.property(regularProblems, amounts, (problem, numbers) => {
        const reading = read(writeBareProblem(problem, format).text);
        apply(reading, everyRow(reading, numbers));
      }),
      { seed: 1, numRuns: 40 },
    );
  },
);

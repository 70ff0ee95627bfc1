import { expect, test } from 'vitest';
import { errorsIn, modelOf } from './support';

const withConstraint = (source, type = 'scalar') =>
  JSON.stringify({ variables: { x: type }, constraints: { c: source } });
const withData = (D) => `{"data": {"D": ${D}}, "variables": {"x": "scalar"}, "minimize": "x*sum(D)"}`;
const repeated = (piece, count, joint) => Array(count).fill(piece).join(joint);

test.each([
  ['a huge identity', withConstraint('x*eye(1e9) >> 0'), '100,000,000'],
  ['a size past all integers', withConstraint('x*zeros(1e300, 1e300) >> 0'), '100,000,000'],
  ['a huge variable', withConstraint('x >> 0', 'psd 100000'), '5,000,000'],
  ['a size of 400 digits', withConstraint('x >= 0', `vector ${'9'.repeat(400)}`), '5,000,000'],
  ['a huge sparse matrix', withData('{"size": [1e9, 1e9], "entries": []}'), '100,000,000'],
  ['a Kronecker product', withConstraint('kron(ones(90), x) >= 0', 'matrix 90x90'), '10,000,000'],
  ['a product', withConstraint('sum(ones(700)*ones(700)) >= x'), 'steps'],
  ['a long list of indices', withConstraint('x(ones(1, 20000), ones(1, 20000)) >= 0'), 'limit'],
  ['rows of zeros', withConstraint('x*zeros(10000, 9000) == 0'), '20,000,000'],
  ['nested arrays', withData('['.repeat(100_000)), '64'],
  ['nested objects', '{"a":'.repeat(100_000), '64'],
  ['nested brackets', withConstraint(`${'('.repeat(100_000)}x${')'.repeat(100_000)} >= 0`), '100 levels'],
  ['nested blocks', withConstraint('['.repeat(100_000)), '100 levels'],
  ['nested calls', withConstraint('sum('.repeat(100_000)), '100 levels'],
  ['signs', withConstraint(`${'-'.repeat(100_000)}x >= 0`), '100 levels'],
  ['transposes', withConstraint(`x${"'".repeat(100_000)} >= 0`), '100 levels'],
  [
    'transposes at every level',
    withConstraint(`${'('.repeat(90)}x${`)${"'".repeat(9)}`.repeat(90)} >= 0`),
    '100 levels',
  ],
  ['a long expression', withConstraint(`${repeated('x', 1_100_000, '+')} >= 0`), '2,000,000'],
  ['a long number', withData(`0.${'3'.repeat(2000)}`), '1,000'],
  ['a huge exponent', withData('1e999999999'), 'doubles'],
  ['a tiny number', withConstraint('x >= 1e-999'), 'doubles'],
  ['an overflow', withConstraint('1e200*1e200*x >= 1'), 'doubles'],
  ['an underflow', withConstraint('1e-200*1e-200*x >= 1'), 'doubles'],
  ['growing digits', withConstraint(`x${'*1e300'.repeat(1000)} >= 0`), '20,000'],
])('%s is refused by its limit', (_, text, limit) => {
  const errors = errorsIn(text);
  expect(errors.map(({ code }) => code)).toEqual(['limit-exceeded']);
  expect(errors[0].message).toContain(limit);
});

test('long sums, products and blocks are no deep recursion', () => {
  const { entries } = modelOf(
    withConstraint(`${repeated('x', 20_000, '+')} >= ${repeated('1', 20_000, '*')}`),
  ).problem;
  expect([...entries.value]).toEqual([20_000, 1]);
  expect(modelOf(withConstraint(`[${repeated('x', 20_000, ';')}] >= 0`)).problem.blocks[0].size).toBe(20_000);
});

test('a trace does not form the product, whose terms would pass the limit', () => {
  const { cost } = modelOf({
    variables: { X: 'psd 300' },
    minimize: 'trace(ones(300)*X/2 - (X*ones(300))*2)',
  }).problem;
  expect(new Set(cost)).toEqual(new Set([-1.5, -3]));
});

import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readProblem } from '../../../server/src/formats/read';
import { solve } from '../../../server/src/solver/solve';
import {
  BODY,
  findingOf,
  fixed,
  HEADER,
  lintText,
  marked,
  PLAIN,
  plainText,
  problemOf,
  problems,
} from './support';

const THIRD = (cost) => `3\n1\n3\n1 2 ${cost}\n${BODY}`;
const ROWS = (count) => `2\n2\n3 -${count}\n1 2\n${BODY}`;

test.each([
  ['empty-constraint', THIRD('«0»'), /F₃ is empty.*CSDP/],
  ['empty-constraint', THIRD('«4»'), /dual is infeasible/],
  ['empty-constraint', `${ROWS(1)}«0 2 1 1 -3»\n`, /3 ≥ 0, which always holds/],
  ['empty-constraint', `${ROWS(1)}«0 2 1 1 3»\n`, /-3 ≥ 0, so the problem is infeasible/],
  ['empty-constraint', `2\n2\n3 2\n1 2\n${BODY}«0 2 1 1 -1»\n0 2 2 2 -1\n`, /Block 2 has no variables/],
  ['unused-block', `2\n2\n3 «-4»\n1 2\n${BODY}`, /Block 2 is zero/],
  ['unused-row', `2\n1\n«11»\n1 2\n${BODY}`, /Rows 4, 5, 6, 7, 8 and 3 more of block 1/],
  ['repeated-constraint', `${THIRD(-2)}«3 1 3 3 -2»\n3 1 1 1 -2\n`, /^F₃ is -2 times F₁\. .* consistent/],
  ['repeated-constraint', `${THIRD(3)}«3 1 2 2 1»\n`, /^F₃ repeats F₂\. .* inconsistent/],
  [
    'repeated-constraint',
    `${ROWS(2)}1 2 1 1 0.1\n2 2 1 1 0.3\n«1 2 2 2 1»\n2 2 2 2 3\n`,
    /row 2 is 10 times block 2 row 1, to within rounding/,
  ],
  [
    'repeated-constraint',
    `2\n2\n3 3\n1 2\n${BODY}«0 2 1 2 -0.5»\n1 2 1 1 1\n1 2 3 3 1\n2 2 2 2 1\n`,
    /Block 2 repeats block 1/,
  ],
  [
    'dependent-constraints',
    `${THIRD(-3)}«3 1 1 1 1»\n3 1 3 3 1\n3 1 2 2 -2\n`,
    /F₃ = F₁ − 2·F₂.* consistent/,
  ],
  ['dependent-constraints', `${THIRD(5)}«3 1 1 1 1»\n3 1 3 3 1\n3 1 2 2 -2\n`, /inconsistent/],
  [
    'opposite-pair',
    `${ROWS(2)}0 2 1 1 1\n1 2 1 1 1\n«0 2 2 2 -2»\n1 2 2 2 -2\n`,
    /row 1 and block 2 row 2.*1 pair/,
  ],
  ['no-interior', `${HEADER}«0 1 1 2 1»\n1 1 1 1 1\n2 1 3 3 1\n`, /block 1 row 2 is the constant 0/],
  ['no-interior', `2\n1\n3\n0 2\n0 1 1 2 1\n«1 1 1 1 1»\n1 1 3 3 1\n2 1 2 2 1\n`, /dual has no interior/],
  ['no-interior', `${ROWS(1)}«1 2 1 1 -1»\n2 2 1 1 -2\n`, /combination of diagonal entries .* to zero/],
  [
    'evident-infeasibility',
    `${HEADER}«0 1 2 2 1»\n1 1 1 1 1\n2 1 3 3 1\n`,
    /constant -1, so the problem is infeasible/,
  ],
  [
    'evident-infeasibility',
    `2\n1\n3\n-1 2\n0 1 1 2 1\n«1 1 1 1 1»\n1 1 3 3 1\n2 1 2 2 1\n`,
    /dual is infeasible/,
  ],
  ['evident-infeasibility', `${ROWS(2)}0 2 1 1 3\n1 2 1 1 1\n«0 2 2 2 -2»\n1 2 2 2 -1\n`, /no value between/],
  ['wide-range', `${PLAIN}0 1 1 1 «-1e20»\n`, /5\.0e-1 to 1\.0e\+20/],
  ['rounding-noise', `${PLAIN}1 1 1 2 «6.7e-16»\n`, /looks like 0 /],
  ['rounding-noise', `2\n1\n3\n1 «1.9999999999999993»\n${BODY}`, /looks like 2 /],
])('%s in %j', (code, fixture, message) => {
  expect(marked(fixture, code)).toBe(fixture);
  expect(lintText(fixture.replace(/[«»]/g, '')).map((item) => item.code)).toEqual([code]);
  expect(findingOf(fixture, code).message).toMatch(message);
});

test.each([
  ['a box', `${ROWS(2)}0 2 1 1 1\n1 2 1 1 1\n0 2 2 2 -2\n1 2 2 2 -1\n`],
  ['a weaker bound', `${ROWS(2)}0 2 1 1 1\n1 2 1 1 1\n0 2 2 2 2\n1 2 2 2 1\n`],
  ['rows that differ in the tenth digit', `${ROWS(2)}1 2 1 1 1\n2 2 1 1 1\n1 2 2 2 1\n2 2 2 2 1.000000001\n`],
  ['a third', `${PLAIN}1 1 1 2 0.3333333333333333\n`],
  ['small units throughout', '1\n1\n2\n1e-15\n0 1 1 2 1e-15\n1 1 1 1 1e-15\n1 1 2 2 2e-15\n'],
])('%s is no fault', (_, text) => {
  expect(lintText(text)).toEqual([]);
});

test('equalities written as opposite pairs can be dependent, which only the costly pass finds', () => {
  const rows = [
    [1, 0, 1],
    [0, 1, 2],
    [1, 1, 4],
  ].flatMap((row) => [row, row.map((value) => -value)]);
  const entries = rows.flatMap((row, r) =>
    row.map((value, k) => `${(k + 1) % 3} 1 ${r + 1} ${r + 1} ${value}\n`),
  );
  const text = `2\n1\n-6\n1 1\n${entries.join('')}`;
  expect(lintText(text, { costly: false }).map(({ code }) => code)).toEqual(['opposite-pair']);
  expect(lintText(text, { costly: 'only' }).map(({ message }) => message)).toEqual([
    expect.stringMatching(/^Block 1 row 5 = block 1 row 1 \+ block 1 row 3.*inconsistent by 1,/),
  ]);
});

test('an unused variable can be removed', () => {
  const text = `3\n1\n3\n0 1 2\n1 1 1 1 0\n${BODY.replace(/^[12]/gm, (k) => Number(k) + 1)}`;
  expect(fixed(text, 'empty-constraint', 'Remove x1')).toBe(PLAIN);
});

test('noise is rounded off in both triangles', () => {
  const dense = (a, b) => `1\n1\n2\n1\n{{{${a}, ${b}}, {${b}, 1}}}\n{{{1, 0}, {0, 1}}}\n`;
  const text = fixed(dense('6.7e-16', '0.30000000000000004'), 'rounding-noise', 'Round');
  expect(problemOf(text)).toEqual(problemOf(dense(0, 0.3)));
});

test('bounds on one variable are called infeasible exactly when they cross', () => {
  const bound = fc.tuple(fc.constantFrom(-3, -2, -1, 1, 2, 3), fc.integer({ min: -4, max: 4 }));
  fc.assert(
    fc.property(fc.array(bound, { minLength: 2, maxLength: 5 }), (bounds) => {
      const rows = bounds.map(([a, b], k) => `1 1 ${k + 1} ${k + 1} ${a}\n0 1 ${k + 1} ${k + 1} ${b}\n`);
      const found = lintText(`1\n1\n-${bounds.length}\n0\n${rows.join('')}`);
      const crosses = bounds.some(([a, b]) => bounds.some(([c, d]) => a > 0 && c < 0 && b * -c > -d * a));
      return found.some(({ message }) => message.includes('infeasible')) === crosses;
    }),
    { seed: 4, numRuns: 300 },
  );
});

test('whatever a rule calls infeasible, the solver does not find optimal', () => {
  const texts = fc.sample(problems, { seed: 7, numRuns: 300 }).map(plainText);
  const claimed = texts.filter((text) =>
    lintText(text).some(({ message }) => message.includes('infeasible')),
  );
  expect(claimed.length).toBeGreaterThan(50);
  expect(claimed.filter((text) => solve(readProblem(text).model.problem).status === 'optimal')).toEqual([]);
});

describe('JSON problems', () => {
  const model = (variables, constraints, rest = {}) => JSON.stringify({ variables, constraints, ...rest });
  const X = { X: 'psd 2' };
  const x = { x: 'vector 3' };

  test.each([
    ['no-interior', model(X, { a: 'trace(X) == 0' }), /`a` forces .* to zero/],
    ['no-interior', model({ t: 'scalar' }, { a: '[0, t; t, 1] >> 0' }), /row 1 of `a` is the constant 0/],
    ['evident-infeasibility', model(X, { a: 'X(1,1) <= -1' }), /`a` forces a diagonal entry .* below zero/],
    [
      'evident-infeasibility',
      model(x, { a: 'x >= 1', b: 'x(2) == 0' }),
      /Row 2 of `a` and `b`|`b` and row 2 of `a`/,
    ],
    ['evident-infeasibility', model(x, { a: 'x >= 1' }, { maximize: 'x(2)' }), /Raising `x\(2\)`/],
    [
      'repeated-constraint',
      model(x, { a: 'sum(x) == 1', b: '2*sum(x) == 2' }),
      /`b` is 2 times `a`.* consistent/,
    ],
    ['repeated-constraint', model(x, { a: 'sum(x) == 1', b: 'sum(x) == 2' }), /inconsistent/],
    ['opposite-pair', model(x, { a: 'sum(x) >= 1', b: 'sum(x) <= 1' }), /==/],
    ['empty-constraint', model(x, { a: 'x >= 0', b: '0*x(1) == 1' }), /`b` has no variables.*infeasible/],
    ['empty-constraint', model(x, { a: 'x(1) >= 0' }, { minimize: 'x(3)' }), /`x\(3\)` is in no constraint/],
    [
      'dependent-constraints',
      model(x, { a: 'x(1) == 1', b: 'x(2) == 2', c: 'x(1) + x(2) == 3' }),
      /`c` = `a` \+ `b`.* consistent/,
    ],
    [
      'dependent-constraints',
      model(x, { a: 'x(1) == 1', b: 'x(2) == 2', c: 'x(1) + x(2) == 4' }),
      /inconsistent/,
    ],
    ['rounding-noise', model(x, { a: 'sum(x) == 1.9999999999999993' }), /looks like 2 /],
    ['wide-range', model(x, { a: 'sum(x) <= 1e20' }), /1\.0e\+20/],
  ])('%s in %s', (code, text, message) => {
    expect(lintText(text)).toMatchObject([{ code, message: expect.stringMatching(message) }]);
  });

  test.each([
    ["a variable's own cone", model(X, { a: 'diag(X) == 1' }, { minimize: 'X(1,2)' })],
    [
      'epigraphs',
      model(x, { a: 'norm(x) <= 1', b: 'norm(x) + x(1) <= 3' }, { minimize: 'sum_squares(x) + norm(x)' }),
    ],
    ['a symmetry written entry by entry', model({ M: 'matrix 3x3' }, { a: "M == M'" })],
    ['a feasibility problem', model(x, { a: 'x >= 1' })],
  ])('%s draw nothing', (_, text) => {
    expect(lintText(text)).toEqual([]);
  });
});

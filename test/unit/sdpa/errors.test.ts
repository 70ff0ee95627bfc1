import { expect, test } from 'vitest';
import { BODY, findingOf, fixed, HEADER, lintText, marked, PLAIN, problemOf } from './support';

const DENSE = '1\n2\n2 -2\n1\n{ { {0, 1}, {1, 0} } {1, 2} }\n';

test.each([
  ['syntax-error', `«My problem»\n${PLAIN}`, /number of variables/],
  ['syntax-error', `«m =» ${PLAIN}`, /number comes first/],
  ['syntax-error', '«2.5»\n1\n3\n', /whole number/],
  ['syntax-error', '«2»\n', /ends before the number of blocks/],
  ['syntax-error', `2\n1\n«0»\n1 2\n${BODY}`, /other than 0/],
  ['syntax-error', `2\n1\n«3Q»\n1 2\n${BODY}`, /`3Q`/],
  ['syntax-error', `${PLAIN}«2 1 3 3»`, /cut short/],
  ['syntax-error', `${PLAIN}2 1 «2.5» 3 1\n`, /row must be a whole number/],
  ['syntax-error', `${PLAIN}2 1 3 3 1 «000»\n`, /follows the entry/],
  ['syntax-error', `${PLAIN}«end of data»\n`, /Expected an entry/],
  ['invalid-number', `${PLAIN}2 1 3 3 «2,5»\n`, /comma/],
  ['invalid-number', `${PLAIN}2 1 3 3 «1,000.5»\n`, /comma/],
  ['invalid-number', `${PLAIN}2 1 3 3 «4/2»\n`, /fraction/],
  ['invalid-number', `${PLAIN}2 1 3 3 «2*3»\n`, /not a number/],
  ['invalid-number', `${PLAIN}2 1 3 3 «-1.#IND»\n`, /finite/],
  ['invalid-number', `${PLAIN}2 1 3 3 «1.5-100»\n`, /lacks the `e`/],
  ['invalid-number', `${PLAIN}2 1 3 3 «1.5e»`, /exponent/],
  ['invalid-number', `${PLAIN}2 1 3 3 «******»\n`, /Fortran/],
  ['invalid-number', `${PLAIN}«***» 1 3 3 1\n`, /Fortran/],
  ['invalid-number', `${PLAIN}«2;1;3;3;1»\n`, /semicolon/],
  ['invalid-number', `2\n1\n3\n1 «4/2»\n${BODY}`, /fraction/],
  ['invalid-number', `2\n1\n3\n«NaN» 2\n${BODY}`, /finite/],
  ['invalid-number', `2\n1\n3\n«*****» 2\n${BODY}`, /Fortran/],
  ['invalid-number', `${DENSE}{ { {1, «****»}, {0, 1} } {1, 2} }`, /Fortran/],
  ['number-out-of-range', `${PLAIN}2 1 3 3 «1e999999999»\n`, /too large/],
  ['number-out-of-range', `2\n1\n3\n1 «1e-400»\n${BODY}`, /would become 0/],
  ['dimension-mismatch', `2\n1\n3\n«1»\n${BODY}`, /Expected 2 costs.*found 1/],
  ['dimension-mismatch', `2\n1\n3\n1 2,«5»\n${BODY}`, /comma in `2,5`/],
  ['dimension-mismatch', `2\n2\n«3»\n1 2\n${BODY}`, /Expected 2 block sizes.*found 1/],
  ['dimension-mismatch', `2\n1\n3 «-2»\n1 2\n${BODY}`, /Expected 1 block size.*found 2/],
  ['dimension-mismatch', `${PLAIN}2 1 «4» 3 1\n`, /^Row 4 is outside block 1, which is 3 × 3 \(line 3\)/],
  ['dimension-mismatch', `${PLAIN}«3» «2» 1 1 1\n`, /no matrix 3/],
  ['dimension-mismatch', `${PLAIN}2 1 3 «4294967299» 1\n`, /outside/],
  ['dimension-mismatch', `${PLAIN}2 «0» 3 3 1\n`, /from 1/],
  [
    'dimension-mismatch',
    `${DENSE}{ { {«1»}, {«0, 0, 1»} } {1, 2} }`,
    /Row 1 of block 1 of F₁ needs 2 numbers, but has 1/,
  ],
  ['dimension-mismatch', `${DENSE}{ { {1, 0}, {0, 1} } {1, 2} } «7»`, /after the last/],
  ['dimension-mismatch', '1\n1\n-2\n1\n{ {1, 0}, {0, 1} }\n{ {«1», 0}, {0, 1} }', /one vector/],
  ['dimension-mismatch', '1\n1\n2\n1\n0 1\n«1»\n1 0\n0 1\n', /Row 2 of block 1 of F₀/],
  ['duplicate-entry', `${PLAIN}«1 1 1 1 1»\n«1 1 1 1 0»\n`, /F₁, block 1, entry \(1,1\).*line 6/],
  ['duplicate-entry', `${PLAIN}0 1 2 1 -0.5\n«0 1 2 1 -0.5»\n`, /line 9/],
  ['asymmetric-matrix', `${PLAIN}0 1 2 1 «0»\n`, /is `0`, but entry \(1,2\) is `-0.5` \(line 5\)/],
  ['asymmetric-matrix', `${PLAIN}0 1 2 1 «-0.50000000000000000001»\n`, /symmetric/],
  ['asymmetric-matrix', `${DENSE}{ { {1, 0}, {«3», 1} } {1, 2} }`, /F₁, block 1, entry \(2,1\)/],
  ['off-diagonal-entry', '1\n1\n-2\n1\n1 1 «1 2» 1\n', /block 1 is diagonal/],
])('%s in %j', (code, fixture, message) => {
  expect(marked(fixture, code)).toBe(fixture);
  expect(findingOf(fixture, code).message).toMatch(message);
  expect(
    lintText(fixture.replace(/[«»]/g, '')).filter((item) => item.severity === 'error' && item.code !== code),
  ).toEqual([]);
});

test.each([
  ['duplicate-entry', '1 1 1 1 0.1\n1 1 1 1 0.2\n', 'Add the two', '1 1 1 1 0.3\n'],
  ['duplicate-entry', '1 1 1 1 1\n1 1 1 1 2 * why\n', 'first', '1 1 1 1 1\n* why\n'],
  ['duplicate-entry', '1 1 1 1 1\n1 1 1 1 2\n', 'last', '1 1 1 1 2\n'],
  [
    'duplicate-entry',
    '1 1 1 1 1\n2 1 1 1 1\n1 1 1 1 -4\n1 1 1 1 1e-2\n',
    'all',
    '1 1 1 1 -2.99\n2 1 1 1 1\n',
  ],
  ['asymmetric-matrix', '1 1 1 2 0.1\n1 1 2 1 0.2\n', 'average', '1 1 1 2 0.15\n'],
  ['asymmetric-matrix', '1 1 1 2 0.1\n1 1 2 1 0.2\n', 'Keep 0.2', '1 1 1 2 0.2\n'],
  ['invalid-number', '1 1 1 1 2,5\n', '2.5', '1 1 1 1 2.5\n'],
  ['invalid-number', '1 1 1 1 -1/8\n', '0.125', '1 1 1 1 -0.125\n'],
  ['invalid-number', '1 1 1 1 1.5-100\n', 'Write', '1 1 1 1 1.5e-100\n'],
  ['number-out-of-range', '1 1 1 1 1e-999\n', 'Write', '1 1 1 1 0\n'],
  ['syntax-error', '1 1 1 1 1 2 1 2 2 1\n', 'own line', '1 1 1 1 1\n2 1 2 2 1\n'],
  ['syntax-error', '1 1 1 1 1 why\n', 'comment', '1 1 1 1 1 * why\n'],
])('%s in %j: the unsafe fix "%s"', (code, body, title, expected) => {
  expect(fixed(HEADER + body, code, title)).toBe(HEADER + expected);
  expect(findingOf(HEADER + body, code).fixes.some(({ safe }) => safe)).toBe(false);
});

test('a dense matrix is averaged in both places', () => {
  const text = fixed(`${DENSE}{ { {1, 0}, {3, 1} } {1, 2} }`, 'asymmetric-matrix', 'average');
  expect(text).toBe(`${DENSE}{ { {1, 1.5}, {1.5, 1} } {1, 2} }`);
});

test('a diagonal block can be made semidefinite', () => {
  expect(problemOf(fixed('1\n1\n-2\n1\n1 1 1 2 1\n', 'off-diagonal-entry', 'semidefinite')).sizes).toEqual([
    2,
  ]);
});

test('errors are capped by code, with a count', () => {
  const found = lintText(`${HEADER}${'1 1 9 1 1\n'.repeat(250)}1 1 1 1 x\n`);
  expect(found.filter(({ code }) => code === 'dimension-mismatch')).toHaveLength(100);
  expect(found[99].message).toContain('150 more');
  expect(found[100].code).toBe('invalid-number');
});

test('an error that blocks reading cannot be turned off', () => {
  const severities = { 'duplicate-entry': 'off', 'leading-dot': 'error', 'lower-triangle': 'off' };
  const found = lintText(`${PLAIN}1 1 1 1 .5\n1 1 2 1 1\n`, { severities });
  expect(found.map(({ code, severity }) => `${code} ${severity}`)).toEqual([
    'duplicate-entry error',
    'leading-dot error',
  ]);
});

test('control characters in a message are spelled out', () => {
  expect(findingOf(`${PLAIN}2 1 3 3 \x1b[2J\n`, 'invalid-number').message).toContain('`\\u001b[2J`');
});

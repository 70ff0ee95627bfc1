import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatRational, fromDouble, parseDecimal, toDouble } from '../../server/src/problem/rational';

test.each([
  ['0.1', '1/10'],
  ['-.25', '-1/4'],
  ['+2.5D-01', '1/4'],
  ['12e2', '1200'],
  ['3.', '3'],
])('%s is exactly %s', (text, expected) => {
  expect(formatRational(parseDecimal(text))).toBe(expected);
});

test.each(['', '.', '-', 'e5', '1e', '2,5', 'NaN', '1e999999999'])('%j is no decimal', (text) => {
  expect(parseDecimal(text)).toBeNull();
});

test('every normal double survives the trip through a rational', () => {
  const doubles = fc.double({ noNaN: true, noDefaultInfinity: true }).filter((x) => Math.abs(x) > 1e-300);
  fc.assert(
    fc.property(doubles, (value) => toDouble(fromDouble(value)) === value),
    { seed: 1, numRuns: 500 },
  );
});

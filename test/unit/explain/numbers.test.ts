import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { formatExact } from '../../../server/src/explain/formulas';
import { roundAmount } from '../../../server/src/explain/repair/round';
import { formatNumber, listed, plainText } from '../../../server/src/explain/words';
import { fromDouble, rational, toDouble } from '../../../server/src/problem/rational';

const moved = (from, amount, rounding) =>
  toDouble(fromDouble(from).add(roundAmount(fromDouble(from), amount, rounding)));

describe('roundAmount', () => {
  it('makes the new value short, not the amount', () => {
    expect(moved(0.123456, 0.4, 'outward')).toBe(0.53);
    expect(moved(-0.9, 0.4, 'outward')).toBe(-0.49);
    expect(moved(-0.4493916089621572, 0.75, 'outward')).toBe(0.31);
    expect(moved(2, -0.99999999, 2)).toBe(1);
  });

  it('passes the amount by 1% to 6% when rounding outward', () => {
    const sizes = fc.double({ min: 1e-9, max: 1e9, noNaN: true });
    fc.assert(
      fc.property(fc.integer({ min: -999, max: 999 }), sizes, fc.constantFrom(1, -1), (from, size, sign) => {
        const ratio = toDouble(roundAmount(rational(from, 100), sign * size, 'outward')) / (sign * size);
        expect(ratio).toBeGreaterThan(1.0099);
        expect(ratio).toBeLessThan(1.0601);
      }),
      { seed: 5 },
    );
  });
});

describe('words', () => {
  it('writes numbers as people do', () => {
    const values = [0, -0, 1.4999999997, 123456.7, 1234567, 0.00012, 1.5e-9, -Infinity];
    expect(values.map((value) => formatNumber(value))).toEqual([
      '0',
      '0',
      '1.5',
      '123457',
      '1.23457e6',
      '0.00012',
      '1.5e-9',
      '-∞',
    ]);
  });

  it('marks an exact number that it had to shorten', () => {
    const values = [rational(-1, 4), rational(1, 3), rational(10n ** 20n + 1n, 3n * 10n ** 20n)];
    expect(values.map(formatExact)).toEqual(['-0.25', '1/3', '≈0.333333']);
  });

  it('counts what a list leaves out', () => {
    expect(plainText(listed(['a', 'b', 'c']))).toBe('a, b and c');
    expect(plainText(listed([...'abcdefg'], 3))).toBe('a, b and 5 more');
  });
});

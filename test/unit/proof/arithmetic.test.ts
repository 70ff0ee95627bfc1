import fc from 'fast-check';
import { Matrix, SingularValueDecomposition } from 'ml-matrix';
import { expect, test } from 'vitest';
import { gcd } from '../../../server/src/proof/checker/integers';
import { Echelon } from '../../../server/src/proof/exact/echelon';
import { recogniseFraction } from '../../../server/src/proof/exact/fractions';
import { areIndependent } from '../../../server/src/proof/exact/independence';
import { Lattice } from '../../../server/src/proof/exact/lattice';
import { DOUBLE_DOUBLES } from '../../../server/src/proof/precision/double-double';
import { fixedPoint } from '../../../server/src/proof/precision/fixed-point';
import { DOUBLES } from '../../../server/src/proof/precision/numbers';

const free = () => {};
const sparse = (row) => new Map(row.flatMap((value, k) => (value ? [[k, BigInt(value)]] : [])));
const rows = (count, length, most) =>
  fc.array(fc.array(fc.integer({ min: -most, max: most }), { minLength: length, maxLength: length }), {
    minLength: 1,
    maxLength: count,
  });

test.each([DOUBLES, DOUBLE_DOUBLES, fixedPoint(192), fixedPoint(1536)])(
  'arithmetic is right to $bits bits',
  (numbers) => {
    const point = 2000n;
    const values = fc.bigInt(1n << 60n, 1n << 62n).map((top) => (top << (point - 60n)) / 3n);
    fc.assert(
      fc.property(values, values, (a, b) => {
        const [x, y] = [a, b].map((value) => numbers.fromFixed(value, Number(point)));
        const expectNear = (value, exact) => {
          const error = numbers.toFixed(value, Number(point)) - exact;
          expect(error * error < 1n << (2n * (point + 5n - BigInt(numbers.bits)))).toBe(true);
        };
        expectNear(numbers.add(x, y), a + b);
        expectNear(numbers.subtract(x, y), a - b);
        expectNear(numbers.multiply(x, y), (a * b) >> point);
        expectNear(numbers.divide(x, y), (a << point) / b);
        expectNear(numbers.multiply(numbers.sqrt(x), numbers.sqrt(x)), a);
        const vector = numbers.vector(3);
        [x, y, x].forEach((value, k) => numbers.set(vector, k, value));
        expectNear(numbers.dot(vector, 0, vector, 1, 2), (2n * a * b) >> point);
        numbers.combine(vector, [
          [x, vector],
          [y, vector],
        ]);
        expectNear(numbers.get(vector, 1), ((a + b) * b) >> point);
      }),
      { seed: 1 },
    );
  },
);

test('elimination finds the rank and the kernel', () => {
  fc.assert(
    fc.property(rows(7, 5, 1), (matrix) => {
      const rank = new SingularValueDecomposition(new Matrix(matrix), {
        autoTranspose: true,
      }).diagonal.filter((value) => value > 1e-9).length;
      const kernel = new Echelon(matrix.map(sparse), free).kernel([0, 1, 2, 3, 4]);
      expect(kernel).toHaveLength(5 - rank);
      for (const v of kernel)
        for (const row of matrix)
          expect([...v].reduce((sum, [k, value]) => sum + BigInt(row[k]) * value, 0n)).toBe(0n);
      expect(areIndependent(matrix.map(sparse), free)).toBe(rank === matrix.length);
    }),
    { seed: 1 },
  );
});

test('a lattice holds every integer solution, and finds it again from nearby', () => {
  fc.assert(
    fc.property(rows(3, 5, 1000), rows(1, 5, 50), (matrix, [head]) => {
      const solution = [...head, 1].map(BigInt);
      const equations = matrix.map((row) => [
        ...row,
        -row.reduce((sum, value, k) => sum + value * head[k], 0),
      ]);
      const lattice = new Lattice(6, free);
      lattice.impose(equations.map(sparse));
      const noise = [1n, -1n, 0n, 1n, 0n, -1n];
      const target = solution.map((value, k) => 1000n * value + noise[k]);
      expect(lattice.remainder(target, 1000n)).toEqual(noise);
    }),
    { seed: 1 },
  );
});

test('the greatest common divisor of long numbers is Euclid’s', () => {
  const euclid = (a, b) => (b === 0n ? a : euclid(b, a % b));
  const long = fc.integer({ min: 1, max: 1500 }).chain((bits) => fc.bigInt(0n, 1n << BigInt(bits)));
  fc.assert(
    fc.property(long, long, long, (a, b, c) => gcd(-a * c, b * c) === euclid(a * c, b * c)),
    { seed: 1, numRuns: 500 },
  );
});

test('a fraction is recognised, and √2 is not', () => {
  const unit = 10n ** 20n;
  expect(recogniseFraction((-355n * unit) / 113n + 40n, unit, 100n, 20)).toEqual([-355n, 113n]);
  expect(recogniseFraction(141421356237309504880n, unit, 100n, 20)).toBeNull();
});

import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readSolution, writeSolution } from '../../../server/src/formats/solution/index';
import { writeBareProblem } from '../../../server/src/formats/write/index';
import { solve } from '../../../server/src/solver/solve';
import { read, regularProblems } from '../../fuzz/problems';
import { generator } from '../../support/generator';

function fault(model, text) {
  const { solution, diagnostics } = readSolution(model, text);
  expect(solution).toBeNull();
  const [{ span, message }] = diagnostics;
  return `${text.slice(span.start, span.end)} | ${message}`;
}

/** A minus zero is written as zero. */
const plain = ({ x, Z, Y }) => [x, ...Z, ...Y].map((part) => Array.from(part, (value) => value + 0));

test.each(['sdpa-sparse', 'json-model', 'mof'])(
  'a solution of a problem in %s reads back bit for bit',
  (format) => {
    fc.assert(
      fc.property(regularProblems, (problem) => {
        const { model } = read(writeBareProblem(problem, format).text);
        const { solution, status } = solve(model.problem);
        expect(plain(readSolution(model, writeSolution(model, solution, status)).solution)).toEqual(
          plain(solution),
        );
      }),
      { seed: 3, numRuns: 15 },
    );
  },
);

describe("CSDP's layout", () => {
  const { model } = read('2\n2\n2 -2\n1 2\n0 1 1 2 -1\n1 1 1 1 1\n2 1 2 2 1\n1 2 1 1 1\n2 2 2 2 1\n');

  test('is written with upper triangles and no zeros', () => {
    const blocks = (...parts) => parts.map((part) => Float64Array.from(part));
    const solution = {
      x: Float64Array.of(0.1, 2),
      Z: blocks([1, 3, 3, 0], [0, 4]),
      Y: blocks([0, 0, 0, -(2 ** -20)], [5, 0]),
    };
    expect(writeSolution(model, solution, 'optimal')).toBe(
      '0.1 2\n1 1 1 1 1\n1 1 1 2 3\n1 2 2 2 4\n2 1 2 2 -9.5367431640625000e-07\n2 2 1 1 5\n',
    );
  });

  test('writes every double so that it reads back the same', () => {
    const { uniform, signed, integer } = generator(1);
    const round = () => Number(`${integer(1, 999)}e${integer(-110, 110)}`) * (1 + integer(-2, 2) * 2 ** -52);
    const values = Float64Array.from({ length: 40_000 }, (_, k) =>
      k % 2 ? round() : signed() * 10 ** (k % 4 ? 3 * signed() : 628 * uniform() - 320),
    );
    const long = read(`1\n1\n-${values.length}\n1\n1 1 1 1 1\n`).model;
    const text = writeSolution(long, { x: Float64Array.of(1), Z: [values], Y: [values] }, 'optimal');
    const back = readSolution(long, text).solution.Y[0];
    expect(Array.from(values.filter((value, k) => back[k] !== value))).toEqual([]);
  });

  test('takes any spacing and either triangle, and works out a missing slack', () => {
    const { solution } = readSolution(model, '\n 2.0e+00\t.5  \r\n2 1 2 1  -1 \r\n\r\n');
    expect(plain(solution)).toEqual([
      [2, 0.5],
      [2, 1, 1, 0.5],
      [2, 0.5],
      [0, -1, -1, 0],
      [0, 0],
    ]);
  });

  test.each([
    ['', /^ \| .*2 values of x, but has 0/],
    ['1 2 3\n', /^1 2 3 \| .*another problem/],
    ['SDPA start at Mon\n', /SDPA's printed output/],
    ['1 nan\n', /^nan \| .*not a finite number/],
    ['1 2\n2 1 1 1 1e999\n', /^1e999 \| .*not a finite number/],
    ['1 2\n2 1 1 1\n', /^2 1 1 1 \| Expected/],
    ['1 2\n3 1 1 1 1\n', /^3 1 1 1 1 \| Expected/],
    ['1 2\n2 3 1 1 1\n', /no block 3/],
    ['1 2\n2 1 0 1 1\n', /outside block 1/],
    ['1 2\n2 2 1 2 1\n', /off the diagonal/],
    ['1 2\n2 1 1 2 1\n2 1 2 1 5\n', /^2 1 2 1 5 \| .*already given/],
  ])('%j is refused', (text, expected) => {
    expect(fault(model, text)).toMatch(expected);
  });
});

describe('by name', () => {
  const { model } = read(`{
    "variables": {"X": "symmetric 2", "__proto__": "vector 2"},
    "minimize": "sum(X) + norm(__proto__)",
    "constraints": {"fixed": "X == [1, 2; 2, 3]", "far": "__proto__ >= [3; 4]"}
  }`);
  const text = writeSolution(model, solve(model.problem).solution, 'optimal');
  const near = (value) => (Array.isArray(value) ? value.map(near) : expect.closeTo(value, 3));

  test('values have the shapes that the user wrote', () => {
    const { version, status, value, variables, constraints, auxiliary } = JSON.parse(text);
    expect([version, status, value, auxiliary]).toEqual([1, 'optimal', near(13), near([5])]);
    expect(Object.entries(variables)).toEqual([
      [
        'X',
        near([
          [1, 2],
          [2, 3],
        ]),
      ],
      ['__proto__', near([3, 4])],
    ]);
    expect(constraints.fixed.multiplier).toEqual(
      near([
        [1, 1],
        [1, 1],
      ]),
    );
    expect(constraints.far).toEqual({ multiplier: near([0.6, 0.8]), slack: near([0, 0]) });
  });

  test.each([
    [(file) => (file.version = 2), /^2 \| .*version 1/],
    [
      (file) =>
        (file.variables.X = [
          [1, 2],
          [0, 3],
        ]),
      /"X" must be symmetric/,
    ],
    [(file) => (file.variables.X = [1, 2]), /^\[1,2\] \| .*2 × 2/],
    [(file) => (file.variables.W = 7), /^7 \| "W" is not among/],
    [(file) => delete file.constraints.far, /"far" is missing/],
    [(file) => delete file.auxiliary, /needs "auxiliary"/],
    [(file) => (file.constraints.far.multiplier = [1, null]), /not a finite number/],
  ])('%s is refused', (change, expected) => {
    const file = JSON.parse(text);
    change(file);
    expect(fault(model, JSON.stringify(file))).toMatch(expected);
  });

  test('other files are refused', () => {
    expect(fault(model, '{}')).toMatch(/needs "variables"/);
    expect(fault(model, '{"variables": ]')).toMatch(/^\] \| .*not valid JSON/);
    expect(fault(model, '1 2 3')).toMatch(/is a JSON object/);
  });
});

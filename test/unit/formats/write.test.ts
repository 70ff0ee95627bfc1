import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { decimalText } from '../../../server/src/formats/write/decimal';
import { formatOfName, writeBareProblem, writeProblem } from '../../../server/src/formats/write/index';
import { lint } from '../../../server/src/lint/lint';
import { LimitError } from '../../../server/src/problem/diagnostic';
import { parseDecimal, rational } from '../../../server/src/problem/rational';
import { solve } from '../../../server/src/solver/solve';
import { exactTable, read, regularProblems } from '../../fuzz/problems';

const FORMATS = ['sdpa-sparse', 'sdpa-dense', 'json-model', 'mof'];
const variables = { x: 'scalar', y: 'scalar' };

function convert(source, format, options = {}) {
  const { text, rewrites } = writeProblem(read(source).model, format, options);
  return { text, said: rewrites.join('\n'), ...read(text) };
}

const signOf = (rewrites) => (rewrites.some((rewrite) => rewrite.includes('negated')) ? -1 : 1);

test('a chain of conversions keeps the optimum, and says where its sign changes', () => {
  const hop = fc.tuple(fc.constantFrom(...FORMATS), fc.constantFrom('auto', 'dual'));
  fc.assert(
    fc.property(
      regularProblems,
      fc.constantFrom(...FORMATS),
      fc.array(hop, { maxLength: 2 }),
      (problem, first, hops) => {
        let written = writeBareProblem(problem, first);
        let sign = signOf(written.rewrites);
        for (const [format, side] of hops) {
          written = writeProblem(read(written.text).model, format, { side });
          sign *= signOf(written.rewrites);
        }
        const [before, after] = [solve(problem), solve(read(written.text).model.problem)];
        expect([before.status, after.status]).toEqual(['optimal', 'optimal']);
        expect(Math.abs(sign * after.primalValue - before.primalValue)).toBeLessThan(
          1e-6 * (1 + Math.abs(before.primalValue)),
        );
      },
    ),
    { seed: 2, numRuns: 80 },
  );
});

test('numbers are spelt exactly, and as every reader takes them', () => {
  fc.assert(
    fc.property(
      fc.bigInt(-(10n ** 30n), 10n ** 30n),
      fc.integer({ min: -40, max: 40 }),
      (digits, exponent) => {
        const value = parseDecimal(`${digits}e${exponent}`);
        const text = decimalText(value);
        expect(text).toMatch(/^-?(0|[1-9]\d*)(\.\d*[1-9])?(e-?\d+)?$/);
        expect(parseDecimal(text).equals(value)).toBe(true);
      },
    ),
    { seed: 1, numRuns: 500 },
  );
  expect(decimalText(rational(-2, 3))).toBe('-0.66666666666666667');
});

test.each(FORMATS)('%s keeps digits that no double holds', (format) => {
  const file = '1\n1\n2\n0.1000000000000000000000001\n0 1 1 2 .25\n1 1 1 1 2.5D-301\n1 1 2 2 1e300\n';
  expect(exactTable(convert(file, format).model.problem)).toEqual(exactTable(read(file).model.problem));
});

test('the ending gives the format', () => {
  const names = ['a.dat-s', 'A.DAT', 'a.sdpa', 'a.sdp.json', 'a.json', 'a.mof.json', 'a.txt'];
  const formats = ['sdpa-sparse', 'sdpa-dense', 'sdpa-sparse', 'json-model', 'json-model', 'mof', null];
  expect(names.map(formatOfName)).toEqual(formats);
});

describe('SDPA', () => {
  test.each([
    ['a constant', { minimize: 'x + y - 5', constraints: { c: '[x; y] >= 1' } }, /no constant/, -3],
    ['a maximisation', { maximize: 'x + y', constraints: { c: '[x; y] <= 2' } }, /minus the optimum/, -4],
    [
      'an equality',
      { minimize: 'x', constraints: { c: '3*x == y', d: 'y >= 6' } },
      /`c` are solved exactly/,
      2,
    ],
    ['a norm', { minimize: 'x', constraints: { c: 'norm([y - 1; 3]) <= x' } }, /arrow matrix/, 3],
    ['a third in a row', { minimize: 'x + y', constraints: { c: '[x; y] >= 1/3' } }, /`c` by 3/, 2 / 3],
    ['a third in a cost', { minimize: 'x/3 + y', constraints: { c: '[x; y] >= 3' } }, /`x \/ 3`/, 4],
    ['an unused variable', { minimize: 'x', constraints: { c: 'x >= 3' } }, /added for `y`/, 3],
  ])('%s is rewritten, and the file says so', (_, parts, sentence, value) => {
    const { text, said, model } = convert({ variables, ...parts }, 'sdpa-sparse');
    expect(said).toMatch(sentence);
    expect(text.replaceAll('\n* ', ' ')).toMatch(sentence);
    expect(solve(model.problem).primalValue).toBeCloseTo(value, 6);
  });

  test.each([
    [
      { minimize: 'x', constraints: { c: 'x + y == 1', d: '2*x + 2*y == 3', e: 'x >= 0' } },
      'primal_infeasible',
    ],
    [{ minimize: 'x - y', constraints: { c: 'x >= 0' } }, 'dual_infeasible'],
    [{ minimize: 'x' }, 'dual_infeasible'],
  ])('%j stays %s', (parts, status) => {
    const source = { variables, ...parts };
    expect(solve(convert(source, 'sdpa-sparse').model.problem).status).toBe(status);
    expect(solve(convert(source, 'sdpa-sparse', { side: 'dual' }).model.problem).status).toMatch(
      status === 'primal_infeasible' ? /^dual_infeasible$/ : /^primal_infeasible$/,
    );
  });

  test('nothing in a written file draws a warning about other solvers', () => {
    const name = `${'≥ 1 '.repeat(200)}\n1 1 1 1 5`;
    const source = { variables, minimize: '.5*x + y', constraints: { [name]: '[x, .25; .25, y] >> 0' } };
    for (const format of ['sdpa-sparse', 'sdpa-dense']) expect(lint(convert(source, format), {})).toEqual([]);
  });

  test('a matrix variable goes to the dual side only once it is large', () => {
    const source = (n) => ({
      variables: { X: `psd ${n}` },
      maximize: 'sum(X)',
      constraints: { unit: 'diag(X) == 1' },
    });
    const [small, large] = [5, 60].map((n) => convert(source(n), 'sdpa-sparse'));
    expect(small.said).not.toMatch(/swapped/);
    expect(large.said).toMatch(/swapped/);
    expect(large.model.problem.cost).toHaveLength(60);
    expect(solve(large.model.problem).primalValue).toBeCloseTo(3600, 3);
  });

  test('equalities whose exact solution is too long become pairs', () => {
    const numbers = fc.sample(fc.noBias(fc.integer({ min: 1, max: 2 ** 30 })), {
      seed: 1,
      numRuns: 120 * 130,
    });
    const A = Array.from({ length: 120 }, (_, i) => numbers.slice(130 * i, 130 * (i + 1)).map(Math.sqrt));
    const { said, model } = convert(
      { data: { A }, variables: { x: 'vector 130' }, constraints: { c: 'A*x == 1' } },
      'sdpa-sparse',
    );
    expect(said).toMatch(/pair of opposite inequalities/);
    expect(model.problem.blocks).toEqual([{ cone: 'nonnegative', size: 240 }]);
  });

  test('a dense file that would be huge is refused', () => {
    expect(() => convert('1\n1\n100000\n1\n1 1 1 1 1\n', 'sdpa-dense')).toThrow(LimitError);
  });
});

describe('names', () => {
  const source = {
    variables: { P: 'psd 2', K: 'matrix 1x2', v: 'vector 3', gamma: 'scalar' },
    minimize: 'gamma/3 + trace(P)',
    constraints: JSON.parse('{"__proto__": "P << gamma*eye(2)", "a \\"b\\"": "sum(K) + sum(v) <= 1"}'),
  };

  test('JSON keeps them, and fractions too', () => {
    const { text, said } = convert(source, 'json-model');
    const written = JSON.parse(text);
    expect(said).toBe('');
    expect(written.variables).toEqual(source.variables);
    expect(written.minimize).toBe('P(1,1) + P(2,2) + gamma/3');
    expect(Object.keys(written.constraints)).toEqual(['__proto__', 'a "b"']);
  });

  test('matrices come back whole from MathOptFormat', () => {
    const there = convert({ ...source, minimize: 'gamma' }, 'mof');
    expect(there.model.source.variables().map(({ name }) => name)).toContain('P[1,2]');
    expect(JSON.parse(convert(there.text, 'json-model').text).variables).toEqual({
      ...source.variables,
      P: 'symmetric 2',
    });
  });

  test('those that no expression can hold are changed, and listed', () => {
    const names = ['x[2]', 'x 2', 'norm', '', '1'];
    const file = {
      version: { major: 1, minor: 2 },
      variables: names.map((name) => ({ name })),
      objective: { sense: 'feasibility' },
      constraints: [],
    };
    const { text, said } = convert(file, 'json-model');
    expect(Object.keys(JSON.parse(text).variables)).toEqual(['x_2', 'x_2_2', 'norm_2', 'v', 'v1']);
    expect(said).toContain('`x[2]` is now `x_2`');
  });
});

test('long constraints are written with data, and stay exact', () => {
  const row = (i, n) => Array.from({ length: n }, (_, j) => ((i * 7 + j * 3) % 11) - 5);
  const table = (rows, n) => Array.from({ length: rows }, (_, i) => row(i, n));
  const source = {
    data: { A: table(10, 12), B: table(10, 12), C: table(7, 7), b: row(1, 10) },
    variables: { x: 'vector 12', M: 'matrix 3x4', S: 'symmetric 7' },
    maximize: 'dot(C, S)/7 + sum(M) + 1',
    constraints: { rows: 'A*x/3 + B*M(:) <= b', lmi: "C'*S + S*C << eye(7)/3", flat: 'A*x == 1' },
  };
  const { text, model } = convert(source, 'json-model');
  expect(JSON.parse(text).constraints.rows).toMatch(/^A\d+\*x\/3 \+ A\d+\*M\(:\) <= b\d+$/);
  expect(exactTable(model.problem)).toEqual(exactTable(read(source).model.problem));
});

import Ajv from 'ajv';
import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { writeBareProblem, writeProblem } from '../../server/src/formats/write/index';
import { solve } from '../../server/src/solver/solve';
import { exactTable, read, regularProblems } from '../fuzz/problems';
import { csdp, dsdp, sdpa } from './solvers';

const shared = (path) => readFileSync(`../shared/data/${path}`, 'utf8');
const validate = new Ajv({ strict: false, validateSchema: false }).compile(
  JSON.parse(shared('mof/mof.1.9.schema.json')),
);

/** The file, and the factor that its own words say turns its optimum into the problem's. */
function exported(model, side = 'auto', format = 'sdpa-sparse') {
  const { text, rewrites } = writeProblem(model, format, { side });
  return { text, sign: rewrites.some((rewrite) => rewrite.includes('negated')) ? -1 : 1 };
}

function expectNear(value, expected, label = '', allowance = 0) {
  expect(Math.abs(value - expected), label).toBeLessThan(2e-5 * (1 + Math.abs(expected)) + allowance);
}

function expectAllSolvers(model, expected) {
  for (const side of ['auto', 'dual']) {
    const { text, sign } = exported(model, side);
    // An inequality's dual can be a small difference of large terms, to which a solver's error is relative.
    const terms = side === 'dual' ? Math.max(...read(text).model.problem.cost.map(Math.abs)) : 0;
    for (const solver of [csdp, sdpa, dsdp]) {
      const { value, gap = 0 } = solver(text);
      expect(gap).toBeLessThan(1e-4 * (1 + Math.abs(expected)));
      expectNear(sign * value, expected, `${solver.name}\n${text}`, 1e-7 * terms + gap);
    }
  }
  const { text, sign } = exported(model, 'auto', 'sdpa-dense');
  expectNear(sign * sdpa(text, true).value, expected, text);
}

function viaMof(model) {
  const { text } = writeProblem(model, 'mof');
  expect(validate(JSON.parse(text)), JSON.stringify(validate.errors?.[0])).toBe(true);
  return read(text).model;
}

describe('CSDP, SDPA and DSDP find the known optimum', () => {
  const models = Object.entries(JSON.parse(shared('models/expected.json'))).filter(([, { value }]) => value);
  test.each(models)('%s', (name, { value }) => {
    expectAllSolvers(viaMof(read(shared(`models/${name}`)).model), value);
  });

  test.each([
    ['an unused variable', { minimize: 'x', constraints: { c: 'x >= 2' } }, 2],
    ['no variable left', { minimize: 'x + 2*y', constraints: { c: 'x == 1', d: 'x + y == 3' } }, 5],
    [
      'a repeated equality',
      { maximize: 'x', constraints: { c: 'x == y', d: '2*x == 2*y', e: '[4, y; y, 4] >> 0' } },
      4,
    ],
    [
      'thirds',
      { minimize: 'x/3 + y/7 + 1/9', constraints: { c: '[x, 1/3; 1/3, y/7] >> 0' } },
      2 / 27 ** 0.5 + 1 / 9,
    ],
    ['an empty row', { minimize: 'x + y', constraints: { c: '[x; y] >= 1', d: 'x - x >= -1' } }, 2],
    [
      'a long odd name',
      { minimize: 'x + y', constraints: { ['1 2\n* ≥'.repeat(90)]: '[x; y] >= 0.25' } },
      0.5,
    ],
  ])('%s', (_, parts, value) => {
    expectAllSolvers(read({ variables: { x: 'scalar', y: 'scalar' }, ...parts }).model, value);
  });
});

test.each([
  ['lyapunov-unstable', /SDP is dual infeasible/, /SDP is primal infeasible/],
  ['unbounded', /SDP is primal infeasible/, /SDP is dual infeasible/],
])("%s keeps its verdict, in CSDP's reversed words", (name, asPrimal, asDual) => {
  const { model } = read(shared(`models/${name}.sdp.json`));
  expect(csdp(exported(model).text).log).toMatch(asPrimal);
  expect(csdp(exported(model, 'dual').text).log).toMatch(asDual);
});

test('a psd 200 variable with a unit diagonal becomes a problem of order 200', () => {
  const { model } = read({
    variables: { X: 'psd 200' },
    maximize: 'sum(X)',
    constraints: { unit: 'diag(X) == 1' },
  });
  const { text, sign } = exported(model);
  expect(read(text).model.problem.cost).toHaveLength(200);
  expectNear(sign * csdp(text).value, 40_000);
});

test.each(['theta1', 'control1', 'truss4', 'mcp100'])('%s keeps every number through all formats', (name) => {
  const { model } = read(shared(`sdplib/${name}.dat-s`));
  const formats = name === 'mcp100' ? ['json-model'] : ['sdpa-dense', 'json-model'];
  const back = formats.reduce((each, format) => read(writeProblem(each, format).text).model, model);
  const { problem } = read(
    writeProblem(read(writeProblem(back, 'mof').text).model, 'sdpa-sparse').text,
  ).model;
  expect(exactTable(problem)).toEqual(exactTable(model.problem));
});

test('the examples of MathOptFormat are read, and written validly', () => {
  const values = { 'milp.mof.json': 0, 'quadratic.mof.json': 0, 'scaled.json': 0, 'vector.mof.json': 0 };
  for (const [name, value] of Object.entries(values)) {
    expectNear(csdp(exported(viaMof(read(shared(`mof/${name}`)).model)).text).value, value, name);
  }
});

test('random problems keep their optimum on either side, in all three solvers', () => {
  fc.assert(
    fc.property(regularProblems, (problem) => {
      const { model } = read(writeBareProblem(problem, 'json-model').text);
      expectAllSolvers(viaMof(model), solve(problem).primalValue);
    }),
    { seed: 4, numRuns: 15, endOnFailure: true },
  );
});

import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import fc from 'fast-check';
import { afterAll, describe, expect, test } from 'vitest';
import { loadModel, readTextFile } from '../../server/src/cli/files';
import { looksLikeSdpa, readProblem } from '../../server/src/formats/read';
import { fixAll } from '../../server/src/lint/fix';
import { lint } from '../../server/src/lint/lint';
import { dot } from '../../server/src/problem/evaluate';
import { placeFinder } from '../../server/src/problem/text';
import { solve } from '../../server/src/solver/solve';
import { spellings } from '../unit/sdpa/support';

const DATA = resolve(process.env.FARKAS_DATA ?? '../shared/data');
const scratch = fs.mkdtempSync(join(tmpdir(), 'farkas-spellings-'));
afterAll(() => fs.rmSync(scratch, { recursive: true }));

const cases = (set) =>
  Object.entries(JSON.parse(fs.readFileSync(join(DATA, set, 'expected.json'), 'utf8'))).map(
    ([name, expected]) => ({
      name,
      path: join(DATA, set, name),
      ...expected,
    }),
  );
const files = [...cases('spellings'), ...cases('public')];
const valid = files.filter(({ value }) => value !== undefined);

const run = (command, ...args) =>
  spawnSync(command, args, { cwd: scratch, encoding: 'utf8', timeout: 20_000 }).stdout ?? '';

/** The primal optimum by each of the three, or NaN. */
function nativeOptima(path) {
  const find = (output, pattern) => Number(pattern.exec(output)?.[1]);
  return [
    find(run('csdp', path), /Dual objective value: (\S+)/),
    find(run('sdpa', '-ds', path, '-o', 'sdpa.out'), /objValPrimal = (\S+)/),
    -find(run('dsdp5', path), /DSDP Solution: +(\S+)/),
  ];
}

test.each(files.filter(({ lines }) => lines))(
  '$name has its error on the right line',
  ({ path, code, lines }) => {
    const { text } = readTextFile(path);
    const errors = lint(readProblem(text, path)).filter(({ severity }) => severity === 'error');
    expect(errors.length).toBeGreaterThan(0);
    for (const error of errors) {
      expect(error.code).toBe(code ?? error.code);
      expect(lines).toContain(placeFinder(text)(error.span.start).line);
    }
  },
);

test.each(valid)('$name is claimed, and solved to its value', ({ path, value }) => {
  const { text, model } = loadModel(path);
  expect(looksLikeSdpa(text)).toBe(true);
  const { solution } = solve(model.problem);
  expect(dot(model.problem.cost, solution.x)).toBeCloseTo(value, 5);
});

describe('after --fix, CSDP, SDPA and DSDP agree', () => {
  // CSDP refuses an empty matrix, and a problem with no interior point costs all three their accuracy.
  const aside = /^(unused-variable|repeated-variable|empty-constraint|moi-example-b)\./;
  const sparse = valid.filter(
    ({ name, path }) => !aside.test(name) && loadModel(path).format === 'sdpa-sparse',
  );

  test('--fix succeeds on all', () => {
    for (const { name, path } of sparse) fs.writeFileSync(join(scratch, name), fs.readFileSync(path));
    const args = [resolve('dist/cli.js'), 'lint', '--fix', '--json', ...sparse.map(({ name }) => name)];
    const left = JSON.parse(run(process.execPath, ...args));
    expect(left.filter(({ fixable, severity }) => fixable || severity === 'error')).toEqual([]);
  });

  test.each(sparse)('on $name', ({ name, value }) => {
    expect(nativeOptima(name)).toEqual(Array(3).fill(expect.closeTo(value, 4)));
  });

  test('on random mixtures of spellings', () => {
    const problem = {
      cost: [1, 1],
      sizes: [2, -2],
      entries: [
        [0, 1, 1, 2, -1],
        [1, 1, 1, 1, 1],
        [2, 1, 2, 2, 1],
        [0, 2, 1, 1, 0.25],
        [1, 2, 1, 1, 1],
        [2, 2, 2, 2, 1],
        [0, 2, 2, 2, 2],
      ],
    };
    for (const { text } of fc.sample(spellings(fc.constant(false), fc.constant(problem)), {
      seed: 1,
      numRuns: 40,
    })) {
      const mended = fixAll(readProblem(text)).reading.text;
      fs.writeFileSync(join(scratch, 'mixed.dat-s'), mended);
      expect(nativeOptima('mixed.dat-s'), mended).toEqual(Array(3).fill(expect.closeTo(2.5, 4)));
    }
  });
});

test('SDPLIB draws no warning', () => {
  const found = cases('sdplib').flatMap(({ name, path }) =>
    lint(loadModel(path), { costly: true }).flatMap(({ code, severity }) =>
      severity === 'info' ? [] : [`${name} ${code}`],
    ),
  );
  expect(found).toEqual([]);
});

// The quick part of SDPLIB through the command line. `npm run bench` covers the rest.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Matrix } from 'ml-matrix';
import { afterAll, expect, test } from 'vitest';
import { outside, psd } from '../unit/solver/planted';

const FOLDER = '../shared/data/sdplib';
const QUICK =
  /^(arch0|control[12]|gpp1(00|24-1)|hinf[14]|inf[pd]1|mcp1(00|24-.)|qap[57]|theta1|truss[1247])\./;
const expected = JSON.parse(readFileSync(join(FOLDER, 'expected.json'), 'utf8'));
const scratch = mkdtempSync(join(tmpdir(), 'farkas-'));
afterAll(() => rmSync(scratch, { recursive: true }));

/** A reader of its own, good for these tidy files only. */
function numbersIn(path) {
  const lines = readFileSync(path, 'utf8').split('\n');
  return lines
    .filter((line) => /^\s*[-+{\d]/.test(line))
    .map((line) => line.match(/[-+]?\d[\d.]*(e[-+]?\d+)?/gi).map(Number));
}

/** The file's inequalities at the saved solution, with F₀ and c left out for a ray. */
function evaluate(file, saved, constant) {
  const [, , sizes, c, ...entries] = numbersIn(file);
  const [x, ...values] = numbersIn(saved);
  const blocks = sizes.map((size) => psd(Math.abs(size)));
  const [Z, Y] = [0, 1].map(() => blocks.map(({ size }) => new Matrix(size, size)));
  const put = (M, i, j, value) => M.set(i - 1, j - 1, value).set(j - 1, i - 1, value);
  for (const [which, b, i, j, value] of values) if (which === 2) put(Y[b - 1], i, j, value);
  const products = new Array(c.length + 1).fill(0);
  for (const [k, b, i, j, value] of entries) {
    put(Z[b - 1], i, j, Z[b - 1].get(i - 1, j - 1) + value * (k ? x[k - 1] : -constant));
    products[k] += (i === j ? 1 : 2) * value * Y[b - 1].get(i - 1, j - 1);
  }
  const costSize = 1 + constant * Math.max(...c.map(Math.abs));
  const constantSize =
    1 + constant * Math.max(...entries.filter(([k]) => k === 0).map((entry) => Math.abs(entry[4])));
  return {
    primal: c.reduce((sum, cost, i) => sum + cost * x[i], 0),
    dual: products[0],
    error: Math.max(
      Math.hypot(...c.map((cost, i) => products[i + 1] - constant * cost)) / costSize,
      outside(blocks, Y) / costSize,
      outside(blocks, Z) / constantSize,
    ),
  };
}

test.each(Object.entries(expected).filter(([name]) => QUICK.test(name)))(
  '%s',
  (name, { status, value, maxError }) => {
    const [file, saved] = [join(FOLDER, name), join(scratch, name)];
    const call = ['dist/cli.js', 'solve', file, '--json', '--solution', saved];
    const result = JSON.parse(spawnSync(process.execPath, call, { encoding: 'utf8' }).stdout);
    expect(result.status).toMatch(status ?? /optimal|ill_posed|inconclusive/);
    const { primal, dual, error } = evaluate(file, saved, value === undefined ? 0 : 1);
    expect(error).toBeLessThan(maxError ?? 1e-6);
    if (value === undefined) {
      expect(status === 'primal_infeasible' ? dual : -primal).toBeCloseTo(1, 6);
      return;
    }
    expect(Math.max(...result.errors.map(Math.abs))).toBeLessThan(maxError);
    for (const found of [result.primal.value, primal, dual])
      expect(Math.abs(found - value)).toBeLessThan(10 * maxError * (1 + Math.abs(value)));
  },
);

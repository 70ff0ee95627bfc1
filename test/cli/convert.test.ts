import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll, expect, test } from 'vitest';

const folder = fs.mkdtempSync(join(tmpdir(), 'farkas-convert-'));
afterAll(() => fs.rmSync(folder, { recursive: true }));

const farkas = (...args) =>
  spawnSync(process.execPath, [resolve('dist/cli.js'), ...args], { cwd: folder, encoding: 'utf8' });

test('a maximum goes through MathOptFormat to SDPA, which says that its sign has changed', () => {
  expect(farkas('convert', resolve('examples/max-cut.sdp.json'), 'cut.mof.json').status).toBe(0);
  const { format, rewrites } = JSON.parse(
    farkas('convert', '--json', '--to', 'sdpa', 'cut.mof.json', 'cut.txt').stdout,
  );
  expect(format).toBe('sdpa');
  expect(rewrites).toContainEqual(expect.stringContaining('negated'));
  const { primal } = JSON.parse(farkas('solve', '--json', 'cut.txt').stdout);
  expect(primal.value).toBeCloseTo(-(25 + 5 * Math.sqrt(5)) / 8, 6);
});

test.each([
  ['an error', '1\n1\n1\n1\n1 1 2 1 1\n', 1, 'Row 2 is outside block 1'],
  ['too many rows', '1\n1\n-9000000\n1\n1 1 1 1 1\n', 2, '9000000 rows, past the limit of 1000000'],
])('a problem with %s is refused, and the old output stays', (_, text, code, words) => {
  fs.writeFileSync(join(folder, 'in.dat-s'), text);
  fs.writeFileSync(join(folder, 'out.sdp.json'), 'old');
  const { status, stderr } = farkas('convert', 'in.dat-s', 'out.sdp.json');
  expect([status, stderr]).toEqual([code, expect.stringContaining(words)]);
  expect(fs.readFileSync(join(folder, 'out.sdp.json'), 'utf8')).toBe('old');
});

test('the input is never overwritten', () => {
  fs.copyFileSync('examples/lyapunov.sdp.json', join(folder, 'own.sdp.json'));
  const { status, stderr } = farkas('convert', 'own.sdp.json', './own.sdp.json');
  expect([status, stderr]).toEqual([2, expect.stringContaining('would overwrite the problem')]);
  expect(fs.readFileSync(join(folder, 'own.sdp.json'))).toEqual(
    fs.readFileSync('examples/lyapunov.sdp.json'),
  );
});

import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { ANGLES } from '../unit/explain/problems';
import { CLI, contents, example, exists, farkas, file, folder, json } from './farkas';

const OPTIMAL = example('optimal.dat-s');

describe('farkas solve', () => {
  it('prints the documented fields, and no matrices for SDPA', () => {
    const result = json('solve', OPTIMAL);
    expect(result).toMatchObject({
      exit: 0,
      version: 1,
      status: 'optimal',
      case: 'I',
      evidence: 'numerical',
    });
    expect(result).toMatchObject({
      primal: { value: expect.closeTo(2, 6) },
      dual: { value: expect.closeTo(2, 6) },
    });
    expect(result.errors).toEqual(Array(6).fill(expect.closeTo(0, 7)));
    expect(result.iterations).toBeGreaterThan(0);
    expect(result.seconds).toBeGreaterThan(0);
    expect(result).not.toHaveProperty('variables');
  });

  it('tells people the verdict first, and which side is the primal', () => {
    const { stdout, stderr } = farkas('solve', OPTIMAL, '--quiet');
    expect(stdout).toMatch(/^Optimal \(numerical\)\nThe minimum is 2\.\n/);
    expect(stdout).toContain('minimise cᵀx');
    expect(stderr).toBe('');
  });

  it('exits with 0 for an infeasible problem, and gives the ray by name', () => {
    const result = json('solve', file('angles.sdp.json', ANGLES));
    expect(result).toMatchObject({
      exit: 0,
      status: 'primal_infeasible',
      case: 'II',
      primal: { value: null },
    });
    expect(result.weights.ab).toBeGreaterThan(0);
    expect(result.rays.primal.error).toBeLessThan(1e-7);
  });

  it('saves a solution that it can start from', () => {
    farkas('solve', OPTIMAL, '--solution', 'optimal.sol');
    expect(contents('optimal.sol').split('\n')[0].trim().split(/\s+/).map(Number)).toEqual([
      expect.closeTo(1, 4),
      expect.closeTo(1, 4),
    ]);
    expect(json('solve', OPTIMAL, '--start', 'optimal.sol', '--solution', 'optimal.sol')).toMatchObject({
      status: 'optimal',
      warmStarted: true,
    });
  });

  it('exits with 3 when the time runs out, and still saves the iterate', () => {
    const result = json(
      'solve',
      example('max-cut.sdp.json'),
      '--time-limit',
      '0.001',
      '--solution',
      'early.json',
    );
    expect(result).toMatchObject({ exit: 3, status: 'inconclusive', case: null, timedOut: true });
    expect(exists('early.json')).toBe(true);
  });

  it('exits with 1 at the place of an error', () => {
    const { status, stderr, stdout } = farkas('solve', file('broken.dat-s', '1\n1\n2\n1\n1 1 3 3 1\n'));
    expect([status, stdout]).toEqual([1, '']);
    expect(stderr).toMatch(/^broken\.dat-s:5:\d+: error/);
    expect(json('solve', 'broken.dat-s')).toMatchObject({
      exit: 1,
      version: 1,
      error: expect.stringContaining('broken.dat-s:5'),
    });
  });

  it('exits with 2 past a limit', () => {
    const { status, stderr } = farkas('solve', file('huge.dat-s', '1\n1\n60000\n1\n1 1 1 2 1\n'));
    expect(status).toBe(2);
    expect(stderr).toMatch(/limit/);
  });

  it('ends quietly when its reader goes away', async () => {
    const child = spawn(process.execPath, [CLI, 'solve', OPTIMAL, '--verbose', '--quiet']);
    child.stdout.destroy();
    let stderr = '';
    child.stderr.on('data', (data) => (stderr += data));
    expect([(await once(child, 'close'))[0], stderr]).toEqual([0, '']);
  });
});

describe('a wrong call', () => {
  it.each([
    [['solve'], 'missing required argument'],
    [['slove', OPTIMAL], 'Did you mean solve'],
    [['solve', 'absent.dat-s'], 'Cannot read absent.dat-s'],
    [['solve', OPTIMAL, '--tolerance', '1e-6x'], 'between 0 and 1'],
    [['solve', OPTIMAL, '--time-limit', '-1'], 'positive number of seconds'],
    [['solve', OPTIMAL, '--threads', '1.5'], 'whole number'],
    [['solve', OPTIMAL, '--solution', 'absent/x.sol'], 'Cannot write absent/x.sol'],
    [['solve', OPTIMAL, '--solution', '.'], 'it is a folder'],
    [['solve', OPTIMAL, '--solution', '--verbose'], 'needs the name of a file'],
    [['diagnose', OPTIMAL, '--proof', 'same', '--report', './same'], 'would overwrite the file of --proof'],
    [['diagnose', OPTIMAL, '--hold', 'block 9'], 'no constraint named `block 9`'],
  ])('%j exits with 2', (args, message) => {
    const { status, stdout, stderr } = farkas(...args);
    expect([status, stdout]).toEqual([2, '']);
    expect(stderr).toContain(message);
  });

  it.each([
    [['solve'], 'missing required argument'],
    [['solve', OPTIMAL, '--threads', '0'], 'whole number'],
    [['diagnose', 'absent.dat-s'], 'Cannot read absent.dat-s'],
    [['check', OPTIMAL, 'absent.sol'], 'Cannot read absent.sol'],
    [['convert', OPTIMAL, 'out.unknown'], 'Cannot tell a format'],
  ])('%j with --json prints the error as JSON', (args, message) => {
    expect(json(...args)).toEqual({ exit: 2, version: 1, error: expect.stringContaining(message) });
  });

  it('never saves into the file that the result is printed to', () => {
    const printed = fs.openSync(join(folder, 'printed.txt'), 'w');
    const args = [CLI, 'solve', OPTIMAL, '--solution', 'printed.txt'];
    const run = spawnSync(process.execPath, args, { cwd: folder, stdio: ['ignore', printed, 'pipe'] });
    fs.closeSync(printed);
    expect([run.status, String(run.stderr)]).toEqual([2, expect.stringContaining('result is printed')]);
  });

  it('never overwrites the input, by any name', () => {
    fs.symlinkSync(file('input.sdp.json', ANGLES), join(folder, 'link.json'));
    expect(farkas('diagnose', 'input.sdp.json', '--repair', 'link.json').status).toBe(2);
    expect(contents('input.sdp.json')).toBe(ANGLES);
  });
});

describe('farkas diagnose', () => {
  it('saves a proof that checks, a conflict that is infeasible, a repair that solves and a report', () => {
    const saves = [
      '--proof',
      'proof.json',
      '--conflict',
      'conflict.dat-s',
      '--repair',
      'mended.sdp.json',
      '--report',
      'report.html',
    ];
    const result = json(
      'diagnose',
      file('angles.sdp.json', ANGLES),
      '--hold',
      'lengths',
      '--hold',
      'ab',
      ...saves,
    );
    expect(result).toMatchObject({
      exit: 0,
      status: 'primal_infeasible',
      evidence: 'proved',
      primal: { state: 'strongly_infeasible', value: null },
    });
    expect(result.conflict).toEqual([
      { name: 'lengths', line: 5 },
      { name: 'ab', line: 6 },
      { name: 'ac', line: 8 },
      { name: 'bc', line: 9 },
    ]);
    for (const { name } of result.repair.changes) expect(['ac', 'bc']).toContain(name);
    expect(farkas('check', 'angles.sdp.json', 'proof.json').status).toBe(0);
    expect(json('solve', 'conflict.dat-s').status).toMatch(/_infeasible$/);
    expect(json('solve', 'mended.sdp.json').status).toBe('optimal');
    expect(contents('mended.sdp.json')).toContain('// harmless');
    expect(contents('report.html')).toContain('Infeasible');
  });

  it('gives each side its own state and value, and saves the regularised problem', () => {
    const result = json(
      'diagnose',
      example('duality-gap.dat-s'),
      '--regularised',
      'regular.dat-s',
      '--proof',
      'none.json',
    );
    expect(result).toMatchObject({
      exit: 0,
      status: 'ill_posed',
      case: 'III',
      primal: { state: 'attained', value: expect.closeTo(0, 6) },
      dual: { value: expect.closeTo(-1, 6) },
    });
    expect(json('solve', 'regular.dat-s')).toMatchObject({
      status: 'optimal',
      primal: { value: expect.closeTo(0, 6) },
    });
    expect(exists('none.json')).toBe(false);
  });

  it('writes the repair in the file’s own encoding and line ends', () => {
    const text = `\ufeff${fs.readFileSync(example('infeasible.dat-s'), 'utf8').replaceAll('\n', '\r\n')}`;
    farkas('diagnose', file('wide.dat-s', Buffer.from(text, 'utf16le')), '--repair', 'wide-mended.dat-s');
    const mended = fs.readFileSync(join(folder, 'wide-mended.dat-s'), 'utf16le');
    expect(mended.split('\r\n')[0]).toBe(text.split('\r\n')[0]);
    expect(mended).not.toMatch(/[^\r]\n/);
    expect(json('solve', 'wide-mended.dat-s').status).toBe('optimal');
  });

  it('keeps names from steering the terminal or the page', () => {
    const constraints = { '\x1b[2Jclear': 't >= 2', '<img src=x onerror=alert(1)>': 't <= 1' };
    const { stdout } = farkas(
      'diagnose',
      file('names.sdp.json', JSON.stringify({ variables: { t: 'scalar' }, constraints })),
      '--report',
      'names.html',
    );
    expect(stdout).toContain('\\u001b[2Jclear');
    expect(stdout).not.toContain('\x1b');
    expect(contents('names.html')).not.toContain('<img src=x');
  });
});

import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Runs in a folder of its own, since DSDP leaves a log behind. Gives the output and the file `out`. */
function run(command, args, text, name = 'p.dat-s') {
  const folder = mkdtempSync(join(tmpdir(), 'farkas-'));
  try {
    writeFileSync(join(folder, name), text);
    writeFileSync(join(folder, 'out'), '');
    const env = { ...process.env, OPENBLAS_NUM_THREADS: '1' };
    const { stdout, error } = spawnSync(command, [name, ...args], {
      cwd: folder,
      encoding: 'utf8',
      env,
      timeout: 60_000,
    });
    if (error) throw error;
    return { log: stdout, saved: readFileSync(join(folder, 'out'), 'utf8') };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const numberAfter = (pattern, text) => Number(pattern.exec(text)?.[1]);

/** Each gives cᵀx as `value`. */
export function csdp(text) {
  const result = run('csdp', ['out'], text);
  return { ...result, value: numberAfter(/Dual objective value: (\S+)/, result.log) };
}

export function dsdp(text) {
  const result = run('dsdp5', ['-save', 'out'], text);
  const value = -numberAfter(/DSDP Solution: +(\S+)/, result.log);
  // It may stop early, and then says how far apart its two bounds still are.
  return { ...result, value, gap: Math.abs(value + numberAfter(/P Objective +: +(\S+)/, result.log)) };
}

export function sdpa(text, dense = false) {
  const result = run('sdpa', ['out'], text, dense ? 'p.dat' : 'p.dat-s');
  return { ...result, value: numberAfter(/objValPrimal = (\S+)/, result.saved) };
}

import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll, expect } from 'vitest';

export const CLI = resolve('dist/cli.js');
/** Where the commands of one test file run. */
export const folder = fs.mkdtempSync(join(tmpdir(), 'farkas-cli-'));
afterAll(() => fs.rmSync(folder, { recursive: true }));

export const example = (name) => resolve('examples', name);
export const contents = (name) => fs.readFileSync(join(folder, name), 'utf8');
export const exists = (name) => fs.existsSync(join(folder, name));

export function file(name, content) {
  fs.writeFileSync(join(folder, name), content);
  return name;
}

export function farkas(...args) {
  const run = spawnSync(process.execPath, [CLI, ...args], { cwd: folder, encoding: 'utf8' });
  expect(run.stderr).not.toMatch(/^\s+at |internal error/m);
  return run;
}

export function json(...args) {
  const { stdout, status } = farkas(...args, '--json');
  return { ...JSON.parse(stdout), exit: status };
}

import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { gzipSync } from 'node:zlib';
import { afterAll, expect, test } from 'vitest';
import { PLAIN } from '../unit/sdpa/support';

const folder = fs.mkdtempSync(join(tmpdir(), 'farkas-lint-'));
afterAll(() => fs.rmSync(folder, { recursive: true }));

const lint = (...args) =>
  spawnSync(process.execPath, [resolve('dist/cli.js'), 'lint', ...args], { cwd: folder, encoding: 'utf8' });
const read = (name) => fs.readFileSync(join(folder, name), 'latin1');
function write(name, data) {
  fs.writeFileSync(join(folder, name), data);
  return name;
}

const DOTTED = `${PLAIN}2 1 1 3 .25\n`;
const MENDED = `${PLAIN}2 1 1 3 0.25\n`;

test('warnings are printed for people, and leave the exit code at 0', () => {
  const { status, stdout } = lint(write('dot.dat-s', DOTTED));
  expect(status).toBe(0);
  expect(stdout).toMatch(/^dot\.dat-s:9:9: warning: SDPA .* \[leading-dot\]\n1 warning\. .*--fix.*\n$/);
});

test('--json lists every file, and an unreadable one does not hide the others', () => {
  const { status, stdout, stderr } = lint('--json', 'missing', write('twice.dat-s', `${PLAIN}1 1 1 1 2\n`));
  expect([status, stderr]).toEqual([2, 'Cannot read missing: there is no such file or folder.\n']);
  expect(JSON.parse(stdout)).toMatchObject([
    {
      file: 'twice.dat-s',
      line: 9,
      column: 1,
      endColumn: 10,
      severity: 'error',
      code: 'duplicate-entry',
      fixable: false,
    },
    { file: 'missing', line: 1, severity: 'error', code: 'file-error' },
  ]);
});

test('--severity sets the exit code, but cannot silence an error', () => {
  const file = write('dot.dat-s', DOTTED);
  expect(lint('--severity', 'leading-dot=error', file).status).toBe(1);
  expect(lint('--severity', 'duplicate-entry=off', file)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('stays an error'),
  });
  expect(lint('--severity', '__proto__=off', file)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('no rule'),
  });
});

test('--fix writes through a link, and keeps the permissions and a Latin-1 title', () => {
  const target = join(folder, write('target.dat-s', Buffer.from(`"Lovász\n${DOTTED}`, 'latin1')));
  fs.chmodSync(target, 0o640);
  fs.symlinkSync(target, join(folder, 'link.dat-s'));
  expect(lint('--fix', '--json', 'link.dat-s')).toMatchObject({ status: 0, stdout: '[]\n' });
  expect(read('target.dat-s')).toBe(`"Lovász\n${MENDED}`);
  expect(fs.statSync(target).mode & 0o777).toBe(0o640);
  expect(fs.readdirSync(folder).filter((name) => name.endsWith('.tmp'))).toEqual([]);
});

test('--fix turns UTF-16 into UTF-8, and does not touch a file with nothing to fix', () => {
  const [wide, clean] = [
    write('wide.dat-s', Buffer.from(`\ufeff${DOTTED}`, 'utf16le')),
    write('clean.dat-s', PLAIN),
  ];
  const { ino } = fs.statSync(join(folder, clean));
  expect(lint('--fix', wide, clean).stderr).toBe('wide.dat-s: fixed leading-dot, file-encoding\n');
  expect(read(wide)).toBe(MENDED);
  expect(fs.statSync(join(folder, clean)).ino).toBe(ino);
});

test('--fix leaves alone what is no problem file', () => {
  const table = '# readings\n\n1, 2, .5\n2, 3, .25\n3, 4, .75\n4, 5, .5\n5, 6, .5\n';
  expect(lint('--fix', write('table.csv', table)).status).toBe(1);
  expect(read('table.csv')).toBe(table);
});

test('limits and packed files are refused by name', () => {
  fs.truncateSync(join(folder, write('huge.dat-s', PLAIN)), 300 * 2 ** 20);
  const { status, stderr } = lint('huge.dat-s', write('packed.dat-s.gz', gzipSync(PLAIN)), '.');
  expect(status).toBe(2);
  expect(stderr).toMatch(/limit of 256 MiB.*gunzip.*folder/s);
  expect(lint(write('blocks.dat-s', '1\n1000000000\n')).status).toBe(2);
});

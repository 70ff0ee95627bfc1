// Installs the package as a user would, from `npm pack`'s tarball and from a git URL, and uses the command.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { npm } from './editor/npm.mjs';
import { ROOT } from './editor/paths.mjs';
import { withScratch } from './editor/scratch.mjs';

function check(folder, label, source) {
  fs.mkdirSync(folder);
  fs.writeFileSync(path.join(folder, 'package.json'), '{ "private": true }\n');
  // Minimise x₁ + x₂ with x₁x₂ ≥ 9.
  fs.writeFileSync(path.join(folder, 'problem.dat-s'), '2\n1\n2\n1 1\n0 1 1 2 -3\n1 1 1 1 1\n2 1 2 2 1\n');
  npm(folder, ['install', '--prefer-offline', source]);

  const farkas = (args) =>
    execFileSync(path.join(folder, 'node_modules/.bin/farkas'), args, { cwd: folder, encoding: 'utf8' });
  const { status, primal } = JSON.parse(
    farkas(['solve', 'problem.dat-s', '--json', '--report', 'report.html']),
  );
  assert.deepEqual([status, primal.value.toFixed(5)], ['optimal', '6.00000']);
  assert.match(fs.readFileSync(path.join(folder, 'report.html'), 'utf8'), /<h1>Optimal/);
  for (const file of ['dist/server.js', 'dist/worker.js', 'dist/THIRD-PARTY-NOTICES.txt', 'docs/rules']) {
    fs.accessSync(path.join(folder, 'node_modules/farkas', file));
  }
  console.log(`✓ installed from ${label}`);
}

await withScratch((scratch) => {
  npm(ROOT, ['pack', '--pack-destination', scratch]);
  const [tarball] = fs.readdirSync(scratch);
  check(path.join(scratch, 'tarball'), 'a tarball', path.join(scratch, tarball));
  check(path.join(scratch, 'git'), 'a git URL (the last commit)', `git+${pathToFileURL(ROOT)}`);
});

// Rehearses the commonest commands, and saves what V8 compiled for them. Run as a process of its own.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';

const folder = mkdtempSync(join(tmpdir(), 'farkas-'));
const CALLS = [
  ['solve', 'examples/optimal.dat-s', '--json', '--quiet', '--solution', join(folder, 'solution')],
  ['solve', 'examples/infeasible.dat-s'],
  ['solve', 'examples/max-cut.sdp.json'],
  ['lint', 'examples/optimal.dat-s'],
];

let launcher;
for (const call of CALLS) {
  process.argv.splice(2, Infinity, ...call);
  if (launcher) launcher.launch();
  else launcher = createRequire(import.meta.url)('../dist/cli.js');
  await setImmediate();
}
writeFileSync('dist/command.cache', launcher.script.createCachedData());
rmSync(folder, { recursive: true });

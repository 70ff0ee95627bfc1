// Times the whole `farkas diagnose` process on conflicts of 5 planted among 500 constraints.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import {
  plantedBlocks,
  plantedEqualities,
  plantedLinear,
  plantedSemidefinite,
} from '../unit/explain/planted.mjs';

const RUNS = 3;
const CASES = {
  'vector 50': plantedLinear(500, 50),
  'vector 200': plantedLinear(500, 200),
  'psd 30': plantedSemidefinite(500, 30),
  'psd 100': plantedSemidefinite(500, 100),
  'SDPA blocks': plantedBlocks(500, 24),
  'psd 20, ==': plantedEqualities(500, 20).json,
  'psd 50, ==': plantedEqualities(500, 50).json,
  'SDPA dual 20': plantedEqualities(500, 20).sdpa,
  'SDPA dual 50': plantedEqualities(500, 50).sdpa,
};

const folder = mkdtempSync(join(tmpdir(), 'farkas-conflict-'));
try {
  const file = join(folder, 'planted');
  for (const [name, { problem, names }] of Object.entries(CASES)) {
    writeFileSync(file, typeof problem === 'string' ? problem : JSON.stringify(problem));
    const seconds = Array.from({ length: RUNS }, () => {
      const began = performance.now();
      const { conflicts, repair } = JSON.parse(
        execFileSync(process.execPath, ['dist/cli.js', 'diagnose', file, '--json', '--quiet']),
      );
      const found = conflicts[0].members.map((member) => member.name);
      if (!conflicts[0].irreducible || found.join() !== names.join() || !repair) {
        throw new Error(
          `${name}: expected ${names} and a repair, got ${JSON.stringify({ conflicts, repair })}`,
        );
      }
      return (performance.now() - began) / 1000;
    });
    console.log(
      `${name.padEnd(14)}${seconds.sort((a, b) => a - b)[RUNS >> 1].toFixed(2)} s, the median of ${RUNS}`,
    );
  }
} finally {
  rmSync(folder, { recursive: true });
}

// Iterations after every entry of b, or of C, changes by up to 1%: warm against cold.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readProblem } from '../../server/src/formats/read';
import { solve } from '../../server/src/solver/solve';
import { generator } from '../support/generator';
import { median, printHeader, printRow } from './table.mjs';

const CHANGE = 0.01;
/** Files past this order of the Schur complement or of a block are left out, to keep the run short. */
const LARGEST = 500;

function changed(problem, part) {
  const { signed } = generator(1);
  const nudge = (value) => value * (1 + CHANGE * signed());
  const { matrix, value } = problem.entries;
  if (part === 'b') return { ...problem, cost: problem.cost.map(nudge) };
  return {
    ...problem,
    entries: { ...problem.entries, value: value.map((v, k) => (matrix[k] ? v : nudge(v))) },
  };
}

const folder = process.argv[2];
const savings = [];
let differing = 0;
console.log('\nIterations after a change of 1%.\n');
printHeader(['File', 'Change', 'Verdict', 'Cold', 'Warm', 'Saved']);
for (const file of readdirSync(folder).filter((name) => name.endsWith('.dat-s'))) {
  const { problem } = readProblem(readFileSync(join(folder, file), 'utf8'), file).model;
  if (Math.max(problem.cost.length, ...problem.blocks.map(({ size }) => size)) > LARGEST) continue;
  const start = solve(problem).solution;
  for (const part of ['b', 'C']) {
    const next = changed(problem, part);
    const [cold, warm] = [solve(next), solve(next, { start })];
    const saved = 1 - warm.iterations / cold.iterations;
    savings.push(saved);
    if (warm.status !== cold.status) differing++;
    const verdict = [...new Set([cold.status, warm.status])].join(', then ');
    printRow([
      file.replace('.dat-s', ''),
      part,
      verdict,
      cold.iterations,
      warm.iterations,
      `${Math.round(100 * saved)}%`,
    ]);
  }
}
console.log(
  `\nMedian saving ${Math.round(100 * median(savings))}% over ${savings.length} changes; ${differing} verdicts differ.`,
);

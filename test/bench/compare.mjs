// Whole-process runs of each solver in turn, judged against the folder's expected.json where there is one.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { SOLVERS } from './solvers.mjs';
import { geometricMean, median, printHeader, printRow } from './table.mjs';

const CORES = availableParallelism();
/** Below this many seconds of CSDP's, a ratio would only measure start-up. */
const TIMED_FROM = 0.3;
const CLOCK_TICK = 0.01;
const MOST_ERROR = 1e-6;
const SPARE_MB = 150;

function runOnce(name, file, limit) {
  const folder = mkdtempSync(join(tmpdir(), 'farkas-bench-'));
  try {
    // GNU time reads the clock, since starting a process from here takes longer than a small solve.
    const command = ['time', '-f', '%e %M', '-o', 'usage', ...SOLVERS[name].command(file, CORES)];
    const env = { ...process.env, OPENBLAS_NUM_THREADS: String(CORES), OMP_NUM_THREADS: String(CORES) };
    const { stdout, status, error } = spawnSync('timeout', [String(limit), ...command], {
      cwd: folder,
      env,
      encoding: 'utf8',
    });
    if (error || status === 127) throw new Error(`The benchmark needs GNU time and ${name} on the PATH.`);
    if (status === 124) return { seconds: limit, late: true };
    const read = (saved) =>
      existsSync(join(folder, saved)) ? readFileSync(join(folder, saved), 'utf8') : '';
    const [elapsed, kilobytes] = read('usage').trim().split('\n').pop().split(' ').map(Number);
    return {
      seconds: Math.max(elapsed, CLOCK_TICK),
      megabytes: kilobytes / 1024,
      ...SOLVERS[name].read(stdout, () => read('out')),
    };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function isRight(run, { status, value, maxError = MOST_ERROR } = {}) {
  if (run.late || (status && run.status && run.status !== status)) return false;
  if (status?.endsWith('_infeasible') || (status === undefined && run.infeasible)) return run.infeasible;
  const off = value === undefined ? 0 : Math.abs(run.value - value) / (1 + Math.abs(value));
  return !run.infeasible && run.error <= maxError && off <= 10 * maxError;
}

function measure(file, expected, { solvers, runs, limit }) {
  const all = Object.fromEntries(solvers.map((name) => [name, []]));
  for (let round = 0; round < runs; round++) {
    // A solver that failed has no time to measure, except CSDP, whose time picks the files that count.
    const pending = solvers.filter(
      (name) => name === 'csdp' || all[name].every((run) => isRight(run, expected)),
    );
    for (const name of pending) all[name].push(runOnce(name, file, limit));
  }
  const summary = (list) => ({
    ...list[0],
    seconds: median(list.map(({ seconds }) => seconds)),
    megabytes: median(list.map(({ megabytes }) => megabytes)),
    right: list.every((run) => isRight(run, expected)),
  });
  return Object.fromEntries(solvers.map((name) => [name, summary(all[name])]));
}

function cell({ right, late, seconds, megabytes, iterations, error, infeasible }) {
  const accuracy = infeasible ? 'ray' : error?.toExponential(0);
  if (!right) return late ? `over ${seconds.toFixed(0)} s` : `failed, ${accuracy}`;
  return `${seconds.toFixed(2)} s, ${megabytes.toFixed(0)} MB, ${iterations}, ${accuracy}`;
}

/** Ours over the fastest of those that were right. */
function ratio(farkas, others) {
  const times = others.filter((run) => run.right).map(({ seconds }) => seconds);
  return farkas.right && times.length > 0 ? farkas.seconds / Math.min(...times) : null;
}

function summarise(rows, solvers) {
  const counts = solvers.map((name) => `${name} ${rows.filter(({ results }) => results[name].right).length}`);
  console.log(`\nRight, of ${rows.length} files: ${counts.join(', ')}.`);
  const timed = rows.filter(({ results }) => results.csdp.seconds > TIMED_FROM);
  for (const [key, rival] of [
    ['toCsdp', 'CSDP'],
    ['toFastest', 'the fastest rival'],
  ]) {
    const sorted = timed.filter((row) => row[key]).sort((a, b) => b[key] - a[key]);
    if (sorted.length === 0) continue;
    const mean = geometricMean(sorted.map((row) => row[key]));
    console.log(
      `Time against ${rival}, on ${sorted.length} of the ${timed.length} files that take CSDP over ${TIMED_FROM} s: ` +
        `geometric mean ${mean.toFixed(2)}, worst ${sorted[0][key].toFixed(2)} (${sorted[0].name}).`,
    );
  }
  const share = ({ results: { farkas, csdp } }) => farkas.megabytes / (2 * csdp.megabytes + SPARE_MB);
  const [heaviest] = rows.toSorted((a, b) => share(b) - share(a));
  console.log(
    `Memory is at most ${share(heaviest).toFixed(2)} of twice CSDP's plus ${SPARE_MB} MB (${heaviest.name}).`,
  );
}

export function compare(folder, options) {
  const list = join(folder, 'expected.json');
  const expected = existsSync(list) ? JSON.parse(readFileSync(list, 'utf8')) : {};
  const files = readdirSync(folder).filter((file) => file.endsWith('.dat-s') && options.only.test(file));
  if (files.length === 0) throw new Error(`There is no .dat-s file to run in ${folder}.`);
  console.log('Each cell: median wall time, peak memory, iterations, worst DIMACS error.\n');
  printHeader(['File', ...options.solvers, '÷ csdp', '÷ fastest']);
  const rows = files.map((file) => {
    const results = measure(resolve(folder, file), expected[file], options);
    const { farkas, ...rivals } = results;
    const [toCsdp, toFastest] = [[rivals.csdp], Object.values(rivals)].map((others) => ratio(farkas, others));
    const name = file.replace('.dat-s', '');
    printRow([
      name,
      ...Object.values(results).map(cell),
      ...[toCsdp, toFastest].map((r) => r?.toFixed(2) ?? ''),
    ]);
    return { name, results, toCsdp, toFastest };
  });
  summarise(rows, options.solvers);
  return rows.every(({ results }) => results.farkas.right);
}

// The counts and times of verdicts in docs/performance.md: node test/bench/verdicts.mjs [DATA], after npm run build.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { hiddenProblem } from './hidden-problem.mjs';

const data = process.argv[2] ?? '../shared/data';
const scratch = mkdtempSync(join(tmpdir(), 'farkas-verdicts-'));
const SIDES = ['primal', 'dual'];

function farkas(...words) {
  const start = performance.now();
  const { stdout, status } = spawnSync(process.execPath, ['dist/cli.js', ...words], {
    encoding: 'utf8',
    maxBuffer: 1e9,
  });
  return { stdout, code: status, seconds: (performance.now() - start) / 1000 };
}

/** A command's JSON, its whole time, and the sides for which `farkas check` accepts its proof. */
function run(command, file) {
  const proof = join(scratch, 'proof.json');
  writeFileSync(proof, '{"proofs": []}');
  const { stdout, seconds } = farkas(
    command,
    file,
    '--json',
    ...(command === 'diagnose' ? ['--proof', proof] : []),
  );
  const { proofs } = JSON.parse(readFileSync(proof, 'utf8'));
  const proved =
    proofs.length > 0 && farkas('check', file, proof).code === 0
      ? proofs.map(({ infeasible }) => infeasible)
      : [];
  return { ...JSON.parse(stdout), seconds, proved };
}

function runAll(command, folder, pattern = /\.dat-s$/) {
  const names = readdirSync(join(data, folder)).filter((name) => pattern.test(name));
  return names.map((name) => ({ name, ...run(command, join(data, folder, name)) }));
}

function report(label, results, isRight) {
  const times = results.map(({ seconds }) => seconds).sort((a, b) => a - b);
  const missed = results.filter((result) => !isRight(result)).map(({ name }) => name);
  console.log(
    `${label}: ${results.length - missed.length} of ${results.length}, median ${times[times.length >> 1].toFixed(2)} s,`,
    `longest ${times.at(-1).toFixed(2)} s`,
    ...missed,
  );
  if (missed.length > 0) process.exitCode = 1;
}

function describe(name, result) {
  const sides = SIDES.map((side) => `${side} ${result[side].state} ${result[side].value ?? ''}`.trim());
  console.log(
    `${name}: ${result.status} (${result.evidence}), ${sides.join(', ')}, ${result.seconds.toFixed(2)} s`,
  );
}

const expected = JSON.parse(readFileSync(join(data, 'states/expected.json'), 'utf8'));
const hasValue = (result, side) => {
  const [{ value }, { value: truth }] = [result[side], expected[result.name][side]];
  return value === truth || (value !== null && truth !== null && Math.abs(value - truth) <= 1e-6);
};

report('states, diagnose', runAll('diagnose', 'states'), (result) => {
  const truth = expected[result.name];
  const isRight = (side) =>
    result[side].state === truth[side].state &&
    hasValue(result, side) &&
    result.proved.includes(side) === truth[side].state.endsWith('infeasible');
  return result.status === truth.status && SIDES.every(isRight);
});
report('states, solve', runAll('solve', 'states'), ({ name, status }) => status === expected[name].status);
report(
  'liu-pataki, diagnose',
  runAll('diagnose', 'liu-pataki', /^(weak|infeas)_/),
  ({ name, proved, evidence, dual }) =>
    proved.includes('dual') &&
    evidence === 'proved' &&
    (!name.startsWith('weak') || dual.state === 'weakly_infeasible'),
);
for (const result of [...runAll('diagnose', 'liu-pataki', /noise/), ...runAll('diagnose', 'sieve')])
  describe(result.name, result);
for (const size of [10, 20, 30, 40, 50, 60]) {
  const file = join(scratch, 'hidden.dat-s');
  writeFileSync(file, hiddenProblem(size, size));
  describe(`dense, n = m = ${size}`, run('diagnose', file));
}
rmSync(scratch, { recursive: true });

// Usage, after `npm run build`: node test/bench/models.mjs [order] [runs]
// Times `farkas solve` on max-cut relaxations, written as JSON models and as their SDPA twins.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const [n = 200, runs = 9] = process.argv.slice(2).map(Number);
const noise = (i, j) => Math.sin(Math.min(i, j) * 7919 + Math.max(i, j) ** 2);
const edge = (i, j) => Number(i !== j && noise(i, j) > 0.99);
const range = Array.from({ length: n }, (_, i) => i);

function twins(weight, sparse) {
  const rows = range.map((i) => range.map((j) => weight(i, j)));
  const entries = rows.flatMap((row, i) => row.flatMap((value, j) => (value ? [[i + 1, j + 1, value]] : [])));
  const model = {
    data: { C: sparse ? { size: [n, n], entries } : rows },
    variables: { X: `psd ${n}` },
    maximize: 'trace(C*X)',
    constraints: { unit: 'diag(X) == 1' },
  };
  const lines = [
    ...[n, 1, n, '1 '.repeat(n)],
    ...entries.filter(([i, j]) => i <= j).map((entry) => `0 1 ${entry.join(' ')}`),
    ...range.map((i) => `${i + 1} 1 ${i + 1} ${i + 1} 1`),
  ];
  return { 'cut.sdp.json': JSON.stringify(model), 'cut.dat-s': `${lines.join('\n')}\n` };
}

function timeSolve(path) {
  const started = performance.now();
  const { primal } = JSON.parse(
    execFileSync(process.execPath, ['dist/cli.js', 'solve', '--json', path], { maxBuffer: 2 ** 30 }),
  );
  return { seconds: (performance.now() - started) / 1e3, value: primal.value };
}

const CASES = {
  'Sparse graph, as entries': twins(edge, true),
  'Sparse graph, as rows': twins(edge, false),
  'Dense weights of 17 digits': twins(noise, false),
};

const folder = mkdtempSync(join(tmpdir(), 'farkas-bench-'));
console.log('| Cost | JSON, s | SDPA, s | Ratio |\n| --- | --- | --- | --- |');
try {
  for (const [name, files] of Object.entries(CASES)) {
    for (const [file, text] of Object.entries(files)) writeFileSync(join(folder, file), text);
    const pairs = Array.from({ length: runs }, () =>
      Object.keys(files).map((file) => timeSolve(join(folder, file))),
    );
    if (!(Math.abs(pairs[0][0].value / pairs[0][1].value - 1) < 1e-6))
      throw new Error(`${name}: the optima differ`);
    const [json, sdpa] = [0, 1].map(
      (k) => pairs.map((pair) => pair[k].seconds).sort((a, b) => a - b)[runs >> 1],
    );
    console.log(`| ${name} | ${json.toFixed(2)} | ${sdpa.toFixed(2)} | ${(json / sdpa).toFixed(2)} |`);
  }
} finally {
  rmSync(folder, { recursive: true });
}

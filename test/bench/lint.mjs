// Usage, after `npm run build`: node test/bench/lint.mjs [SDPA file to edit] [runs]
// Times `farkas lint` on 5 and 50 MB files, and the language server from an edit to its diagnostics.
import { spawn, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { createProtocolConnection } from 'vscode-languageserver/node';
import { SHAPES, writeLines } from './lint-files.mjs';

const [edited = '../shared/data/sdplib/control7.dat-s', runs = 3] = process.argv.slice(2);
const EDITS = 20;
const USAGE =
  'data:text/javascript,process.on("exit",()=>console.error(JSON.stringify(process.resourceUsage())))';

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

function timeLint(path) {
  const started = performance.now();
  const { status, stderr } = spawnSync(process.execPath, ['--import', USAGE, 'dist/cli.js', 'lint', path]);
  if (status !== 0 && status !== 1) throw new Error(`farkas lint failed: ${stderr}`);
  const { userCPUTime, maxRSS } = JSON.parse(stderr);
  return { seconds: (performance.now() - started) / 1e3, cpu: userCPUTime / 1e6, memory: maxRSS / 1024 };
}

function largeFiles() {
  const folder = mkdtempSync(join(tmpdir(), 'farkas-bench-'));
  const path = join(folder, 'large.dat-s');
  console.log('| Shape | MB | Seconds | User CPU | Peak MB |\n| --- | --- | --- | --- | --- |');
  try {
    for (const [name, lines] of Object.entries(SHAPES)) {
      for (const bytes of [5e6, 50e6]) {
        writeLines(path, lines(bytes));
        const results = Array.from({ length: Number(runs) }, () => timeLint(path));
        const figure = (key, digits) => median(results.map((result) => result[key])).toFixed(digits);
        const size = (statSync(path).size / 1e6).toFixed(1);
        console.log(
          `| ${name} | ${size} | ${figure('seconds', 2)} | ${figure('cpu', 2)} | ${figure('memory', 0)} |`,
        );
      }
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Breaks and mends an entry in turn, waiting each time for the diagnostics that show it. */
async function typing() {
  const server = spawn(process.execPath, ['dist/cli.js', 'lsp', '--stdio'], {
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  const connection = createProtocolConnection(server.stdout, server.stdin);
  let listener;
  connection.onNotification('textDocument/publishDiagnostics', ({ diagnostics }) => listener(diagnostics));
  const until = (broken) =>
    new Promise((resolve) => {
      listener = (diagnostics) => diagnostics.some(({ severity }) => severity === 1) === broken && resolve();
    });
  connection.listen();
  await connection.sendRequest('initialize', { processId: process.pid, rootUri: null, capabilities: {} });
  await connection.sendNotification('initialized', {});

  const [uri, text] = [pathToFileURL(edited).href, readFileSync(edited, 'utf8')];
  const opened = until(false);
  await connection.sendNotification('textDocument/didOpen', {
    textDocument: { uri, languageId: 'sdpa', version: 0, text },
  });
  await opened;
  const line = text.split('\n').length >> 1;
  const delays = [];
  for (let version = 1; version <= EDITS; version++) {
    const broken = version % 2 === 1;
    const range = { start: { line, character: 0 }, end: { line, character: broken ? 0 : 1 } };
    const [started, shown] = [performance.now(), until(broken)];
    await connection.sendNotification('textDocument/didChange', {
      textDocument: { uri, version },
      contentChanges: [{ range, text: broken ? 'x' : '' }],
    });
    await shown;
    delays.push(performance.now() - started);
  }
  connection.dispose();
  server.kill();
  const [typical, worst] = [median(delays), Math.max(...delays)].map(Math.round);
  console.log(
    `\nEdit to diagnostics on ${basename(edited)}: median ${typical} ms, worst ${worst} ms of ${EDITS}`,
  );
}

largeFiles();
await typing();

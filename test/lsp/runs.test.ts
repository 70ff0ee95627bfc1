import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { CancellationTokenSource } from 'vscode-languageserver/node';
import { applyEdits } from '../../server/src/problem/text';
import { connect } from './client.mjs';
import { BROKEN, CONFLICT, hyperbola, maxCut } from './problems.mjs';

const folder = mkdtempSync(join(tmpdir(), 'farkas-lsp-'));
let editor;
beforeAll(async () => {
  const crash = fileURLToPath(new URL('crash.cjs', import.meta.url));
  editor = await connect({ env: { NODE_OPTIONS: `--require ${JSON.stringify(crash)}` } });
});
afterAll(async () => {
  expect(await editor.close()).toBe(0);
  rmSync(folder, { recursive: true });
});

const download = (params) =>
  editor.request('farkas/download', {
    command: 'solve',
    status: 'optimal',
    item: { file: 'solution' },
    ...params,
  });

/** The x of a run, from the first line of its solution file. */
async function solve(source) {
  const id = String(Math.random());
  expect((await editor.run({ id, ...source })).value.status).toBe('optimal');
  const { value } = await download({ id, ...source });
  return value.split('\n')[0].trim().split(/\s+/).map(Number);
}
const near = (...values) => values.map((value) => expect.closeTo(value, 3));
const iterations = ({ value }) =>
  value.sections.flatMap(({ parts }) => parts).find(({ kind }) => kind === 'path').points.length;

test('solves the buffer as it stands, and the file on disk when it is not open', async () => {
  const path = join(folder, 'a b.dat-s');
  const uri = pathToFileURL(path).href;
  writeFileSync(path, hyperbola(2));
  expect(await solve({ uri })).toEqual(near(2, 2));
  await editor.open(uri, hyperbola(3));
  expect(await solve({ uri })).toEqual(near(3, 3));
  expect(await solve({ uri, text: hyperbola(5) })).toEqual(near(5, 5));
});

test('a file with errors is not solved, and the first is named', async () => {
  expect(await editor.run({ uri: 'untitled:broken', text: BROKEN })).toMatchObject({
    kind: 'invalid',
    errors: 2,
    range: { start: { line: 5, character: 4 } },
  });
});

test('a missing file is named', async () => {
  const outcome = await editor.run({ uri: pathToFileURL(join(folder, 'gone.dat-s')).href });
  expect(outcome).toEqual({ kind: 'failed', message: expect.stringMatching(/gone\.dat-s.*no such file/) });
});

test('a long solve shows progress, leaves linting live, and can be cancelled', async () => {
  const cancellation = new CancellationTokenSource();
  const progress = editor.next('farkas/progress', ({ id, points }) => id === 'long' && points.length > 0);
  const running = editor.run({ id: 'long', uri: 'untitled:long', text: maxCut(1500) }, cancellation.token);
  expect((await progress).points[0].mu).toBeGreaterThan(0);
  expect(await editor.open('untitled:meanwhile', BROKEN)).toHaveLength(2);
  cancellation.cancel();
  expect(await running).toEqual({ kind: 'cancelled' });
  expect(await solve({ uri: 'untitled:after', text: hyperbola(1) })).toEqual(near(1, 1));
});

test('a worker that dies gives a message, and the next solve works', async () => {
  const outcome = await editor.run({ uri: 'untitled:doomed', text: hyperbola(1) });
  expect(outcome).toEqual({ kind: 'failed', message: expect.stringContaining('ended unexpectedly') });
  expect(await solve({ uri: 'untitled:spared', text: hyperbola(4) })).toEqual(near(4, 4));
});

test('a result can be saved after its worker is gone, but not if the verdict is another', async () => {
  const lost = { id: 'lost', uri: 'untitled:lost', text: hyperbola(7) };
  expect(parseFloat((await download(lost)).value)).toBeCloseTo(7, 3);
  expect((await download({ ...lost, status: 'primal_infeasible' })).kind).toBe('failed');
});

test('an edit that keeps the shapes starts warm, and an unchanged text repeats its answer', async () => {
  const [uri, text] = ['untitled:warm', maxCut(30)];
  const edited = text.replace('0 1 1 2 -3\n', '0 1 1 2 -3.03\n');
  const cold = iterations(await editor.run({ uri: 'untitled:cold', text: edited }));
  const first = await solve({ uri, text });
  expect(await solve({ uri, text })).toEqual(first);
  expect(iterations(await editor.run({ uri, text: edited }))).toBeLessThan(cold);
  expect(await solve({ uri, text: hyperbola(2) })).toEqual(near(2, 2));
});

test('Diagnose gives the conflict, and a repair that spares what is held', async () => {
  const uri = 'untitled:conflict';
  const { value: report } = await editor.run({ uri, text: CONFLICT, command: 'diagnose', hold: ['floor'] });
  expect(report.conflicts[0].members.map(({ name }) => name).sort()).toEqual(['ceiling', 'floor']);
  const repaired = applyEdits(CONFLICT, report.repair.edits);
  expect(repaired).toContain('x >= 3"');
  expect((await editor.run({ uri, text: repaired })).value.status).toBe('optimal');
});

test.each(['sdpa-dense', 'json-model', 'mof'])('an export as %s is the same problem', async (format) => {
  const { value } = await editor.request('farkas/convert', {
    uri: 'untitled:in',
    text: hyperbola(3),
    format,
  });
  const back = await editor.request('farkas/convert', {
    uri: 'untitled:out',
    text: value.text,
    format: 'sdpa-sparse',
  });
  expect(value.text).not.toBe(back.value.text);
  expect(await solve({ uri: `untitled:${format}`, text: back.value.text })).toEqual(near(3, 3));
});

import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { connect } from './client.mjs';
import { BROKEN, CONFLICT, hyperbola } from './problems.mjs';

let plain, capable;
beforeAll(async () => {
  const capabilities = {
    workspace: { configuration: true },
    textDocument: { codeAction: { resolveSupport: { properties: ['edit'] } } },
  };
  const settings = (uri) =>
    uri.includes('strict') ? { lint: { severities: { 'dependent-constraints': 'error' } } } : null;
  [plain, capable] = await Promise.all([connect(), connect({ capabilities, settings })]);
});
afterAll(() => Promise.all([plain.close(), capable.close()]));

const at = (line, character) => ({ line, character });
const codes = (diagnostics) => diagnostics.map(({ code }) => code);
const applied = (text, edits) => TextDocument.applyEdits(TextDocument.create('', '', 0, text), edits);
const ask = (editor, method, uri, params = {}) =>
  editor.request(`textDocument/${method}`, { textDocument: { uri }, ...params });

/** F₃ = F₁ + F₂, which only elimination finds. */
const DEPENDENT = '3\n1\n2\n1 1 2\n0 1 1 2 -1\n1 1 1 1 1\n2 1 2 2 1\n3 1 1 1 1\n3 1 2 2 1\n';
const DOTTED = hyperbola(1).replace('1 1 1 1 1', '1 1 1 1 .25');

test('diagnostics follow edits, link to their pages, and go when the file is closed', async () => {
  const uri = 'file:///nowhere/broken.dat-s';
  const found = await plain.open(uri, BROKEN);
  expect(found.map(({ code, range }) => [code, range.start.line])).toEqual([
    ['dimension-mismatch', 5],
    ['duplicate-entry', 7],
  ]);
  expect(existsSync(fileURLToPath(found[0].codeDescription.href))).toBe(true);
  expect(codes(await plain.edit(uri, '1 1', { start: at(5, 4), end: at(5, 7) }))).toEqual([
    'duplicate-entry',
  ]);

  const cleared = plain.next('textDocument/publishDiagnostics', (params) => params.uri === uri);
  await plain.notify('textDocument/didClose', { textDocument: { uri } });
  expect((await cleared).diagnostics).toEqual([]);
});

test('costly rules come later, at the severity set for the document', async () => {
  const uri = 'untitled:strict';
  expect(codes(await capable.open(uri, DEPENDENT))).not.toContain('dependent-constraints');
  const later = await capable.published(uri);
  expect(later.find(({ code }) => code === 'dependent-constraints').severity).toBe(1);
});

test('settings that a client pushes apply at once, and nonsense among them is ignored', async () => {
  const uri = 'untitled:pushed';
  const [{ code }] = await plain.open(uri, DOTTED);
  const set = (farkas) => plain.notify('workspace/didChangeConfiguration', { settings: { farkas } });
  await Promise.all([
    plain.published(uri, (found) => found.length === 0),
    set({ lint: { severities: { [code]: 'off' } } }),
  ]);
  const [again] = await Promise.all([
    plain.published(uri, (found) => found.length > 0),
    set({ lint: { severities: 7 }, solve: { tolerance: 'tight', threads: -1 } }),
  ]);
  expect(codes(again)).toEqual([code]);
});

test('files of other tools are left alone, and problems are known by their content', async () => {
  const foreign = { 'file:///x/notes.txt': '1\n2\nbuy milk\n', 'file:///x/package.json': '{ "name": "x", }' };
  for (const [uri, text] of Object.entries(foreign)) void plain.open(uri, text, 'text');
  expect(await plain.open('file:///x/problem.txt', DOTTED, 'text')).toHaveLength(1);
  expect(
    await plain.open('file:///x/problem.json', CONFLICT.replace('y >= 0', 'z >= 0'), 'json'),
  ).not.toEqual([]);
  expect(plain.notifications.filter(({ params }) => params.uri in foreign)).toEqual([]);
  expect(await ask(plain, 'hover', 'file:///x/notes.txt', { position: at(0, 0) })).toBeNull();
});

test('a quick fix comes with its edit, or is resolved where the client can do that', async () => {
  const uri = 'untitled:fix';
  const [[{ range }]] = await Promise.all([plain.open(uri, DOTTED), capable.open(uri, DOTTED)]);
  const params = { range, context: { diagnostics: [] } };
  const [eager] = await ask(plain, 'codeAction', uri, params);
  expect(applied(DOTTED, eager.edit.changes[uri])).toBe(DOTTED.replace('.25', '0.25'));

  const [lazy] = await ask(capable, 'codeAction', uri, params);
  expect(lazy.edit).toBeUndefined();
  expect((await capable.request('codeAction/resolve', lazy)).edit).toEqual(eager.edit);
  await capable.edit(uri, `\n${DOTTED}`);
  await expect(capable.request('codeAction/resolve', lazy)).rejects.toThrow('has changed');
});

test('an SDPA file has hover, an outline, folding, hints and a formatter', async () => {
  const uri = 'untitled:features';
  const text = DEPENDENT.replace('2 1 2 2 1', '2    1 2 2 1');
  await plain.open(uri, text);
  expect((await ask(plain, 'hover', uri, { position: at(6, 0) })).contents.value).toContain('F₂');
  expect(JSON.stringify(await ask(plain, 'documentSymbol', uri))).toContain('F₃');
  expect(await ask(plain, 'foldingRange', uri)).toContainEqual(
    expect.objectContaining({ startLine: 7, endLine: 8 }),
  );
  expect(await ask(plain, 'inlayHint', uri, { range: { start: at(0, 0), end: at(4, 0) } })).not.toEqual([]);
  expect((await ask(plain, 'definition', uri, { position: at(3, 4) })).range.start.line).toBe(7);
  const formatted = applied(text, await ask(plain, 'formatting', uri, { options: {} }));
  expect(formatted).not.toBe(text);
  expect(formatted.split(/\s+/)).toEqual(text.split(/\s+/));
});

test('a model has completion and rename, which refuses a name that is taken', async () => {
  const uri = 'untitled:model';
  const position = at(4, 14);
  await plain.open(uri, CONFLICT, 'sdp-json');
  expect((await ask(plain, 'completion', uri, { position })).map(({ label }) => label)).toContain('x');
  const { changes } = await ask(plain, 'rename', uri, { position, newName: 'width' });
  expect(applied(CONFLICT, changes[uri])).toBe(CONFLICT.replace(/\bx\b/g, 'width'));
  await expect(ask(plain, 'rename', uri, { position, newName: 'y' })).rejects.toThrow(/\by\b/);
});

// Runs inside VS Code's extension host, under either launcher.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { commands, languages, Position, Range, TabInputWebview, Uri, window, workspace } from 'vscode';
import { hyperbola } from '../lsp/problems.mjs';
import { eventually, runChecks } from './checks.mjs';

const execute = commands.executeCommand;
const uriOf = (name) => Uri.joinPath(workspace.workspaceFolders[0].uri, name);
const open = (name) => window.showTextDocument(uriOf(name), { viewColumn: 1 });
const read = (name) => fs.readFileSync(uriOf(name).fsPath, 'utf8');
const codesOf = (uri) => languages.getDiagnostics(uri).map(({ code }) => code?.value ?? code);
const expectCodes = (uri, codes) => eventually(() => assert.deepEqual(codesOf(uri), codes));
const setting = (name, value) => workspace.getConfiguration('farkas').update(name, value, true);
const panels = () =>
  window.tabGroups.all.flatMap(({ tabs }) => tabs).filter(({ input }) => input instanceof TabInputWebview);
const replaceAll = (editor, text) => editor.edit((edit) => edit.replace(new Range(0, 0, 1e6, 0), text));

async function savedX(uri) {
  await execute('farkas.saveResult', uri, { kind: 'solution', target: uriOf('out.sol') });
  return parseFloat(read('out.sol')).toFixed(3);
}

const checks = {
  async 'marks every mistake, and Solve goes to the first'() {
    const editor = await open('broken.dat-s');
    await expectCodes(editor.document.uri, ['dimension-mismatch', 'duplicate-entry']);
    assert.equal(await execute('farkas.solve'), undefined);
    await eventually(() => assert.equal(window.activeTextEditor.selection.start.line, 5));
    assert.deepEqual(panels(), []);
  },

  async 'solves the unsaved text, and opens the panel beside it without taking the focus'() {
    const editor = await open('hyperbola.dat-s');
    await replaceAll(editor, hyperbola(5));
    assert.equal((await execute('farkas.solve')).status, 'optimal');
    await eventually(() => assert.equal(panels()[0].group.viewColumn, 2));
    assert.equal(window.activeTextEditor.document, editor.document);
    assert.equal(await savedX(editor.document.uri), '5.000');
  },

  async 'keeps linting during a solve, and cancels it'() {
    const running = execute('farkas.solve', uriOf('slow.dat-s'));
    await eventually(() => assert.equal(panels().length, 1));
    const editor = await open('hyperbola.dat-s');
    await replaceAll(editor, `${hyperbola(1)}2 1 2 2 9\n`);
    await expectCodes(editor.document.uri, ['duplicate-entry']);
    await execute('farkas.cancel');
    assert.equal(await running, undefined);
  },

  async 'claims .txt and .dat only when they read as SDPA, and leaves other JSON alone'() {
    const foreign = [await open('measurements.dat'), await open('other.json')].map(
      ({ document }) => document,
    );
    await open('problem.txt');
    await eventually(() => assert.equal(window.activeTextEditor.document.languageId, 'sdpa'));
    for (const { languageId, uri } of foreign) {
      assert.match(languageId, /^(plaintext|json)$/);
      assert.deepEqual(codesOf(uri), []);
    }
    assert.equal((await execute('farkas.solve', uriOf('problem.json'))).status, 'primal_infeasible');
  },

  async 'applies all safe fixes, and follows the severity setting'() {
    const editor = await open('hyperbola.dat-s');
    const { uri } = editor.document;
    await replaceAll(editor, hyperbola(1).replace('1 1 1 1 1', '1 1 1 1 .25'));
    await eventually(() => assert.equal(languages.getDiagnostics(uri)[0].severity, 1));
    await setting('lint.severities', { [codesOf(uri)[0]]: 'error' });
    await eventually(() => assert.equal(languages.getDiagnostics(uri)[0].severity, 0));
    await setting('lint.severities', undefined);
    const [action] = await execute(
      'vscode.executeCodeActionProvider',
      uri,
      new Range(0, 0, 0, 0),
      'source.fixAll',
      1,
    );
    await workspace.applyEdit(action.edit);
    assert.match(editor.document.getText(), / 0\.25\n/);
    await expectCodes(uri, []);
  },

  async 'formats, folds and labels an SDPA file'() {
    const editor = await open('hyperbola.dat-s');
    const { uri } = editor.document;
    await replaceAll(editor, `${hyperbola(1).replace('2 1 2 2 1', '2    1 2 2 1')}2 1 1 2 3\n`);
    await eventually(async () => {
      await execute('editor.action.formatDocument');
      assert.match(editor.document.getText(), /^2 1 2 2 +1$/m);
    });
    const folds = await execute('vscode.executeFoldingRangeProvider', uri);
    assert.ok(folds.some(({ start, end }) => start === 6 && end === 7));
    const hints = await execute('vscode.executeInlayHintProvider', uri, new Range(0, 0, 4, 0));
    assert.match(hints[0].label, /variables/);
  },

  async 'marks a conflict in Problems until an edit, and again after its undo'() {
    const editor = await open('conflict.sdp.json');
    const { uri } = editor.document;
    const lines = () =>
      languages
        .getDiagnostics(uri)
        .filter(({ code }) => code === 'conflict')
        .map(({ range }) => range.start.line)
        .sort();
    await execute('farkas.diagnose');
    assert.deepEqual(lines(), [4, 6]);
    await editor.edit((edit) => edit.insert(new Position(0, 0), ' '));
    assert.deepEqual(lines(), []);
    await editor.edit((edit) => edit.delete(new Range(0, 0, 0, 1)));
    await eventually(() => assert.deepEqual(lines(), [4, 6]));
  },

  async 'saves a proof, a report, a regularised problem and a conflict'() {
    const [weak, flat] = [uriOf('weakly-infeasible.dat-s'), uriOf('no-interior.dat-s')];
    assert.equal((await execute('farkas.diagnose', weak)).evidence, 'proved');
    await execute('farkas.saveResult', weak, { kind: 'proof', target: uriOf('proof.json') });
    assert.ok(JSON.parse(read('proof.json')).proofs[0].steps.length > 1);
    await execute('farkas.saveReport', weak, { target: uriOf('report.html') });
    assert.match(read('report.html'), /<h1>Weakly infeasible/);

    await execute('farkas.diagnose', flat);
    await execute('farkas.saveResult', flat, { kind: 'regularised', target: uriOf('regular.dat-s') });
    assert.equal((await execute('farkas.solve', uriOf('regular.dat-s'))).status, 'optimal');

    const [model, target] = [uriOf('conflict.sdp.json'), uriOf('core.sdp.json')];
    await execute('farkas.diagnose', model);
    await execute('farkas.saveResult', model, { kind: 'conflict', target });
    assert.doesNotMatch(read('core.sdp.json'), /spare/);
    assert.equal((await execute('farkas.solve', target)).status, 'primal_infeasible');
  },

  async 'exports a model that solves as SDPA'() {
    await execute('farkas.export', uriOf('lyapunov.sdp.json'), {
      format: 'sdpa-sparse',
      target: uriOf('out.dat-s'),
    });
    assert.equal((await execute('farkas.solve', uriOf('out.dat-s'))).status, 'optimal');
  },

  async 'offers Solve on a MathOptFormat file'() {
    const target = uriOf('out.mof.json');
    await execute('farkas.export', uriOf('conflict.sdp.json'), { format: 'mof', target });
    await open('out.mof.json');
    const [{ command }] = await execute('vscode.executeCodeLensProvider', target, 2);
    assert.equal((await execute(command.command, target)).status, 'primal_infeasible');
  },

  async 'starts a new problem that solves before it is saved'() {
    const created = execute('farkas.newProblem');
    await eventually(async () => {
      await execute('workbench.action.acceptSelectedQuickOpenItem');
      assert.equal(window.activeTextEditor.document.languageId, 'sdp-json');
    });
    await created;
    assert.equal((await execute('farkas.solve')).status, 'optimal');
  },

  async 'opens copies of an example under names that the schema matches'() {
    for (const name of ['Untitled-1.sdp.json', 'Untitled-2.sdp.json']) {
      await execute('farkas.openExample', 'lyapunov.sdp.json');
      const { document } = window.activeTextEditor;
      assert.deepEqual(
        [document.uri.toString(), document.languageId, document.getText()],
        [`untitled:${name}`, 'sdp-json', read('lyapunov.sdp.json')],
      );
    }
  },

  async 'completes the keys of a model from the schema, and allows comments and trailing commas'() {
    const editor = await open('conflict.sdp.json');
    const { uri } = editor.document;
    await replaceAll(
      editor,
      '{\n  // A comment.\n  "variables": { "x": "scalar" }, "minimize": "norm(x)",\n  \n}\n',
    );
    await eventually(async () => {
      const { items } = await execute('vscode.executeCompletionItemProvider', uri, new Position(3, 2));
      assert.ok(items.some(({ label }) => label === 'description'));
    });
    await expectCodes(uri, []);
  },

  async 'solves on save when asked to'() {
    const editor = await open('hyperbola.dat-s');
    await setting('solve.onSave', true);
    await replaceAll(editor, hyperbola(8));
    await editor.document.save();
    await eventually(async () => assert.equal(await savedX(editor.document.uri), '8.000'));
    await setting('solve.onSave', undefined);
  },

  async 'solves a file that is too large for VS Code to pass on'() {
    const uri = uriOf('huge.dat-s');
    fs.writeFileSync(uri.fsPath, `"${'x'.repeat(200)}\n`.repeat(270_000) + hyperbola(6));
    assert.equal((await execute('farkas.solve', uri)).status, 'optimal');
    assert.equal(await savedX(uri), '6.000');
  },
};

async function closeEverything() {
  for (const document of workspace.textDocuments.filter(({ isDirty }) => isDirty)) {
    await window.showTextDocument(document, 1);
    await execute('workbench.action.revertAndCloseActiveEditor');
  }
  await execute('workbench.action.closeAllEditors');
}

export function run() {
  return runChecks(checks, { after: closeEverything });
}

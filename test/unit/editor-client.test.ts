import fc from 'fast-check';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { followSpan } from '../../client/src/follow';
import { reportHtml } from '../../client/webview/document';
import { pictureOf } from '../../client/webview/parts/picture';
import manifest from '../../package.json';
import { runDiagnose } from '../../server/src/explain/run';
import { readProblem } from '../../server/src/formats/read';
import { CONFLICT } from '../lsp/problems.mjs';

describe('following a span through an edit', () => {
  test('finds the same text when the edit is wholly before or after it', () => {
    const filler = fc.string({ unit: fc.constantFrom('a', 'b', '\n') });
    const property = fc.property(filler, filler, filler, fc.boolean(), (head, tail, other, editsHead) => {
      const after = editsHead ? `${other}NAME${tail}` : `${head}NAME${other}`;
      const moved = followSpan({ start: head.length, end: head.length + 4 }, `${head}NAME${tail}`, after);
      return after.slice(moved.start, moved.end) === 'NAME';
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });

  test('grows with an edit inside it, and gives up between two edits', () => {
    expect(followSpan({ start: 2, end: 10 }, 'a "x <= 1" b', 'a "x <= 3.5" b')).toEqual({
      start: 2,
      end: 12,
    });
    expect(followSpan({ start: 2, end: 6 }, 'a NAME b', 'cc NAME d')).toBeNull();
  });
});

describe('the picture of a matrix', () => {
  test('is a heat map whose cells name the entries that they cover', () => {
    const cells = [
      [1, 0],
      [-7, 2],
    ];
    const picture = pictureOf({ rows: 5, columns: 4, stride: 3, cells, largest: 7 });
    expect(picture).toMatchObject({ kind: 'heat map', grid: [2, 2], range: [-7, 7] });
    expect(picture.readout([1, 0])).toBe('rows 4–5, columns 1–3: largest -7');
  });

  test('is a row of bars for a vector, on a scale that includes 0', () => {
    const picture = pictureOf({ rows: 3, columns: 1, stride: 1, cells: [[2], [5], [3]], largest: 5 });
    expect(picture).toMatchObject({ kind: 'bar chart', grid: [1, 3], range: [0, 5] });
    expect(picture.readout([0, 1])).toBe('entry 2 = 5');
  });
});

describe('the HTML report', () => {
  const name = '</script><img src=x onerror=alert(1)><!--';
  const { report } = runDiagnose(readProblem(CONFLICT.replace('floor', name)));
  const html = reportHtml(report, `${name}.sdp.json`, 'dist');
  const scripts = [...html.matchAll(/<script[^>]*>([^]*?)<\/script>/g)].map((match) => match[1]);
  const markup = html.replace(/<script[^]*<\/script>/, '');

  test('keeps names as text', () => {
    expect(html).not.toMatch(/<img|<!--/);
    expect(markup).toContain('&lt;/script>&lt;img');
    expect(JSON.parse(scripts[0]).report.verdict).toEqual(report.verdict);
  });

  test('can be read without its script, has no dead buttons and loads nothing', () => {
    for (const { title } of report.sections) expect(markup).toContain(`<h2>${title}</h2>`);
    expect(markup).not.toMatch(/<(button|link)|url\(|@import/);
    expect(markup).toContain(`'sha256-${createHash('sha256').update(scripts[1]).digest('base64')}'`);
  });
});

describe('the package', () => {
  test('holds every file that its manifest names', () => {
    const named = JSON.stringify(manifest).match(/(dist|media|syntaxes)\/[\w./-]+(?=")/g);
    expect(named).toContain('syntaxes/sdpa.tmLanguage.json');
    expect(named.filter((file) => !existsSync(file))).toEqual([]);
  });

  test('gives each step of the walkthrough its page', () => {
    const { steps } = manifest.contributes.walkthroughs[0];
    expect(steps.map(({ media }) => media?.markdown)).toEqual(
      steps.map(({ id }) => `media/walkthrough/${id}.md`),
    );
  });

  test('documents every command and setting', () => {
    const { commands, configuration } = manifest.contributes;
    const names = [...commands.map(({ command }) => command), ...Object.keys(configuration.properties)];
    const manual = readFileSync('docs/editor.md', 'utf8');
    expect(names.filter((name) => !manual.includes(`\`${name}\``))).toEqual([]);
  });

  test('passes on the licences of what it bundles', () => {
    const notices = readFileSync('dist/THIRD-PARTY-NOTICES.txt', 'utf8');
    for (const name of ['preact', 'uplot', 'commander', 'fraction.js', 'vscode-languageclient']) {
      expect(notices).toMatch(new RegExp(`^${name} \\d`, 'm'));
    }
  });

  test('keeps the language server and the panel out of the command line', () => {
    expect(readFileSync('dist/command.js', 'utf8')).not.toMatch(/textDocument\/didOpen|uplot/i);
  });
});

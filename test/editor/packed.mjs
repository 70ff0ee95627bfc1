// The packed extension, used with the mouse and keyboard.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { EDITOR_FOLDER } from '../../scripts/editor/paths.mjs';
import { eventually, runChecks } from './checks.mjs';
import { withWorkbench } from './workbench.mjs';
import { HOSTILE_NAME } from './workspace.mjs';

/** A file, the lens to click, and the status, heading and badge that it must give. */
const VERDICTS = [
  ['optimal.dat-s', 'Solve', 'optimal', /^Optimal/, 'numerical'],
  ['infeasible.dat-s', 'Diagnose', 'primal_infeasible', /^Infeasible/, 'proved'],
  ['unbounded.dat-s', 'Diagnose', 'dual_infeasible', /^Unbounded/, 'proved'],
  ['both-infeasible.dat-s', 'Diagnose', 'both_infeasible', /both/i, 'proved'],
  ['weakly-infeasible.dat-s', 'Diagnose', 'ill_posed', /^Weakly infeasible/, 'proved'],
  ['duality-gap.dat-s', 'Diagnose', 'ill_posed', /gap/i, 'numerical'],
  ['unattained.dat-s', 'Diagnose', 'ill_posed', /attained/i, 'numerical'],
];

function checksOf({ page, folder, editor, panel, file, open, lens, button, verdict, shows, command }) {
  const problems = page.locator('[id="status.problems"]');
  const conflictRows = page.locator('.markers-panel .marker-code').getByText('conflict', { exact: true });
  const verdictCheck = ([name, action, status, title, evidence]) => [
    `gives the verdict on ${name}`,
    async () => {
      await open(name);
      await lens(action);
      await verdict(title);
      assert.equal(await panel.locator('article').getAttribute('data-status'), status);
      await panel.locator(`.badge.${evidence}`).waitFor();
    },
  ];

  return {
    async 'shows a squiggle, and refuses to solve the file'() {
      await open('broken.dat-s');
      await editor.locator('.squiggly-error').first().waitFor();
      await lens('Solve');
      await page.locator('.notifications-toasts', { hasText: 'The first is on line 6' }).waitFor();
      await command('Notifications: Clear All Notifications');
    },

    async 'solves from the title button, reads a heat map and copies its matrix'() {
      await open('cut.dat-s');
      await editor.locator('.editor-actions').getByRole('button', { name: 'Solve' }).click();
      await verdict('Optimal');
      const folded = panel.locator('details:not([open]) > summary');
      while ((await folded.count()) > 0) await folded.first().click();
      const figure = panel.locator('figure.matrix', { hasText: '80 × 80' }).first();
      await figure.locator('.picture').press('ArrowDown');
      await figure.getByText(/rows 1–2, columns 1–2: largest/).waitFor();
      await figure.getByRole('combobox').selectOption('CSV');
      await figure.getByRole('button', { name: /^Copy/ }).click();
      await eventually(async () => {
        const rows = (await page.evaluate(() => navigator.clipboard.readText())).trim().split('\n');
        assert.equal(rows.length, 81);
      });
    },

    ...Object.fromEntries(VERDICTS.map(verdictCheck)),

    async 'solves from the Explorer, and is used with the keyboard alone'() {
      await file('infeasible.dat-s').click({ button: 'right' });
      // The menu ignores a click that comes just as it opens.
      await page.getByRole('menuitem', { name: 'Solve' }).click({ delay: 300 });
      await verdict('Infeasible');
      await panel
        .getByRole('status')
        .getByText(/^Infeasible\. /)
        .waitFor({ state: 'attached' });
      await button('Solve').press('Tab');
      await page.keyboard.press('Enter');
      await button('Apply repair').waitFor();
    },

    async 'plots a long solve live, and cancels it'() {
      await open('slow.dat-s');
      await lens('Solve');
      await panel.locator('.running canvas').first().waitFor();
      await button('Cancel').click();
      await panel.locator('.notice', { hasText: 'Cancelled' }).waitFor();
    },

    async 'goes from a conflict to its source, and through a repair with a constraint held'() {
      await open('conflict.sdp.json');
      await lens('Solve');
      await panel.locator('.offer').getByRole('button', { name: 'Diagnose' }).click();
      await button('Apply repair').waitFor();
      await problems.click();
      await eventually(async () => assert.equal(await conflictRows.count(), 2));
      await button('ceiling').click();
      await page.locator('[id="status.editor.selection"]', { hasText: /Ln 7, .*selected/ }).waitFor();

      await panel.getByRole('checkbox', { name: 'floor' }).check();
      await button('Find another repair').click();
      await panel.locator('fieldset:enabled button:disabled').waitFor();
      await button('Preview').click();
      await editor.locator('.monaco-diff-editor .line-insert').first().waitFor();
      await button('Apply repair').click();
      await verdict('Optimal');
      assert.equal(await panel.locator('body').evaluate(() => globalThis.scrollY), 0);
      await shows(/x >= 3"[^]*x <= 3[.\d]*"/);
      await eventually(async () => assert.equal(await conflictRows.count(), 0));

      await editor.locator('.view-lines').click();
      await page.keyboard.press('ControlOrMeta+Z');
      await shows(/x <= 1"/);
      await panel.locator('.stale', { hasText: 'out of date' }).waitFor();
      await command('File: Revert File');
      await problems.click();
    },

    async 'keeps names as text, in the panel and in the HTML report'() {
      await open('hostile.sdp.json');
      await lens('Diagnose');
      await button(HOSTILE_NAME).waitFor();
      assert.equal(await panel.locator('img').count(), 0);
      const injected = await panel.locator('body').evaluate((body) => {
        const script = body.ownerDocument.createElement('script');
        script.textContent = 'globalThis.injected = true';
        body.append(script);
        return 'injected' in globalThis;
      });
      assert.equal(injected, false, 'The content security policy let a script run.');
      await button('Save this page').click();
      await page.locator('.quick-input-widget').getByRole('button', { name: 'OK' }).click();
      const file = path.join(folder, 'hostile.report.html');
      await eventually(() => fs.accessSync(file));

      const report = await page.context().newPage();
      const noise = [];
      report
        .on('console', (message) => noise.push(message.text()))
        .on('pageerror', (error) => noise.push(error));
      await report.goto(pathToFileURL(file).href);
      await report.locator('.verdict').getByText(HOSTILE_NAME).waitFor();
      await report.locator('canvas').first().waitFor({ state: 'attached' });
      assert.deepEqual([await report.locator('img').count(), noise], [0, []]);
      await report.close();
    },

    async 'keeps its result when hidden and across a reload'() {
      await open('hyperbola.dat-s');
      await lens('Solve');
      await verdict('Optimal');
      await panel.locator('#section-path > summary').click();
      await open('infeasible.dat-s');
      await lens('Solve');
      await verdict('Infeasible');
      await page.locator('.tab', { hasText: 'Result: hyperbola' }).click();
      await verdict('Optimal');
      await panel.locator('#section-path[open] canvas').first().waitFor();

      await Promise.all([page.waitForEvent('load'), command('Developer: Reload Window')]);
      await verdict('Optimal');
      await panel.locator('.downloads').getByRole('button', { name: /^Copy/ }).first().click();
      await eventually(async () => {
        assert.equal(
          parseFloat(await page.evaluate(() => navigator.clipboard.readText())).toFixed(3),
          '3.000',
        );
      });
    },
  };
}

export async function runPacked(home) {
  console.log('The packed extension, in code-server:');
  await withWorkbench(home, {}, (workbench) =>
    runChecks(checksOf(workbench), {
      async after(failed) {
        const picture = failed && path.join(EDITOR_FOLDER, 'failures', `${failed.replace(/\W+/g, '-')}.png`);
        if (picture) await workbench.page.screenshot({ path: picture });
        await workbench.closePanel();
      },
    }),
  );
}

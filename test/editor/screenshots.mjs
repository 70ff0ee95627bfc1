// Takes the pictures in docs/images/ from the packed extension, and shrinks them if pngquant is installed.
import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { findProgram, ROOT } from '../../scripts/editor/paths.mjs';
import { withScratch } from '../../scripts/editor/scratch.mjs';
import { withWorkbench } from './workbench.mjs';

/** The picture, the file, the lens to click, the verdict to wait for, and the theme. */
const PICTURES = [
  ['solve.png', 'nearest-correlation.sdp.json', 'Solve', 'Optimal', 'Light Modern'],
  ['weak.png', 'weakly-infeasible.dat-s', 'Diagnose', 'Weakly infeasible', 'Light Modern'],
  ['diagnose.png', 'switched-system.sdp.json', 'Diagnose', 'Infeasible', 'Dark Modern'],
];
const OPTIONS = {
  settings: { 'editor.wordWrap': 'on', 'editor.fontSize': 13, 'breadcrumbs.enabled': false },
  page: { viewport: { width: 1240, height: 760 }, deviceScaleFactor: 1.5 },
};
const SETTLE_MS = 2000;

async function takeAll({ page, open, lens, verdict, command, closePanel }) {
  const shrink = findProgram('pngquant');
  for (const [picture, file, action, title, theme] of PICTURES) {
    await open(file);
    await lens(action);
    await verdict(title);
    await command('Preferences: Color Theme');
    await page.locator('.quick-input-list .label-name').getByText(theme, { exact: true }).click();
    await command('View: Toggle Primary Side Bar Visibility');
    await page.mouse.move(300, 700);
    await page.locator('.notification-toast').waitFor({ state: 'hidden' });
    await page.waitForTimeout(SETTLE_MS);
    const target = path.join(ROOT, 'docs/images', picture);
    await page.screenshot({ path: target });
    if (shrink) execFileSync(shrink, ['--force', '--nofs', '--strip', '--output', target, target]);
    await command('View: Toggle Primary Side Bar Visibility');
    await closePanel();
  }
}

await withScratch((home) => withWorkbench(home, OPTIONS, takeAll));

// Takes the pictures in docs/images/ from the packed extension.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { ROOT } from '../../scripts/editor/paths.mjs';
import { withWorkbench } from './workbench.mjs';

const PICTURES = [
  { picture: 'diagnose.png', file: 'switched-system.sdp.json', action: 'Diagnose', title: 'Infeasible' },
  { picture: 'solve.png', file: 'nearest-correlation.sdp.json', action: 'Solve', title: 'Optimal' },
];
const settings = { 'editor.wordWrap': 'on', 'editor.fontSize': 13, 'breadcrumbs.enabled': false };

const home = fs.mkdtempSync(path.join(os.tmpdir(), 'farkas-'));
try {
  await withWorkbench(
    home,
    { settings, page: { viewport: { width: 1280, height: 800 } } },
    async (workbench) => {
      const { page, open, lens, verdict, command, closePanel } = workbench;
      for (const { picture, file, action, title } of PICTURES) {
        await open(file);
        await lens(action);
        await verdict(title);
        await command('View: Toggle Primary Side Bar Visibility');
        await page.mouse.move(0, 400);
        await page.locator('.notification-toast').waitFor({ state: 'hidden' });
        await page.waitForTimeout(1500);
        await page.screenshot({ path: path.join(ROOT, 'docs/images', picture) });
        await command('View: Toggle Primary Side Bar Visibility');
        await closePanel();
      }
    },
  );
} finally {
  fs.rmSync(home, { recursive: true, force: true, maxRetries: 5 });
}

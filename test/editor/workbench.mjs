import assert from 'node:assert/strict';
import path from 'node:path';
import { pack } from '../../scripts/editor/vsix.mjs';
import { withBrowser } from './browser.mjs';
import { eventually } from './checks.mjs';
import { createWorkspace } from './workspace.mjs';

/** What a user sees and does, as Playwright locators and actions. */
function workbench(page, folder) {
  const editor = page.locator('.editor-group-container').first();
  const panel = page.frameLocator('iframe.webview.ready:visible').frameLocator('#active-frame');
  const file = (name) => page.locator('.explorer-folders-view').getByRole('treeitem', { name, exact: true });

  /** Keys go to a webview while it has the focus, so the quick input is opened with the mouse. */
  async function command(title) {
    const input = page.locator('.quick-input-box input');
    const row = page.locator('.quick-input-list .label-name').getByText(title, { exact: true }).first();
    await eventually(async () => {
      // The list of commands is fixed when it opens, perhaps before the extension was loaded.
      if (await input.isVisible()) await input.press('Escape', { timeout: 5000 });
      await page.locator('.command-center-center').click();
      await input.fill(`>${title}`, { timeout: 5000 });
      await row.waitFor({ timeout: 5000 });
    });
    await row.click();
  }

  return {
    page,
    folder,
    editor,
    panel,
    file,
    command,
    button: (name) => panel.getByRole('button', { name, exact: true }).first(),
    lens: (title) => editor.locator('.codelens-decoration a', { hasText: title }).click(),

    async open(name) {
      await file(name).click();
      await editor.locator(`.monaco-editor[data-uri$="/${name}"] .view-lines`).waitFor();
    },

    /** Waits for a current result with this heading. */
    async verdict(title) {
      await panel.locator('main > div:not(.outdated) h1', { hasText: title }).waitFor();
    },

    /** Waits until the editor's text matches. */
    shows: (pattern) =>
      eventually(async () => {
        const text = await editor.locator('.view-lines').last().innerText();
        assert.match(text.replaceAll('\u00a0', ' '), pattern);
      }),

    async closePanel() {
      const close = page.locator('.tab[aria-label^="Result:"] .codicon-close');
      for (let left = await close.count(); left > 0; left--) {
        await close.first().click();
        await close.nth(left - 1).waitFor({ state: 'detached' });
      }
    },
  };
}

/** Packs the extension, installs it in code-server, and hands `use` a window on the test files. */
export async function withWorkbench(home, options, use) {
  const folder = createWorkspace(home);
  const vsix = path.join(home, 'farkas.vsix');
  await pack(vsix);
  await withBrowser(home, { ...options, vsix }, async (page, url) => {
    await page.goto(`${url}/?folder=${encodeURIComponent(folder)}`);
    await use(workbench(page, folder));
  });
}

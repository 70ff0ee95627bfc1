import fs from 'node:fs';
import path from 'node:path';
import { chromium } from 'playwright-core';
import { codeServer } from '../../scripts/editor/code-server.mjs';
import { findProgram } from '../../scripts/editor/paths.mjs';
import { PATIENCE_MS } from './checks.mjs';

const OFFLINE = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
];

const SETTINGS = {
  'editor.minimap.enabled': false,
  'editor.cursorBlinking': 'solid',
  'extensions.ignoreRecommendations': true,
  'workbench.reduceMotion': 'on',
  'workbench.tips.enabled': false,
  'workbench.welcomePage.walkthroughs.openOnInstall': false,
};

/** Starts code-server and a browser, gives `use` a blank page and the server's address, and ends both. */
export async function withBrowser(home, { vsix, settings, page: pageOptions }, use) {
  const executablePath =
    process.env.FARKAS_CHROMIUM ?? findProgram('chromium', 'chromium-browser', 'google-chrome');
  if (!executablePath) throw new Error('Install Chromium, or name it in FARKAS_CHROMIUM.');
  fs.mkdirSync(home, { recursive: true });
  const editor = codeServer(path.join(home, 'editor'), { settings: { ...SETTINGS, ...settings } });
  if (vsix) editor.install(vsix);
  const { url, stop } = await editor.start();
  try {
    const browser = await chromium.launch({ executablePath, args: OFFLINE });
    try {
      const context = await browser.newContext({ viewport: { width: 1400, height: 900 }, ...pageOptions });
      context.setDefaultTimeout(PATIENCE_MS);
      await context.grantPermissions(['clipboard-read', 'clipboard-write']);
      return await use(await context.newPage(), url);
    } finally {
      await browser.close();
    }
  } finally {
    stop();
  }
}

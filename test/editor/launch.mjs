import { runTests } from '@vscode/test-electron';
import { build } from 'esbuild';
import fs from 'node:fs';
import path from 'node:path';
import { EDITOR_FOLDER, findDesktop, ROOT } from '../../scripts/editor/paths.mjs';
import { withBrowser } from './browser.mjs';
import { createWorkspace } from './workspace.mjs';

const SUITE = path.join(EDITOR_FOLDER, 'suite.cjs');
const LONGEST_MS = 300_000;
/** What code-server logs as it starts without a gallery, and without its native modules for logging and signing. */
const NOISE =
  /spdlog|native-watchdog|vsda|connection token|a socket|builtin extensions|Service Worker|ChatSession|contribution/;

/** The application behind the `code` command, which itself returns before the tests are over. */
function installedExecutable() {
  if (process.env.FARKAS_VSCODE) return process.env.FARKAS_VSCODE;
  const command = findDesktop();
  const headless = process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY;
  if (!command || headless) return undefined;
  const real = fs.realpathSync(command);
  return [`../${path.basename(real)}`, '../Code.exe', '../../../MacOS/Electron', '../../../MacOS/Code']
    .map((relative) => path.resolve(path.dirname(real), relative))
    .find((file) => fs.statSync(file, { throwIfNoEntry: false })?.isFile());
}

function inDesktop(home, folder, vscodeExecutablePath) {
  return runTests({
    vscodeExecutablePath,
    extensionDevelopmentPath: ROOT,
    extensionTestsPath: SUITE,
    launchArgs: [folder, `--user-data-dir=${path.join(home, 'user')}`],
  });
}

function inCodeServer(home, folder) {
  return withBrowser(home, {}, async (page, url) => {
    let finish;
    const finished = new Promise((resolve) => (finish = resolve));
    await page.exposeFunction('codeAutomationLog', (_, args) => {
      if (!NOISE.test(args.join())) console.log(...args);
    });
    await page.exposeFunction('codeAutomationExit', finish);
    setTimeout(() => finish('no answer in time'), LONGEST_MS).unref();

    const remote = (file) => `vscode-remote://${new URL(url).host}${file}`;
    const payload = JSON.stringify([
      ['extensionDevelopmentPath', remote(ROOT)],
      ['extensionTestsPath', remote(SUITE)],
    ]);
    await page.goto(`${url}/?folder=${encodeURIComponent(folder)}&payload=${encodeURIComponent(payload)}`);
    const code = await finished;
    if (code !== 0) throw new Error(`The suite failed (${code}).`);
  });
}

/** Runs suite.mjs in an installed VS Code, a downloaded one if asked to, or else code-server. */
export async function runSuite(home, { download }) {
  const entryPoints = [path.join(ROOT, 'test/editor/suite.mjs')];
  await build({ entryPoints, outfile: SUITE, bundle: true, platform: 'node', external: ['vscode'] });
  const folder = createWorkspace(home);
  const executable = download ? undefined : installedExecutable();
  console.log(`The suite, in ${download || executable ? 'desktop VS Code' : 'code-server'}:`);
  await (download || executable ? inDesktop(home, folder, executable) : inCodeServer(home, folder));
}

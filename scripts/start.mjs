// Opens the examples with the extension loaded: in desktop VS Code if there is one, or else in code-server.
import { spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { codeServer } from './editor/code-server.mjs';
import { EDITOR_FOLDER, findDesktop, ROOT } from './editor/paths.mjs';
import { pack } from './editor/vsix.mjs';

const examples = path.join(ROOT, 'examples');
const first = path.join(examples, 'lyapunov.sdp.json');

function openDesktop(program) {
  const args = ['--new-window', `--extensionDevelopmentPath=${ROOT}`, examples, first];
  // On Windows `code` is a batch file, which only a shell can run.
  const { status } =
    process.platform === 'win32'
      ? spawnSync([program, ...args].map((arg) => `"${arg}"`).join(' '), { stdio: 'inherit', shell: true })
      : spawnSync(program, args, { stdio: 'inherit' });
  process.exitCode = status ?? 1;
}

async function serve() {
  const home = path.join(EDITOR_FOLDER, 'start');
  const password = randomBytes(12).toString('hex');
  const editor = codeServer(home, { password, settings: { 'editor.wordWrap': 'on' } });
  const vsix = path.join(home, 'farkas.vsix');
  await pack(vsix);
  // An installed copy of the same version would otherwise stay in use.
  fs.rmSync(path.join(home, 'extensions'), { recursive: true, force: true });
  editor.install(vsix);
  const { url } = await editor.start();
  console.log(`\nOpen      ${url}/?folder=${encodeURIComponent(examples)}`);
  console.log(
    `Password  ${password}\n\nPick an example and click Solve above its first line. Press Ctrl+C to stop.`,
  );
}

const desktop = process.argv.includes('--browser') ? undefined : findDesktop();
if (desktop) openDesktop(desktop);
else await serve();

import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url)).replace(/[\\/]$/, '');
export const EDITOR_FOLDER = path.join(ROOT, '.editor');

/** The first of these programs on the PATH. */
export function findProgram(...names) {
  const folders = (process.env.PATH ?? '').split(path.delimiter).filter(Boolean);
  const endings = process.platform === 'win32' ? ['.exe', '.cmd'] : [''];
  return names
    .flatMap((name) => folders.flatMap((folder) => endings.map((ending) => path.join(folder, name + ending))))
    .find((file) => fs.statSync(file, { throwIfNoEntry: false })?.isFile());
}

/** The `code` command of an installed desktop VS Code. */
export function findDesktop() {
  const application = '/Applications/Visual Studio Code.app/Contents/Resources/app/bin/code';
  const program = findProgram('code', 'code-insiders', 'codium');
  // A remote terminal's `code` only talks to the window it belongs to.
  if (program && !program.includes('remote-cli')) return program;
  return fs.existsSync(application) ? application : undefined;
}

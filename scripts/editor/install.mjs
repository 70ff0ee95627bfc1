// code-server is VS Code served to a browser. It comes from npm, so it works where desktop VS Code is missing.
import fs from 'node:fs';
import path from 'node:path';
import { npm } from './npm.mjs';
import { EDITOR_FOLDER, findProgram } from './paths.mjs';

const VERSION = '4.100.3';

function install(folder) {
  fs.rmSync(folder, { recursive: true, force: true });
  fs.mkdirSync(folder, { recursive: true });
  fs.writeFileSync(path.join(folder, 'package.json'), '{ "private": true }\n');
  npm(folder, ['install', '--ignore-scripts', '--save-exact', `code-server@${VERSION}`]);
  npm(folder, ['rebuild', 'argon2'], { npm_config_build_from_source: 'true' });

  const vscode = path.join(folder, 'node_modules/code-server/lib/vscode');
  npm(vscode, ['install', '--omit=dev', '--ignore-scripts']);
  fs.symlinkSync('node_modules', path.join(vscode, 'node_modules.asar'));
  // Only file search needs ripgrep, whose own install script would download it.
  const ripgrep = findProgram('rg');
  if (ripgrep) {
    const bin = path.join(vscode, 'node_modules/@vscode/ripgrep/bin');
    fs.mkdirSync(bin, { recursive: true });
    fs.symlinkSync(ripgrep, path.join(bin, 'rg'));
  }
}

/** Installs code-server into .editor/ unless it is there, and returns its entry script. */
export function ensureCodeServer() {
  const folder = path.join(EDITOR_FOLDER, `code-server-${VERSION}`);
  const finished = path.join(folder, 'installed');
  if (!fs.existsSync(finished)) {
    console.log(`Installing code-server ${VERSION} into .editor/ (once, about 300 MB)…`);
    install(folder);
    fs.writeFileSync(finished, '');
  }
  return path.join(folder, 'node_modules/code-server/out/node/entry.js');
}

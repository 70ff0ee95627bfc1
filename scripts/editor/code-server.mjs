import { execFileSync, spawn } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { ensureCodeServer } from './install.mjs';

const QUIET = [
  '--disable-telemetry',
  '--disable-update-check',
  '--disable-workspace-trust',
  '--disable-getting-started-override',
  '--disable-proxy',
];

const SETTINGS = { 'workbench.startupEditor': 'none', 'files.autoSave': 'off', 'git.enabled': false };

/**
 * A code-server whose settings and extensions live in `home`.
 * It offers a shell, so leave out `password` only for the length of a test.
 */
export function codeServer(home, { password, settings = {} } = {}) {
  const entry = ensureCodeServer();
  const [config, userData, extensions, temporary] = ['config.yaml', 'user', 'extensions', 'tmp'].map((name) =>
    path.join(home, name),
  );
  fs.mkdirSync(temporary, { recursive: true });
  fs.writeFileSync(config, password ? `auth: password\npassword: "${password}"\n` : 'auth: none\n', {
    mode: 0o600,
  });
  const settingsFile = path.join(userData, 'User/settings.json');
  if (!fs.existsSync(settingsFile)) {
    fs.mkdirSync(path.dirname(settingsFile), { recursive: true });
    fs.writeFileSync(settingsFile, JSON.stringify({ ...SETTINGS, ...settings }, null, 2));
  }
  const args = [entry, '--config', config, '--user-data-dir', userData, '--extensions-dir', extensions];
  // These would override the address and password given here, or hand the call to a running editor.
  const overriding = /^(PORT|PASSWORD|HASHED_PASSWORD|CODE_SERVER_.*|VSCODE_.*)$/;
  const inherited = Object.entries(process.env).filter(([name]) => !overriding.test(name));
  const env = { ...Object.fromEntries(inherited), EXTENSIONS_GALLERY: '{}', TMPDIR: temporary };

  return {
    install(vsix) {
      execFileSync(process.execPath, [...args, '--install-extension', vsix, '--force'], {
        env,
        stdio: 'pipe',
      });
    },

    /** Listens on loopback, and resolves to its `url` and a `stop` that ends all its processes. */
    start() {
      const child = spawn(process.execPath, [...args, '--bind-addr', '127.0.0.1:0', ...QUIET], {
        env,
        detached: true,
        stdio: ['ignore', 'pipe', 'pipe'],
      });
      const stop = () => {
        process.off('exit', stop);
        try {
          process.kill(-child.pid, 'SIGKILL');
        } catch (error) {
          if (error.code !== 'ESRCH') throw error;
        }
      };
      process.on('exit', stop);
      for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.once(signal, () => process.exit(1));

      return new Promise((resolve, reject) => {
        let log = '';
        const read = (chunk) => {
          log = (log + chunk).slice(-10_000);
          const url = /listening on (http:\/\/127\.0\.0\.1:\d+)\//.exec(log)?.[1];
          if (url) resolve({ url, stop });
        };
        child.stdout.on('data', read);
        child.stderr.on('data', read);
        child.on('error', reject);
        child.on('exit', () => reject(new Error(`code-server ended:\n${log}`)));
      });
    },
  };
}

import { spawnSync } from 'node:child_process';

/** Runs npm in another folder, and shows its output only if it fails. */
export function npm(cwd, args, env = {}) {
  // `npm run` exports this project's settings, which would redirect the nested install.
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^npm_config_(local_)?prefix$/i.test(name),
  );
  const { status, stdout, stderr, error } = spawnSync('npm', [...args, '--no-audit', '--no-fund'], {
    cwd,
    env: { ...Object.fromEntries(inherited), ...env },
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  if (status !== 0) throw new Error(`npm ${args.join(' ')} failed in ${cwd}\n${error ?? stdout + stderr}`);
}

import { build } from 'esbuild';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { notices } from './notices.mjs';

const debug = process.argv.includes('--debug');
const common = { bundle: true, outdir: 'dist', metafile: true, logLevel: 'warning' };
const node = { ...common, platform: 'node', target: 'node20', mainFields: ['module', 'main'] };
const browser = { ...common, target: 'es2022', minify: true };

/** Modules that get a file of their own in dist/, so that a plain `farkas solve` never parses them. */
const SEPARATE = { server: 'server/src/lsp/main.ts', report: 'client/webview/document.ts' };

const keepSeparate = {
  name: 'keep-separate',
  setup(bundler) {
    bundler.onResolve({ filter: /\/(main|document)$/ }, ({ resolveDir, path: imported }) => {
      const file = path.resolve(resolveDir, `${imported}.ts`);
      const name = Object.keys(SEPARATE).find((key) => path.resolve(SEPARATE[key]) === file);
      return name && { path: `./${name}.js`, external: true };
    });
  },
};

/** Commander needs child_process only for subcommands in other files, and loading it costs every run 6 ms. */
const withoutChildProcess = {
  name: 'without-child-process',
  setup(bundler) {
    bundler.onResolve({ filter: /^node:child_process$/ }, ({ importer }) =>
      /node_modules.commander/.test(importer) ? { path: 'child_process', namespace: 'empty' } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: 'empty' }, () => ({ contents: '' }));
  },
};

await import('./build-kernels.mjs');
// V8 would take a stale cache for any source of the same length.
fs.rmSync('dist/command.cache', { force: true });

const program = {
  ...node,
  external: ['vscode'],
  plugins: [keepSeparate, withoutChildProcess],
  // `import()` of a file in dist/ becomes `require`, which spares starting Node's module loader.
  supported: { 'dynamic-import': false },
  minifyWhitespace: !debug,
  sourcemap: debug,
};

const [command, programs, panel] = await Promise.all([
  build({
    ...program,
    entryPoints: { command: 'server/src/cli/main.ts' },
    minify: !debug,
    // The launcher compiles this as it stands, and so needs no second copy of the text.
    banner: { js: '(function (require, __dirname) {' },
    footer: { js: '})' },
  }),
  build({
    ...program,
    entryPoints: {
      worker: 'server/src/lsp/worker/main.ts',
      extension: 'client/src/extension.ts',
      ...SEPARATE,
    },
  }),
  build({ ...browser, entryPoints: { panel: 'client/webview/main.tsx' } }),
  build({ ...node, entryPoints: { cli: 'server/src/cli/launch.ts' }, banner: { js: '#!/usr/bin/env node' } }),
  build({ ...browser, entryPoints: { panel: 'client/webview/styles/panel.css' } }),
]);

const prepend = (file, text) => fs.writeFileSync(file, text + fs.readFileSync(file, 'utf8'));
// The HTML report carries the panel's script to people who never see the package.
prepend('dist/panel.js', `/*!\n${notices(panel)}*/\n`);
fs.writeFileSync('dist/THIRD-PARTY-NOTICES.txt', notices(command, programs, panel));
// Esbuild leaves regular expressions unescaped, and one wide character doubles the size of the text in memory.
const escaped = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
fs.writeFileSync('dist/command.js', fs.readFileSync('dist/command.js', 'utf8').replace(/[^\0-~]/g, escaped));
fs.chmodSync('dist/cli.js', 0o755);
execFileSync(process.execPath, ['scripts/code-cache.mjs']);

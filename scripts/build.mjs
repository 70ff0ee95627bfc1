import { build } from 'esbuild';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { notices } from './notices.mjs';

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

await import('./build-kernels.mjs');
// V8 would take a stale cache for any source of the same length.
fs.rmSync('dist/command.cache', { force: true });

const [programs, panel] = await Promise.all([
  build({
    ...node,
    entryPoints: {
      command: 'server/src/cli/main.ts',
      worker: 'server/src/lsp/worker/main.ts',
      extension: 'client/src/extension.ts',
      ...SEPARATE,
    },
    external: ['vscode'],
    plugins: [keepSeparate],
    // `import()` of a file in dist/ becomes `require`, which spares starting Node's module loader.
    supported: { 'dynamic-import': false },
    minifyWhitespace: !process.argv.includes('--debug'),
    sourcemap: process.argv.includes('--debug'),
  }),
  build({ ...browser, entryPoints: { panel: 'client/webview/main.tsx' } }),
  build({ ...node, entryPoints: { cli: 'server/src/cli/launch.ts' }, banner: { js: '#!/usr/bin/env node' } }),
  build({ ...browser, entryPoints: { panel: 'client/webview/styles/panel.css' } }),
]);

const prepend = (file, text) => fs.writeFileSync(file, text + fs.readFileSync(file, 'utf8'));
// The HTML report carries the panel's script to people who never see the package.
prepend('dist/panel.js', `/*!\n${notices(panel)}*/\n`);
fs.writeFileSync('dist/THIRD-PARTY-NOTICES.txt', notices(programs, panel));
fs.chmodSync('dist/cli.js', 0o755);
execFileSync(process.execPath, ['scripts/code-cache.mjs']);

import { build } from 'esbuild';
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

if (fs.existsSync('scripts/build-kernels.mjs')) await import('./build-kernels.mjs');

const [programs, panel] = await Promise.all([
  build({
    ...node,
    entryPoints: {
      cli: 'server/src/cli/main.ts',
      worker: 'server/src/lsp/worker/main.ts',
      extension: 'client/src/extension.ts',
      ...SEPARATE,
    },
    external: ['vscode'],
    plugins: [keepSeparate],
    // `import()` of a file in dist/ becomes `require`, which spares starting Node's module loader.
    supported: { 'dynamic-import': false },
    banner: { js: '#!/usr/bin/env node' },
    sourcemap: process.argv.includes('--debug'),
  }),
  build({ ...browser, entryPoints: { panel: 'client/webview/main.tsx' } }),
  build({ ...browser, entryPoints: { panel: 'client/webview/styles/panel.css' } }),
]);

const prepend = (file, text) => fs.writeFileSync(file, text + fs.readFileSync(file, 'utf8'));
// The HTML report carries the panel's script to people who never see the package.
prepend('dist/panel.js', `/*!\n${notices(panel)}*/\n`);
fs.writeFileSync('dist/THIRD-PARTY-NOTICES.txt', notices(programs, panel));
fs.chmodSync('dist/cli.js', 0o755);

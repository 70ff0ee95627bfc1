import { build } from 'esbuild';
import { existsSync } from 'node:fs';

const node = { bundle: true, platform: 'node', target: 'node20', mainFields: ['module', 'main'] };
if (existsSync('scripts/build-kernels.mjs')) await import('./build-kernels.mjs');
if (existsSync('server/src/cli/main.ts')) {
  await build({
    ...node,
    entryPoints: { cli: 'server/src/cli/main.ts' },
    outdir: 'dist',
    banner: { js: '#!/usr/bin/env node' },
  });
}

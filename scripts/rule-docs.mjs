// Writes docs/rules/ from the explanations in server/src/lint/rules/.
import { build } from 'esbuild';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { format, resolveConfig } from 'prettier';

const outfile = resolve('dist/rule-pages.cjs');
await build({
  entryPoints: ['server/src/lint/pages.ts'],
  bundle: true,
  platform: 'node',
  mainFields: ['module', 'main'],
  outfile,
});
const pages = createRequire(import.meta.url)(outfile).rulePages();
rmSync(outfile);

rmSync('docs/rules', { recursive: true, force: true });
mkdirSync('docs/rules', { recursive: true });
for (const [name, markdown] of pages) {
  const filepath = `docs/rules/${name}`;
  writeFileSync(filepath, await format(markdown, { ...(await resolveConfig(filepath)), filepath }));
}

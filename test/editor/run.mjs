// `npm run test:editor [-- --download] [suite | packed]`: see docs/development.md.
import path from 'node:path';
import { parseArgs } from 'node:util';
import { withScratch } from '../../scripts/editor/scratch.mjs';
import { runSuite } from './launch.mjs';
import { runPacked } from './packed.mjs';

const { values, positionals } = parseArgs({
  options: { download: { type: 'boolean' } },
  allowPositionals: true,
});
const parts = { suite: runSuite, packed: runPacked };

await withScratch(async (scratch) => {
  for (const name of positionals.length > 0 ? positionals : Object.keys(parts)) {
    if (!Object.hasOwn(parts, name)) throw new Error(`There is no part called ${name}.`);
    await parts[name](path.join(scratch, name), values);
  }
});

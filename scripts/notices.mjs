import fs from 'node:fs';
import path from 'node:path';

function notice(folder) {
  const { name, version, license } = JSON.parse(fs.readFileSync(path.join(folder, 'package.json'), 'utf8'));
  const file = fs.readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  if (!file) throw new Error(`${name} is bundled, but has no licence file to pass on`);
  const text = fs.readFileSync(path.join(folder, file), 'utf8').trim();
  return `${'='.repeat(78)}\n${name} ${version} (${license})\n\n${text}\n`;
}

/** The licence of every package that went into these esbuild results. */
export function notices(...results) {
  const folders = results
    .flatMap(({ metafile }) => Object.keys(metafile.inputs))
    .flatMap((input) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? []);
  const texts = new Set([...new Set(folders)].sort().map(notice));
  return ['Farkas bundles the following software.\n', ...texts].join('\n');
}

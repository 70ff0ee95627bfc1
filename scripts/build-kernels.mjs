// Compiles the AssemblyScript kernels into a TypeScript module: the bytes, the constants and the signatures.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const self = fileURLToPath(import.meta.url);
const folder = join(self, '../../server/src/linalg/kernels');
const target = `${folder}.generated.ts`;
const sources = readdirSync(folder)
  .filter((name) => name !== 'access.ts')
  .map((name) => readFileSync(join(folder, name), 'utf8'))
  .join('\n');
const inputs = sources + readFileSync(join(folder, 'access.ts'), 'utf8') + readFileSync(self, 'utf8');
const stamp = `// Generated from kernels/ (${createHash('sha256').update(inputs).digest('hex')})`;

async function compile() {
  const { default: asc } = await import('assemblyscript/asc');
  let bytes;
  const flags = '-O3 --noAssert --runtime stub --enable simd,threads --importMemory --sharedMemory';
  const { error, stderr } = await asc.main(
    [
      'index.ts',
      '--baseDir',
      folder,
      '-o',
      'kernels.wasm',
      ...flags.split(' '),
      '--initialMemory',
      '1',
      '--maximumMemory',
      '65536',
    ],
    { writeFile: (_name, contents) => void (bytes = contents) },
  );
  if (error) throw new Error(`The kernels do not compile:\n${stderr}`);
  return Buffer.from(bytes).toString('base64');
}

function signatures() {
  return [...sources.matchAll(/^export function (\w+)\(([^)]*)\): (\w+)/gm)].map(([, name, list, result]) => {
    const parameters = [...list.matchAll(/(\w+):/g)].map(([, parameter]) => `${parameter}: number`);
    return `  ${name}(${parameters.join(', ')}): ${result === 'void' ? 'void' : 'number'};`;
  });
}

if (!existsSync(target) || !readFileSync(target, 'utf8').startsWith(stamp)) {
  const constants = sources.match(/^export const \w+ = \d+;/gm);
  const wasm = `export const WASM: string = '${await compile()}';`;
  writeFileSync(
    target,
    [stamp, ...constants, 'export interface Kernels {', ...signatures(), '}', wasm, ''].join('\n'),
  );
}

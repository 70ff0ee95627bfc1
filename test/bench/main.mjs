import { execFileSync } from 'node:child_process';
import { cpus } from 'node:os';
import { fileURLToPath } from 'node:url';
import { Argument, Command, Option } from 'commander';
import { buildSync } from 'esbuild';
import { compare } from './compare.mjs';

/** Runs a benchmark that calls the sources directly. */
function runSource(name, ...parameters) {
  const { outputFiles } = buildSync({
    entryPoints: [fileURLToPath(new URL(name, import.meta.url))],
    bundle: true,
    platform: 'node',
    mainFields: ['module', 'main'],
    write: false,
  });
  execFileSync(process.execPath, ['-', ...parameters], {
    input: outputFiles[0].contents,
    stdio: ['pipe', 'inherit', 'inherit'],
  });
}

const PARTS = ['solvers', 'kernels', 'warm'];

new Command('npm run bench --')
  .addArgument(
    new Argument('<folder>', 'sparse SDPA files, with an expected.json if their answers are known'),
  )
  .addOption(new Option('--parts <part...>', 'what to measure').choices(PARTS).default(PARTS))
  .addOption(
    new Option('--also <solver...>', 'rivals besides csdp')
      .choices(['sdpa', 'dsdp5', 'none'])
      .default(['sdpa', 'dsdp5']),
  )
  .option('--only <pattern>', 'compare solvers on the files whose names match', '')
  .option('--runs <n>', 'runs of each solver on each file', Number, 3)
  .option('--limit <s>', 'seconds that a run may take', Number, 120)
  .action((folder, { parts, also, only, runs, limit }) => {
    console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}\n`);
    const solvers = ['farkas', 'csdp', ...also.filter((name) => name !== 'none')];
    if (parts.includes('solvers') && !compare(folder, { solvers, only: new RegExp(only), runs, limit }))
      process.exitCode = 1;
    if (parts.includes('kernels')) runSource('kernels.ts');
    if (parts.includes('warm')) runSource('warm.ts', folder);
  })
  .parse();

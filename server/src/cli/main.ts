import { Command, CommanderError, InvalidArgumentError } from 'commander';
import { version } from '../../../package.json';
import { LimitError } from '../problem/diagnostic';
import { printable } from '../problem/text';
import { EXIT, Refusal } from './exit';
import { print, printError } from './streams';

const DIAGNOSE_SECONDS = 60;
const MAX_THREADS = 256;

function numberWhere(holds: (value: number) => boolean, expected: string): (text: string) => number {
  return (text) => {
    const value = /^\+?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text) ? Number(text) : NaN;
    if (!Number.isFinite(value) || !holds(value)) throw new InvalidArgumentError(`Give ${expected}.`);
    return value;
  };
}

const tolerance = numberWhere((value) => value > 0 && value < 1, 'a number between 0 and 1, such as 1e-6');
const seconds = numberWhere((value) => value > 0, 'a positive number of seconds');
const threads = numberWhere(
  (value) => Number.isInteger(value) && value >= 1 && value <= MAX_THREADS,
  `a whole number from 1 to ${MAX_THREADS}`,
);

const program = new Command('farkas')
  .description('Solve and diagnose semidefinite programs in SDPA, JSON or MathOptFormat files.')
  .version(version)
  .exitOverride()
  .showHelpAfterError('Add --help to see how it is called.')
  .configureOutput({
    writeOut: print,
    writeErr: printError,
    outputError: (text, write) => write(printableLines(text)),
  })
  .addHelpText(
    'after',
    `
Exit codes:
  0  done, whatever the verdict
  1  the input has errors, or fails its check
  2  a wrong call, an unreadable or unwritable file, or a limit passed
  3  inconclusive`,
  );

const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

program
  .command('lint')
  .description('report the mistakes in files, and what other solvers would misread')
  .argument('<file...>', 'the problems')
  .option('--json', 'print the diagnostics as JSON')
  .option('--fix', 'apply the safe fixes in place')
  .option('--severity <code=level>', 'set a rule to error, warning, info or off; can be repeated', collect)
  .action(async (files, options) => {
    process.exitCode = (await import('./lint')).lintCommand(files, options);
  });

function solvingCommand(name: string, description: string, timeLimit?: number): Command {
  return program
    .command(name)
    .description(description)
    .argument('<file>', 'the problem')
    .option('--json', 'print the result as JSON')
    .option('--solution <out>', 'save the solution, the ray or the best iterate')
    .option('--start <solution>', 'warm-start from a saved solution')
    .option('--tolerance <e>', 'the accuracy to aim for (default: 1e-8)', tolerance)
    .option('--time-limit <s>', 'stop after this many seconds, with what is settled', seconds, timeLimit)
    .option('--threads <n>', 'use at most this many threads', threads)
    .option('--report <out.html>', 'save the report as one self-contained page')
    .option('--verbose', 'print every section of the report, and longer tables')
    .option('--quiet', 'print no progress');
}

solvingCommand('solve', 'find an optimal solution, or a ray that shows there is none').action(
  async (file, options) => {
    process.exitCode = await (await import('./solve')).solveCommand(file, options);
  },
);

solvingCommand('diagnose', 'solve, then settle each side, prove the verdict and explain it', DIAGNOSE_SECONDS)
  .option('--proof <out>', 'save the exact proof of infeasibility')
  .option('--conflict <out>', 'save the conflicting constraints as a problem of their own')
  .option('--repair <out>', 'save a copy of the file with the least change that makes it feasible')
  .option('--hold <name>', 'keep this constraint as it is in the repair; can be repeated', collect)
  .option('--regularised <out>', 'save the same problem on its minimal face, with an interior point')
  .action(async (file, options) => {
    process.exitCode = await (await import('./diagnose')).diagnoseCommand(file, options);
  });

program
  .command('check')
  .description('judge a solution or a proof, from Farkas or from another solver')
  .argument('<file>', 'the problem')
  .argument('<solution|proof>', 'what to judge')
  .option('--json', 'print the judgement as JSON')
  .option('--tolerance <e>', 'the largest error that a solution may have (default: 1e-6)', tolerance)
  .action(async (file, other, options) => {
    process.exitCode = (await import('./check')).checkCommand(file, other, options);
  });

program
  .command('convert')
  .description('write a problem in another format')
  .argument('<in>', 'the problem')
  .argument('<out>', 'the file to write; its ending gives the format')
  .option('--to <format>', 'sdpa, sdpa-dense, json or mof, whatever the ending')
  .option('--side <side>', 'which side of an SDPA file the problem becomes: auto, primal or dual')
  .option('--json', 'print how the problem was rewritten as JSON')
  .action(async (input, output, options) => {
    process.exitCode = (await import('./convert')).convertCommand(input, output, options);
  });

program
  .command('lsp')
  .description('run the language server, for any editor')
  .option('--stdio', 'talk over standard input and output, which is the default')
  .option('--clientProcessId <pid>', 'the editor’s process, as some clients pass it')
  .action(async () => (await import('./lsp')).lspCommand());

function printableLines(text: string): string {
  return text.split('\n').map(printable).join('\n');
}

/** Commands throw only before they print, so with `--json` this is the one value on standard output. */
function printAsJson(error: string): void {
  if (process.argv.includes('--json')) print(`${JSON.stringify({ version: 1, error })}\n`);
}

function fail(error: unknown): void {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? EXIT.done : EXIT.usage;
    if (error.exitCode !== 0) printAsJson(error.message.replace(/^error: /, ''));
    return;
  }
  const message = error instanceof Error ? error.message : String(error);
  const foreseen = error instanceof Refusal || error instanceof LimitError;
  if (!foreseen && process.env.FARKAS_DEBUG) throw error;
  const text = foreseen
    ? message
    : `farkas stopped on an internal error: ${message}\nSet FARKAS_DEBUG=1 to see where.`;
  printError(`${printableLines(text)}\n`);
  printAsJson(text);
  process.exitCode = error instanceof Refusal ? error.exitCode : EXIT.usage;
}

program.parseAsync().catch(fail);

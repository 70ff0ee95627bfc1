import { Command, CommanderError } from 'commander';
import { version } from '../../../package.json';
import { LimitError } from '../problem/diagnostic';
import { printable } from '../problem/text';
import { EXIT, Refusal } from './exit';

const program = new Command('farkas')
  .description('Solve and diagnose semidefinite programs in SDPA, JSON or MathOptFormat files.')
  .version(version)
  .exitOverride()
  .showHelpAfterError('Add --help to see how it is called.')
  .configureOutput({ outputError: (text, write) => write(printableLines(text)) })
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

function printableLines(text: string): string {
  return text.split('\n').map(printable).join('\n');
}

function fail(error: unknown): void {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? EXIT.done : EXIT.usage;
    return;
  }
  const message = error instanceof Error ? error.message : String(error);
  const foreseen = error instanceof Refusal || error instanceof LimitError;
  if (!foreseen && process.env.FARKAS_DEBUG) throw error;
  const text = foreseen
    ? message
    : `farkas stopped on an internal error: ${message}\nSet FARKAS_DEBUG=1 to see where.`;
  process.stderr.write(`${printableLines(text)}\n`);
  process.exitCode = error instanceof Refusal ? error.exitCode : EXIT.usage;
}

// A reader that has seen enough, such as `head`, is no failure, and nobody is left to tell of a closed stderr.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code === 'EPIPE') return;
  fail(new Refusal(`Cannot write to standard output: ${error.message}`));
  process.exit();
});
process.stderr.on('error', () => {});

program.parseAsync().catch(fail);

import { basename } from 'node:path';
import type { Findings } from '../explain/context';
import type { Report } from '../explain/report';
import type { ModelReading } from '../explain/subject';
import { summarise } from '../explain/summary';
import { placeFinder, printable } from '../problem/text';
import type { Solution } from '../problem/problem';
import type { DiagnoseOptions } from '../proof/diagnosis';
import { EXIT, Refusal } from './exit';
import { diagnosticLine, exitCodeOf, loadModel, readTextFile } from './files';
import { checkOutputs, type Outputs } from './outputs';
import { print, printError } from './streams';

/** The flags that `solve` and `diagnose` share. */
export interface SolvingFlags {
  readonly json?: boolean;
  readonly solution?: string;
  readonly start?: string;
  readonly tolerance?: number;
  readonly timeLimit?: number;
  readonly threads?: number;
  readonly report?: string;
  readonly verbose?: boolean;
  readonly quiet?: boolean;
}

const WARNINGS_SHOWN = 5;

/** A warning from the reader may mean that the problem solved is not the one that was meant. */
function printWarnings(path: string, { diagnostics, text }: ModelReading): void {
  const warnings = diagnostics.filter(({ severity }) => severity === 'warning');
  if (warnings.length === 0) return;
  const place = placeFinder(text);
  const lines = warnings
    .slice(0, WARNINGS_SHOWN)
    .map((item) => diagnosticLine(path, place(item.span.start), item));
  if (warnings.length > WARNINGS_SHOWN) lines.push('There are more warnings; `farkas lint` lists them.');
  printError(`${lines.join('\n')}\n`);
}

async function readStart(path: string, { model }: ModelReading): Promise<Solution> {
  const { text } = readTextFile(path);
  const { solution, diagnostics } = (await import('../formats/solution')).readSolution(model, text);
  if (solution) return solution;
  const place = placeFinder(text);
  const lines = diagnostics.map((item) => diagnosticLine(path, place(item.span.start), item));
  throw new Refusal(lines.join('\n'), exitCodeOf(diagnostics));
}

/** The steps that `solve` and `diagnose` share before the work starts. Any of them may refuse. */
export async function prepare(
  path: string,
  flags: SolvingFlags,
): Promise<{ reading: ReturnType<typeof loadModel>; options: DiagnoseOptions }> {
  const reading = loadModel(path);
  checkOutputs(path, flags);
  const options = {
    tolerance: flags.tolerance,
    threads: flags.threads,
    // The clock starts with the process, so the limit covers reading the file too.
    deadline: flags.timeLimit === undefined ? undefined : flags.timeLimit * 1000,
    start: flags.start === undefined ? undefined : await readStart(flags.start, reading),
  };
  printWarnings(path, reading);
  return { reading, options };
}

export interface Outcome {
  readonly path: string;
  readonly reading: ModelReading;
  readonly findings: Findings;
  readonly outputs: Outputs;
  /** Further fields for `--json`. */
  readonly fields?: object;
  /** What else to try, for people. */
  readonly hints?: readonly string[];
}

/** Saves the report, prints the result, and gives the exit code. With `--json` alone, no report is made. */
export async function finish(
  { path, reading, findings, outputs, fields, hints = [] }: Outcome,
  flags: SolvingFlags,
): Promise<number> {
  const { diagnosis, command, seconds } = findings;
  const reportOf = async (brief: boolean): Promise<Report> =>
    (await import('../explain/present')).present(reading, findings, [], brief).report;
  if (flags.report !== undefined) {
    const report = await reportOf(false);
    const { reportHtml } = await import('../../../client/webview/document');
    outputs.save('report', flags.report, () => reportHtml(report, basename(path)));
  }
  if (flags.json) {
    const summary = { ...summarise(reading.model, diagnosis, command), seconds, ...fields };
    print(`${JSON.stringify(summary)}\n`);
    if (!flags.quiet) for (const message of outputs.messages) printError(`${printable(message)}\n`);
  } else {
    const { renderReport, terminalStyle } = await import('./terminal');
    const report = await reportOf(!flags.verbose);
    const offer = report.diagnoseOffer?.replace(/\bDiagnose\b/, '`farkas diagnose`');
    print(
      renderReport(
        report,
        [...outputs.messages, ...hints, ...(offer ? [offer] : [])],
        terminalStyle(flags.verbose ?? false),
      ),
    );
  }
  for (const failure of outputs.failures) printError(`${printable(failure)}\n`);
  if (outputs.failures.length > 0) return EXIT.usage;
  return diagnosis.result.status === 'inconclusive' ? EXIT.inconclusive : EXIT.done;
}

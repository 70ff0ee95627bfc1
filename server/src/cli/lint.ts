import { encodeText } from '../formats/decode';
import { readProblem } from '../formats/read';
import { counted } from '../formats/sdpa/words';
import { fixAll, isWorthFixing } from '../lint/fix';
import { LEVELS, lint, type LintOptions } from '../lint/lint';
import { RULES } from '../lint/rules';
import type { Diagnostic } from '../problem/diagnostic';
import { placeFinder, printable, type Place } from '../problem/text';
import { EXIT, Refusal } from './exit';
import { diagnosticLine, exitCodeOf, readTextFile, writeFileAtomically } from './files';
import { print, printError } from './streams';

interface LintCommandOptions {
  readonly json?: boolean;
  readonly fix?: boolean;
  /** Each `CODE=LEVEL`, or several joined by commas. */
  readonly severity?: readonly string[];
}

interface Located {
  readonly file: string;
  readonly item: Diagnostic;
  readonly place: (offset: number) => Place;
}

function parseSeverities(settings: readonly string[]): Record<string, string> {
  const pairs = settings
    .flatMap((setting) => setting.split(','))
    .map((setting) => {
      const [code, level, ...rest] = setting.trim().split('=');
      const rule = RULES.find((candidate) => candidate.code === code);
      if (rest.length > 0 || !LEVELS.some((known) => known === level)) {
        throw new Refusal(
          printable(`--severity takes CODE=LEVEL with ${LEVELS.join(', ')}, not \`${setting}\`.`),
        );
      }
      if (!rule)
        throw new Refusal(printable(`There is no rule \`${code}\`. docs/rules/README.md lists the rules.`));
      if (rule.severity === 'error' && level !== 'error') {
        throw new Refusal(`\`${code}\` means that the file cannot be read, so it stays an error.`);
      }
      return [code, level];
    });
  return Object.fromEntries(pairs);
}

function lintFile(file: string, severities: LintOptions['severities'], fix: boolean): Located[] {
  const stored = readTextFile(file);
  let { encoding } = stored;
  let reading = readProblem(stored.text, file);
  if (fix && isWorthFixing(reading)) {
    const fixed = fixAll(reading, { severities, encoding }, file);
    const recode = lint(fixed.reading, { severities, encoding }).some(({ code }) => code === 'file-encoding');
    const codes = recode ? [...fixed.codes, 'file-encoding'] : fixed.codes;
    if (codes.length > 0) {
      if (encoding !== 'utf-8' && stored.text.includes('\ufffd')) {
        throw new Refusal(printable(`Cannot fix ${file}: it has bytes that are not valid in its encoding.`));
      }
      if (recode) encoding = 'utf-8';
      writeFileAtomically(file, encodeText(fixed.reading.text, encoding));
      printError(`${printable(file)}: fixed ${codes.join(', ')}\n`);
    }
    reading = fixed.reading;
  }
  const place = placeFinder(reading.text);
  return lint(reading, { severities, encoding, costly: true }).map((item) => ({ file, item, place }));
}

function isFixable({ code, fixes }: Diagnostic): boolean {
  return code === 'file-encoding' || (fixes?.some(({ safe }) => safe) ?? false);
}

function toJson({ file, item, place }: Located): object {
  const { severity, code, message, span } = item;
  const end = place(span.end);
  const ends = { endLine: end.line, endColumn: end.column };
  return { file, ...place(span.start), severity, code, message, ...ends, fixable: isFixable(item) };
}

function summary(found: readonly Diagnostic[], files: number, wasFixed: boolean): string {
  if (found.length === 0) return `Nothing to report in ${counted(files, 'file')}.`;
  const counts = (['error', 'warning', 'info'] as const).flatMap((severity) => {
    const count = found.filter((item) => item.severity === severity).length;
    return count > 0 ? [counted(count, severity === 'info' ? 'note' : severity)] : [];
  });
  const fixable = found.filter(isFixable).length;
  const advice = wasFixed
    ? ' Some fixes must wait until the errors are mended.'
    : ` \`farkas lint --fix\` safely fixes ${fixable}.`;
  return `${counts.join(', ')}.${fixable > 0 ? advice : ''}`;
}

/** A file that cannot be read is reported, and the others are still linted. */
export function lintCommand(files: readonly string[], options: LintCommandOptions): number {
  const severities = parseSeverities(options.severity ?? []);
  const refused: Located[] = [];
  const found = files.flatMap((file) => {
    try {
      return lintFile(file, severities, options.fix ?? false);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      printError(`${error.message}\n`);
      const item = {
        severity: 'error',
        code: 'file-error',
        message: error.message,
        span: { start: 0, end: 0 },
      } as const;
      refused.push({ file, item, place: placeFinder('') });
      return [];
    }
  });
  const items = found.map(({ item }) => item);
  if (options.json) {
    print(`${JSON.stringify([...found, ...refused].map(toJson), null, 2)}\n`);
  } else if (refused.length < files.length) {
    const lines = found.map(({ file, item, place }) => diagnosticLine(file, place(item.span.start), item));
    print(`${[...lines, summary(items, files.length - refused.length, options.fix ?? false)].join('\n')}\n`);
  }
  return refused.length > 0 ? EXIT.usage : exitCodeOf(items);
}

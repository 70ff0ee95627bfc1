import type { Encoding } from '../formats/decode';
import { DIAGNOSTICS_PER_RULE } from '../formats/limits';
import { sdpaFileOf } from '../formats/sdpa/file';
import { withOmitted } from '../formats/sdpa/findings';
import type { Diagnostic, Severity } from '../problem/diagnostic';
import type { Reading } from '../problem/model';
import type { Rule } from './rule';
import { RULES } from './rules';
import type { Subject } from './subject';

export const LEVELS = ['error', 'warning', 'info', 'off'] as const;
type Level = (typeof LEVELS)[number];

export interface LintOptions {
  /** By code. Anything but a `Level` is ignored, and so is any setting for an error that blocks reading. */
  readonly severities?: Readonly<Record<string, unknown>>;
  /** Whether to run the costly rules too, or `only` those. */
  readonly costly?: boolean | 'only';
  /** How the file is stored, if that is known. */
  readonly encoding?: Encoding;
}

function levelOf(code: string, usual: Severity, { severities }: LintOptions): Level {
  return LEVELS.find((level) => level === severities?.[code]) ?? usual;
}

function readerDiagnostics(subject: Subject, options: LintOptions): Diagnostic[] {
  const groups = new Map<string, Diagnostic[]>();
  for (const item of subject.reading.diagnostics) {
    const severity = item.severity === 'error' ? 'error' : levelOf(item.code, item.severity, options);
    if (severity === 'off') continue;
    const group = groups.get(item.code) ?? [];
    groups.set(item.code, group);
    group.push({ ...item, severity });
  }
  return [...groups].flatMap(([code, group]) => {
    const rule = RULES.find((candidate) => candidate.code === code);
    return withOmitted(group.slice(0, DIAGNOSTICS_PER_RULE), group.length - DIAGNOSTICS_PER_RULE).map(
      (item) => {
        const fixes = [...(item.fixes ?? []), ...(rule?.fixes?.(item, subject) ?? [])];
        return fixes.length > 0 ? { ...item, fixes } : item;
      },
    );
  });
}

function run(rule: Rule, subject: Subject, options: LintOptions): Diagnostic[] {
  const { code, check } = rule;
  const severity = levelOf(code, rule.severity, options);
  if (!check || severity === 'off' || (rule.costly && !options.costly)) return [];
  const listed: Diagnostic[] = [];
  let count = 0;
  check(subject, (finding) => {
    if (++count <= DIAGNOSTICS_PER_RULE) listed.push({ code, severity, ...finding() });
  });
  return withOmitted(listed, count - listed.length);
}

/** The reader's diagnostics and the rules', in the order of the text. */
export function lint(reading: Reading, options: LintOptions = {}): Diagnostic[] {
  const { encoding = 'utf-8' } = options;
  const subject: Subject = { reading, sdpa: sdpaFileOf(reading), model: reading.model, encoding };
  if (options.costly === 'only')
    return RULES.flatMap((rule) => (rule.costly ? run(rule, subject, options) : []));
  return [
    ...readerDiagnostics(subject, options),
    ...RULES.flatMap((rule) => run(rule, subject, options)),
  ].sort((a, b) => a.span.start - b.span.start);
}

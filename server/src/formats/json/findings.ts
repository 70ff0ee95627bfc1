import { diagnostic, Fault, guess, quoted, replace } from '../../modeling/fault';
import { nearest } from '../../modeling/nearest';
import { lastAtMost } from '../../modeling/scope';
import { LIMIT_CODE, LimitError, type Diagnostic } from '../../problem/diagnostic';
import type { Span } from '../../problem/text';
import type { Json, JsonObject } from './syntax';

/** After a syntax error the tree may lack members or nest them wrongly, and these would be mere echoes. */
const ECHOES = new Set(['invalid-field', 'unknown-name', 'unused-name']);

/** The diagnostics of one file. */
export class Findings {
  readonly diagnostics: Diagnostic[] = [];
  failed = false;
  /** Past a limit nothing more is expanded, so that the refusal is quick. */
  refused = false;
  private readonly garbled: readonly Span[];

  constructor(
    readonly text: string,
    syntax: readonly Diagnostic[],
  ) {
    this.garbled = syntax.filter(({ code }) => code === 'syntax-error').map(({ span }) => span);
    for (const found of syntax) this.add(found);
  }

  add(found: Diagnostic): void {
    this.failed ||= found.severity === 'error';
    this.refused ||= found.code === LIMIT_CODE;
    if (this.garbled.length === 0 || !ECHOES.has(found.code)) this.diagnostics.push(found);
  }

  /** Reads one value. Null if it has an error, which is then on the list. */
  attempt<T>(value: Span, read: () => T): T | null {
    if (this.refused || this.isGarbled(value)) return null;
    try {
      return read();
    } catch (error) {
      if (error instanceof Fault) this.add(error.diagnostic);
      else if (error instanceof LimitError)
        this.add(diagnostic('error', LIMIT_CODE, opening(value), error.message));
      else throw error;
      return null;
    }
  }

  private isGarbled({ start, end }: Span): boolean {
    const { garbled } = this;
    if (garbled.length === 0) return false;
    const last = garbled[lastAtMost(garbled.length, (k) => garbled[k].start, end - 1)];
    return last.start < end && last.end > start;
  }

  invalid(span: Span, message: string): void {
    this.add(diagnostic('error', 'invalid-field', span, message));
  }

  /** A key that is misspelt would otherwise drop part of the problem in silence. */
  allowKeys(object: JsonObject, allowed: readonly string[], where: string): void {
    for (const { key } of object.members.values()) {
      if (allowed.includes(key.value)) continue;
      const free = allowed.filter((name) => !object.members.has(name));
      const best = [SYNONYMS.get(key.value.toLowerCase()), nearest(key.value, free)].find(
        (name) => name && free.includes(name),
      );
      const advice = best ? `Did you mean \`${best}\`?` : `Its keys are ${allowed.join(', ')}`;
      const fixes = best ? [guess(`Change to \`${best}\``, replace(key, `"${best}"`))] : [];
      this.add(
        diagnostic(
          'error',
          'invalid-field',
          key,
          `${quoted(key.value)} is not a key of ${where}. ${advice}`,
          fixes,
        ),
      );
    }
  }
}

const SYNONYMS = new Map(
  Object.entries({
    min: 'minimize',
    max: 'maximize',
    'subject to': 'constraints',
    subject_to: 'constraints',
    parameters: 'data',
    shape: 'size',
  }),
);

const LONGEST_MARK = 200;

/** A long value is marked at its first character alone. */
export function opening({ start, end }: Span): Span {
  return { start, end: end - start > LONGEST_MARK ? start + 1 : end };
}

export function describeJson(text: string, node: Json): string {
  if (node.kind === 'keyword') return text.slice(node.start, node.end);
  return node.kind === 'object' || node.kind === 'array' ? `an ${node.kind}` : `a ${node.kind}`;
}

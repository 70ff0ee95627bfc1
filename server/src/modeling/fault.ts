import type { Diagnostic, Fix, Severity } from '../problem/diagnostic';
import { printable, type Edit, type Span } from '../problem/text';
import type { Node } from './ast';

export function diagnostic(
  severity: Severity,
  code: string,
  { start, end }: Span,
  message: string,
  fixes: readonly Fix[] = [],
): Diagnostic {
  const sentence = /[.?]$/.test(message) ? message : `${message}.`;
  return { code, severity, message: sentence, span: { start, end }, ...(fixes.length > 0 && { fixes }) };
}

/** Ends the reading of one expression or one value. It is no `Error`, since it needs no stack. */
export class Fault {
  constructor(readonly diagnostic: Diagnostic) {}
}

export function fault(code: string, span: Span, message: string, ...fixes: Fix[]): Fault {
  return new Fault(diagnostic('error', code, span, message, fixes));
}

/** A fix that guesses at what was meant, and so is never applied unasked. */
export function guess(title: string, ...edits: Edit[]): Fix {
  return { title, safe: false, edits: () => edits };
}

export function replace({ start, end }: Span, text: string): Edit {
  return { span: { start, end }, text };
}

export function insert(at: number, text: string): Edit {
  return { span: { start: at, end: at }, text };
}

export function multiplyBy({ kind, start, end }: Node, factor: string): Fix {
  const [open, close] = kind === 'sum' ? ['(', ')'] : ['', ''];
  return guess(`Multiply by ${factor}`, insert(start, open), insert(end, `${close}*${factor}`));
}

const LONGEST_QUOTE = 50;

/** A piece of the user's text, fit for a message. */
export function quoted(text: string, { start, end }: Span = { start: 0, end: text.length }): string {
  const shown =
    end - start > LONGEST_QUOTE ? `${text.slice(start, start + LONGEST_QUOTE - 1)}…` : text.slice(start, end);
  return `\`${printable(shown)}\``;
}

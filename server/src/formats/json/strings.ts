import type { Diagnostic } from '../../problem/diagnostic';
import type { Span } from '../../problem/text';
import type { JsonString } from './syntax';

/** Maps offsets in a string's value to offsets in the file, where an escape takes two or six characters. */
function fileOffsets(text: string, { start, end, value }: JsonString): (offset: number) => number {
  if (!text.slice(start, end).includes('\\')) return (offset) => start + 1 + offset;
  const offsets = [start + 1];
  for (let at = start + 1; offsets.length <= value.length; offsets.push(Math.min(at, end))) {
    at += text[at] !== '\\' ? 1 : text[at + 1] === 'u' ? 6 : 2;
  }
  return (offset) => offsets[offset];
}

/** Maps spans in a string's value to the file. */
export function fileSpans(text: string, string: JsonString): (span: Span) => Span {
  const at = fileOffsets(text, string);
  return ({ start, end }) => ({ start: at(start), end: at(end) });
}

/** Moves diagnostics from a string's value into the file, with their fixes. */
export function inFile(text: string, string: JsonString, found: readonly Diagnostic[]): Diagnostic[] {
  if (found.length === 0) return [];
  const move = fileSpans(text, string);
  return found.map(({ span, fixes, ...rest }) => ({
    ...rest,
    span: string.value === '' ? { start: string.start, end: string.end } : move(span),
    ...(fixes && {
      fixes: fixes.map((fix) => ({
        ...fix,
        edits: () =>
          fix
            .edits()
            .map((edit) => ({ span: move(edit.span), text: JSON.stringify(edit.text).slice(1, -1) })),
      })),
    }),
  }));
}

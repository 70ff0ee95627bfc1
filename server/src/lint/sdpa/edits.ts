import { lineEnd, lineStart, nextLineStart } from '../../formats/sdpa/scanner';
import { replace } from '../../modeling/fault';
import type { Fix } from '../../problem/diagnostic';
import type { Edit, Span } from '../../problem/text';

export function safeFix(title: string, edits: () => Edit[]): Fix {
  return { title, safe: true, edits };
}

export function unsafeFix(title: string, edits: () => Edit[]): Fix {
  return { title, safe: false, edits };
}

export function textOf(text: string, { start, end }: Span): string {
  return text.slice(start, end);
}

export function lineBreakOf(text: string): string {
  return text.startsWith('\r\n', lineEnd(text, 0)) ? '\r\n' : '\n';
}

/** Deletes the entry's line, but for a comment on it. */
export function removeEntry(text: string, entry: Span): Edit {
  const comment = text.slice(entry.end, lineEnd(text, entry.end)).search(/["#%*/]/);
  const end = comment < 0 ? nextLineStart(text, entry.end) : entry.end + comment;
  return replace({ start: lineStart(text, entry.start), end }, '');
}

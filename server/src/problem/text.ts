/** UTF-16 offsets into a file's decoded text; `end` is exclusive. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface Edit {
  readonly span: Span;
  readonly text: string;
}

/** Applies edits that do not overlap. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  const parts: string[] = [];
  let done = 0;
  for (const edit of [...edits].sort((a, b) => a.span.start - b.span.start || a.span.end - b.span.end)) {
    if (edit.span.start < done) throw new RangeError('Edits overlap');
    parts.push(text.slice(done, edit.span.start), edit.text);
    done = edit.span.end;
  }
  return parts.join('') + text.slice(done);
}

/** Line and column count from 1. */
export interface Place {
  readonly line: number;
  readonly column: number;
}

/** Finds the place of an offset. Lines end as in the LSP, and are scanned only as far as asked. */
export function placeFinder(text: string): (offset: number) => Place {
  const starts = [0];
  let scanned = 0;
  return (offset) => {
    for (const end = Math.min(offset, text.length); scanned < end; scanned++) {
      const code = text.charCodeAt(scanned);
      if (code === 10 || (code === 13 && text.charCodeAt(scanned + 1) !== 10)) starts.push(scanned + 1);
    }
    let low = 0;
    for (let high = starts.length - 1; low < high;) {
      const middle = (low + high + 1) >> 1;
      if (starts[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low + 1, column: offset - starts[low] + 1 };
  };
}

/** Spells out control and direction characters, so that a file's text cannot steer a terminal. */
export function printable(text: string): string {
  return text.replace(
    /[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

import { lastAtOrBefore } from '../../formats/sdpa/cells';
import type { SdpaFile } from '../../formats/sdpa/file';
import { entryLineSpan } from '../../formats/sdpa/repeats';
import { lineEnd, lineStart, nextLineStart, startsLine, tokensOfLine } from '../../formats/sdpa/scanner';
import { insert, replace } from '../../modeling/fault';
import { lastAtMost } from '../../modeling/scope';
import type { Edit, Span } from '../../problem/text';
import { lineBreakOf, textOf } from './edits';

export function commentSpan(text: string, start: number): Span {
  return { start, end: lineEnd(text, start) };
}

export function titleComments({ text, header, quirks }: SdpaFile): Span[] {
  return quirks.comments
    .filter((start) => start < header.variableCount.start)
    .map((start) => commentSpan(text, start));
}

function isInSection({ sections }: SdpaFile, offset: number): boolean {
  if (sections.length === 0) return false;
  const { span } = sections[lastAtMost(sections.length, (k) => sections[k].span.start, offset)];
  return span.start <= offset && offset < span.end;
}

/** The offsets of comments below the title that another solver trips over: entries commented out, or the rest. */
export function strayComments(file: SdpaFile, kind: 'entries' | 'remarks'): number[] {
  const { text, header, entries, quirks, dense } = file;
  const lastEntry = entries.offset.at(-1) ?? header.end - 1;
  return quirks.comments.filter((start) => {
    if (start < header.variableCount.start) return false;
    if (isCommentedOutEntry(file, start) !== (kind === 'entries')) return false;
    if (start < (dense ? header.blockCount.start : lastEntry)) return true;
    return (
      !isInSection(file, start) && (dense ? /[\d+-]/ : /\d/).test(textOf(text, commentSpan(text, start)))
    );
  });
}

/** The comment without its marker. */
export function wordsOf(text: string, span: Span): string {
  return textOf(text, span).replace(/^(["#%*]|\/\/)/, '');
}

function isCommentedOutEntry({ text, dense }: SdpaFile, start: number): boolean {
  if (dense || !startsLine(text, start)) return false;
  const words = textOf(text, commentSpan(text, start)).replace(/^["#%*/\s]+/, '');
  const tokens = tokensOfLine(words.replace('"', ' '), 0, 5);
  return tokens.length === 5 && tokens.every(({ kind }) => kind === 'number');
}

/** Says where a comment stood, since it will no longer stand there. */
function anchorOf(file: SdpaFile, start: number): string {
  const { text, header, entries } = file;
  if (start < header.end) return '';
  const alone = startsLine(text, start);
  const k = lastAtOrBefore(entries.offset, start) + (alone ? 1 : 0);
  if (k < 0 || k >= entries.offset.length) return '';
  const where = alone ? 'before' : 'at';
  if (file.dense) return ` [${where} matrix ${entries.matrix[k]}]`;
  const indices = tokensOfLine(text, entryLineSpan(text, entries.offset[k]).start, 4);
  return ` [${where} entry ${indices.map(({ value }) => value).join(' ')}]`;
}

/** Adds comment lines above m, the one place where every solver takes them. */
export function addToTitle({ text, header }: SdpaFile, comments: readonly string[]): Edit {
  const lineBreak = lineBreakOf(text);
  const lines = comments.map((words) => `*${words}${lineBreak}`);
  return insert(lineStart(text, header.variableCount.start), lines.join(''));
}

/** Deletes a comment or a header's tail with the spaces before it, or with its line if it is alone. */
export function removeRemark(text: string, { start, end }: Span): Edit {
  const first = lineStart(text, start);
  const before = text.slice(first, start).trimEnd();
  return replace({ start: first + before.length, end: before ? end : nextLineStart(text, end) }, '');
}

/** Comments go to the title. Sections go to the end, where they keep their meaning. */
export function moveComments(file: SdpaFile, starts: readonly number[]): Edit[] {
  const { text } = file;
  const spans = starts.map((start) => commentSpan(text, start));
  const remarks = spans.filter(({ start }) => !isInSection(file, start));
  const lineBreak = lineBreakOf(text);
  const closing = spans
    .filter(({ start }) => isInSection(file, start))
    .map((span) => textOf(text, span) + lineBreak);
  const isOpen = lineStart(text, text.length) < text.length;
  return [
    addToTitle(
      file,
      remarks.map((span) => wordsOf(text, span) + anchorOf(file, span.start)),
    ),
    ...spans.map((span) => removeRemark(text, span)),
    ...(closing.length > 0 ? [insert(text.length, (isOpen ? lineBreak : '') + closing.join(''))] : []),
  ];
}

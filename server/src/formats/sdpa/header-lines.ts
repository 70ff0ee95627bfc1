import type { Span } from '../../problem/text';
import { isFailedNumber, overflowStars } from './numbers';
import { lineEnd, nextLineStart, PUNCTUATION, Scanner, SPELLING, type Token } from './scanner';

/** The numbers at the start of a line, and what follows them. */
export interface HeaderLine {
  /** Words that were meant as numbers are among them. */
  readonly numbers: Token[];
  /** Up to the end of the line. */
  readonly tail: Span | null;
  /** The offsets of the whole-line comments before it. */
  readonly comments: number[];
  /** Whether a bracket comes after the last number. */
  readonly closed: boolean;
  readonly end: number;
}

/** Stars with nothing but numbers after them. */
function startsWithOverflow(text: string, comment: Span): boolean {
  return /^\*{3,}[\s,]+[+-]?\.?\d[\s\d.,eEdD*+-]*$/.test(
    text.slice(comment.start, Math.min(comment.end, comment.start + 200)),
  );
}

/** The next line that is neither blank nor a comment, with at most `most` of its numbers. */
export function readHeaderLine(text: string, offset: number, most: number): HeaderLine {
  const scanner = new Scanner(text, offset);
  const comments: number[] = [];
  while (scanner.next() === 'comment' || scanner.kind === 'line-end') {
    if (scanner.kind === 'line-end') continue;
    if (most > 2 && startsWithOverflow(text, scanner)) break;
    comments.push(scanner.start);
  }
  const numbers: Token[] = [];
  let bracket = 0;
  for (; numbers.length < most; scanner.next()) {
    if (scanner.punctuation & PUNCTUATION.close) bracket = 0;
    if (scanner.punctuation & PUNCTUATION.open) bracket = numbers.length;
    const stars = scanner.kind === 'comment' && overflowStars(text, scanner);
    if (stars) scanner.end = stars.end;
    if (scanner.kind === 'number') numbers.push(scanner.token());
    else if (isFailedNumber(text, scanner)) numbers.push({ ...scanner.token(), kind: 'word' });
    else break;
  }
  // In `2 -2 (2 blocks)`, the bracket opens a remark.
  if (scanner.kind === 'word' && bracket > 0) numbers.length = bracket;
  const hasTail = scanner.kind === 'word' || scanner.kind === 'comment';
  return {
    numbers,
    tail: hasTail ? tailAfter(text, numbers.at(-1)?.end ?? scanner.start) : null,
    comments,
    closed: (scanner.punctuation & PUNCTUATION.close) > 0,
    end: nextLineStart(text, scanner.start),
  };
}

export function tailAfter(text: string, offset: number): Span {
  const end = lineEnd(text, offset);
  while (offset < end && ' \t,)}'.includes(text[offset])) offset++;
  return { start: offset, end };
}

export function hasPlainIndices(numbers: readonly Token[]): boolean {
  return numbers.slice(0, 4).every((token) => !(token.spelling & SPELLING.notPlainInteger));
}

/** Whether these are the five numbers of an entry that lies within the problem. */
export function isEntry(
  numbers: readonly Token[],
  variables: number,
  sizes: readonly { size: number }[],
): boolean {
  if (numbers.length !== 5) return false;
  const indices = numbers.slice(0, 4).map((token) => (token.kind === 'number' ? token.value : NaN));
  const [matrix, block, row, column] = indices;
  if (!indices.every(Number.isInteger) || matrix < 0 || matrix > variables) return false;
  return Math.min(row, column) >= 1 && Math.max(row, column) <= (sizes[block - 1]?.size ?? 0);
}

/** Whether a line starts with the nested brackets of a dense matrix. */
export function opensMatrix(text: string, { numbers: [first] }: HeaderLine): boolean {
  if (!first || !(first.punctuation & PUNCTUATION.open)) return false;
  return /[{(]\s*[{(]\s*$/.test(text.slice(Math.max(0, first.start - 100), first.start));
}

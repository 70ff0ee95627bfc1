import { denseCells, lastAtOrBefore } from '../../formats/sdpa/cells';
import type { SdpaFile } from '../../formats/sdpa/file';
import { entryLineSpan } from '../../formats/sdpa/repeats';
import { lineEnd, tokenAt, type Token } from '../../formats/sdpa/scanner';
import type { Span } from '../../problem/text';

/** Row and column are as written, but count from 0. */
export interface EntryTarget {
  readonly kind: 'entry';
  readonly span: Span;
  readonly matrix: number;
  readonly block: number;
  readonly row: number;
  readonly column: number;
  readonly value: Token;
}

export type Target =
  | EntryTarget
  | {
      readonly kind: 'variableCount' | 'blockCount' | 'size' | 'cost';
      readonly span: Span;
      readonly index: number;
    };

function holds({ start, end }: Span, offset: number): boolean {
  return start <= offset && offset <= end;
}

function headerTarget({ header }: SdpaFile, offset: number): Target | null {
  const parts = [
    ['variableCount', [header.variableCount]],
    ['blockCount', [header.blockCount]],
    ['size', header.sizes],
    ['cost', header.costs],
  ] as const;
  for (const [kind, tokens] of parts) {
    const index = tokens.findIndex((token) => holds(token, offset));
    if (index >= 0) return { kind, index, span: tokens[index] };
  }
  return null;
}

function sparseTarget({ text, entries }: SdpaFile, offset: number): Target | null {
  const k = lastAtOrBefore(entries.offset, lineEnd(text, offset));
  if (k < 0) return null;
  const span = entryLineSpan(text, entries.offset[k]);
  if (!holds(span, offset)) return null;
  const [row, column] = entries.lower[k]
    ? [entries.column[k], entries.row[k]]
    : [entries.row[k], entries.column[k]];
  const value = tokenAt(text, entries.offset[k]);
  return { kind: 'entry', span, matrix: entries.matrix[k], block: entries.block[k], row, column, value };
}

function denseTarget(file: SdpaFile, offset: number): Target | null {
  const index = lastAtOrBefore(file.blockOffsets, offset);
  if (index < 0) return null;
  const { blocks } = file.header;
  const [matrix, block] = [Math.floor(index / blocks.length), index % blocks.length];
  const { cone, size } = blocks[block];
  const cells = denseCells(file, index);
  const cell = cells.findIndex((token) => holds(token, offset));
  // In a block with numbers missing, positions are guesswork.
  if (cell < 0 || cells.length < (cone === 'psd' ? size * size : size)) return null;
  const [row, column] = cone === 'psd' ? [Math.floor(cell / size), cell % size] : [cell, cell];
  return { kind: 'entry', span: cells[cell], matrix, block, row, column, value: cells[cell] };
}

/** What the cursor is on. */
export function targetAt(file: SdpaFile, offset: number): Target | null {
  return headerTarget(file, offset) ?? (file.dense ? denseTarget : sparseTarget)(file, offset);
}

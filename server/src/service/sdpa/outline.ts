import type { TextDocument } from 'vscode-languageserver-textdocument';
import {
  SymbolKind,
  type DocumentSymbol,
  type FoldingRange,
  type InlayHint,
} from 'vscode-languageserver-types';
import { lastAtOrBefore } from '../../formats/sdpa/cells';
import type { SdpaFile } from '../../formats/sdpa/file';
import { entryLineSpan } from '../../formats/sdpa/repeats';
import { lineEnd, lineStart, spanAt } from '../../formats/sdpa/scanner';
import { counted, subscript } from '../../formats/sdpa/words';
import type { Span } from '../../problem/text';
import { rangeOf } from '../diagnostics';
import { describeBlock } from './hover';

/** VS Code drops folding ranges past this many, and its outline crawls. */
const MOST_ITEMS = 5000;

/** A stretch of the text that belongs to one matrix, or to one block of it. */
interface Run {
  readonly matrix: number;
  readonly block: number;
  readonly span: Span;
}

function sparseRuns({ text, entries }: SdpaFile, byBlock: boolean, most: number): Run[] {
  const { matrix, block, offset } = entries;
  const runs: Run[] = [];
  for (let first = 0, k = 1; k <= matrix.length && runs.length < most; k++) {
    if (k < matrix.length && matrix[k] === matrix[first] && (!byBlock || block[k] === block[first])) continue;
    const span = { start: entryLineSpan(text, offset[first]).start, end: spanAt(text, offset[k - 1]).end };
    runs.push({ matrix: matrix[first], block: block[first], span });
    first = k;
  }
  return runs;
}

/** Where a dense matrix begins: at the first bracket that opens before its first number. */
function denseStart({ text, header }: SdpaFile, offset: number): number {
  let start = offset;
  for (let at = offset - 1; at >= header.end && /[\s{(]/.test(text[at]); at--) {
    if (text[at].trim()) start = at;
  }
  return start;
}

function denseRuns(file: SdpaFile, most: number): Run[] {
  const { text, header, blockOffsets } = file;
  const step = header.blocks.length;
  const runs: Run[] = [];
  for (let index = 0; index < blockOffsets.length && runs.length < most; index += step) {
    const start = denseStart(file, blockOffsets[index]);
    const next =
      index + step < blockOffsets.length ? denseStart(file, blockOffsets[index + step]) : text.length;
    const end = start + text.slice(start, next).trimEnd().length;
    runs.push({ matrix: index / step, block: 0, span: { start, end } });
  }
  return runs;
}

function matrixRuns(file: SdpaFile): Run[] {
  return file.dense ? denseRuns(file, MOST_ITEMS) : sparseRuns(file, false, MOST_ITEMS);
}

export function symbols(document: TextDocument, file: SdpaFile): DocumentSymbol[] {
  const { header } = file;
  const symbol = (name: string, detail: string, kind: SymbolKind, span: Span): DocumentSymbol => {
    const range = rangeOf(document, span);
    return { name, detail, kind, range, selectionRange: { start: range.start, end: range.start } };
  };
  const runs = matrixRuns(file);
  const matrices = runs.map(({ matrix, span }) => {
    const cost = header.costs[matrix - 1];
    const detail =
      matrix === 0 ? 'constant' : `x${matrix}${cost?.kind === 'number' ? `, cost ${cost.value}` : ''}`;
    return symbol(`F${subscript(matrix)}`, detail, SymbolKind.Array, span);
  });
  const parts = file.dense || header.blocks.length < 2 ? [] : sparseRuns(file, true, MOST_ITEMS);
  const starts = runs.map(({ span }) => span.start);
  for (const { block, span } of parts.length < MOST_ITEMS ? parts : []) {
    const child = symbol(`block ${block + 1}`, describeBlock(header.blocks[block]), SymbolKind.Field, span);
    (matrices[lastAtOrBefore(starts, span.start)].children ??= []).push(child);
  }
  const last = header.costs.at(-1) ?? header.sizes.at(-1) ?? header.blockCount;
  const summary = `${counted(header.variableCount.value, 'variable')}, ${counted(header.blocks.length, 'block')}`;
  const span = { start: header.variableCount.start, end: last.end };
  return [symbol('Header', summary, SymbolKind.Struct, span), ...matrices];
}

export function folding(document: TextDocument, file: SdpaFile): FoldingRange[] {
  const lines = ({ start, end }: Span): FoldingRange => ({
    startLine: document.positionAt(start).line,
    endLine: document.positionAt(end).line,
  });
  const titleEnd = Math.max(0, lineStart(file.text, file.header.variableCount.start) - 1);
  return [
    { ...lines({ start: 0, end: titleEnd }), kind: 'comment' },
    ...matrixRuns(file).map(({ span }) => lines(span)),
  ].filter(({ startLine, endLine }) => endLine > startLine);
}

/** The first entry of the matrix of x_i, counting from 1. */
export function matrixSpan(file: SdpaFile, matrix: number): Span | null {
  const { text, entries } = file;
  const offset = file.dense
    ? file.blockOffsets[matrix * file.header.blocks.length]
    : entries.offset[entries.matrix.indexOf(matrix)];
  return offset === undefined ? null : (file.dense ? spanAt : entryLineSpan)(text, offset);
}

/** Labels each part of the header that the file does not label itself, and each matrix of a dense file. */
export function inlayHints(document: TextDocument, file: SdpaFile, within: Span): InlayHint[] {
  const { text, header } = file;
  const parts = [
    ['variables', header.variableCount],
    ['blocks', header.blockCount],
    ['block sizes', header.sizes[0]],
    ['costs', header.costs[0]],
  ] as const;
  const isLabelled = (offset: number): boolean => {
    const end = lineEnd(text, offset);
    return header.tails.some((tail) => tail.end === end);
  };
  const labels: [string, number][] = parts.flatMap(([label, token]) =>
    token && !isLabelled(token.start) ? [[label, token.start] as [string, number]] : [],
  );
  if (file.dense)
    for (const { matrix, span } of matrixRuns(file)) labels.push([`F${subscript(matrix)}`, span.start]);
  return labels
    .filter(([, offset]) => within.start <= offset && offset <= within.end)
    .map(([label, offset]) => ({
      position: document.positionAt(offset),
      label: `${label}:`,
      paddingRight: true,
    }));
}

import { explainLine } from './faulty-entry';
import type { Header, WrittenEntries } from './file';
import type { Findings } from './findings';
import { overflowStars, reportInvalidNumber } from './numbers';
import { readPlainLines } from './plain';
import { lineStart, nextLineStart, Scanner, SPELLING, tokenAt, tokensOfLine, type Token } from './scanner';
import { EntryTable } from './table';

const SHORTEST_LINE = '0 1 1 1 1\n'.length;

/** Reads lines of `matrix block row column value`. A faulty line is reported and left out. */
export function readSparseEntries(findings: Findings, header: Header): WrittenEntries {
  const scanner = new Scanner(findings.text, header.end);
  const table = new EntryTable((findings.text.length - header.end) / SHORTEST_LINE);
  const indices = new Int32Array(4);
  const onHeaderLine = lineStart(findings.text, header.end) < header.end;
  if (onHeaderLine && header.end < findings.text.length) {
    findings.error('syntax-error', tokenAt(findings.text, header.end), 'The entries start on a new line.');
    scanner.end = nextLineStart(findings.text, header.end);
  }
  const lastBreak = findings.text.lastIndexOf('\n');
  for (;;) {
    if (scanner.kind === 'line-end')
      scanner.end = readPlainLines(findings.text, scanner.end, lastBreak, header, table);
    if (scanner.next() === 'end') break;
    const { start } = scanner;
    if (scanner.kind === 'line-end') {
      if (scanner.punctuation) findings.quirks.punctuatedEntries.push(start);
    } else if (scanner.kind === 'comment') {
      readComment(findings, scanner);
    } else if (!readEntry(findings, header, scanner, indices, table)) {
      explainLine(findings, header, start);
      scanner.end = nextLineStart(findings.text, start);
    }
  }
  return table.finish();
}

function readComment(findings: Findings, comment: Token): void {
  const stars = overflowStars(findings.text, comment);
  const rest = stars ? tokensOfLine(findings.text, stars.end, 5) : [];
  if (stars && rest.length === 4 && rest.every(({ kind }) => kind === 'number')) {
    reportInvalidNumber(findings, stars);
  } else findings.quirks.comments.push(comment.start);
}

/** The common case, which allocates nothing. False leaves the line to `explainLine`. */
function readEntry(
  findings: Findings,
  header: Header,
  scanner: Scanner,
  indices: Int32Array,
  table: EntryTable,
): boolean {
  const { start } = scanner;
  let spelling = 0;
  let punctuation = 0;
  for (let field = 0; field < 4; field++) {
    if (scanner.kind !== 'number' || (scanner.value | 0) !== scanner.value) return false;
    indices[field] = scanner.value;
    spelling |= scanner.spelling;
    punctuation |= scanner.punctuation;
    scanner.next();
  }
  const matrix = indices[0];
  const block = indices[1] - 1;
  const row = indices[2] - 1;
  const column = indices[3] - 1;
  if (scanner.kind !== 'number' || matrix < 0 || matrix > header.variableCount.value) return false;
  if (block < 0 || block >= header.blocks.length || row < 0 || column < 0) return false;
  const { cone, size } = header.blocks[block];
  if (row >= size || column >= size || (row !== column && cone !== 'psd')) return false;

  const { value, start: offset } = scanner;
  const accepted = findings.acceptNumber(scanner);
  punctuation |= scanner.punctuation;
  const after = scanner.next();
  if (after === 'number' || after === 'word') return false;
  if (after === 'comment') findings.quirks.comments.push(scanner.start);
  if (punctuation | scanner.punctuation) findings.quirks.punctuatedEntries.push(start);
  if (spelling & SPELLING.notPlainInteger) findings.quirks.floatIndices.push(start);
  if (accepted) table.add(matrix, block, row, column, value, offset);
  return true;
}

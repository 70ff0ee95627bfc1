import type { Header, WrittenEntries } from './file';
import type { Findings } from './findings';
import { spanOf } from './header';
import { isDecimalComma, overflowStars, reportInvalidNumber } from './numbers';
import { lineStart, nextLineStart, Scanner, SPELLING, tokenAt, tokensOfLine, type Token } from './scanner';
import { EntryTable } from './table';
import { counted, entryName, subscript } from './words';

const TYPICAL_LINE_LENGTH = 16;
const FIELDS = ['matrix', 'block', 'row', 'column', 'value'];

/** Reads lines of `matrix block row column value`. A faulty line is reported and left out. */
export function readSparseEntries(findings: Findings, header: Header): WrittenEntries {
  const scanner = new Scanner(findings.text, header.end);
  const table = new EntryTable((findings.text.length - header.end) / TYPICAL_LINE_LENGTH);
  const indices = new Float64Array(4);
  const onHeaderLine = lineStart(findings.text, header.end) < header.end;
  if (onHeaderLine && header.end < findings.text.length) {
    findings.error('syntax-error', tokenAt(findings.text, header.end), 'The entries start on a new line.');
    scanner.end = nextLineStart(findings.text, header.end);
  }
  while (scanner.next() !== 'end') {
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
  indices: Float64Array,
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
  const matrix = indices[0] | 0;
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

function explainLine(findings: Findings, header: Header, start: number): void {
  const { text } = findings;
  const tokens = tokensOfLine(text, start, 12);
  const word = tokens.slice(0, 5).find(({ kind }) => kind === 'word');
  if (word === tokens[0] && !/\d/.test(text.slice(word.start, word.end))) {
    const message = (): string =>
      `Expected an entry, but found ${findings.quote(word)}. A comment starts with \`*\` or \`"\`.`;
    findings.error('syntax-error', spanOf(tokens), message);
  } else if (word) {
    reportInvalidNumber(findings, word);
  } else if (tokens.length < 5) {
    explainShortLine(findings, tokens);
  } else {
    explainIndices(findings, header, tokens);
    if (tokens.length > 5) explainLongLine(findings, tokens);
  }
}

function explainShortLine(findings: Findings, tokens: Token[]): void {
  const span = spanOf(tokens);
  const after = tokenAt(findings.text, span.end);
  const stars = after.kind === 'comment' && overflowStars(findings.text, after);
  if (stars) return reportInvalidNumber(findings, stars);
  findings.error('syntax-error', span, () => {
    const cut = findings.text.trimEnd().length === span.end ? ' The file may be cut short.' : '';
    return `An entry has five numbers (${FIELDS.join(', ')}), but this line has ${tokens.length}.${cut}`;
  });
}

function explainLongLine(findings: Findings, tokens: Token[]): void {
  const value = spanOf(tokens.slice(4));
  if (tokens.slice(5).every((token, k) => isDecimalComma(findings.text, tokens[k + 4], token))) {
    const message = (): string =>
      `${findings.quote(value)} has a comma, where other solvers stop reading. Write a decimal point, and no thousands separators.`;
    findings.error('invalid-number', value, message);
    return;
  }
  const surplus = spanOf(tokens.slice(5));
  const advice = tokens[5].kind === 'number' ? 'Write one entry a line.' : 'A comment starts with `*`.';
  const message = (): string => `${findings.quote(surplus)} follows the entry's five numbers. ${advice}`;
  findings.error('syntax-error', surplus, message);
}

function explainIndices(findings: Findings, header: Header, tokens: Token[]): void {
  const [matrix, block, row, column] = tokens.map(({ value }) => value);
  const size = header.blocks[block - 1]?.size ?? Infinity;
  const highest = [header.variableCount.value, header.blocks.length, size, size];
  const before = findings.errorCount;
  highest.forEach((most, field) => {
    const token = tokens[field];
    if (!Number.isInteger(token.value)) {
      const message = (): string =>
        `The ${FIELDS[field]} must be a whole number, not ${findings.quote(token)}.`;
      findings.error('syntax-error', token, message);
    } else if (token.value < Math.min(field, 1)) {
      const message = `There is no ${FIELDS[field]} ${token.value}: matrices count from 0; blocks, rows and columns from 1.`;
      findings.error('dimension-mismatch', token, message);
    } else if (token.value > Math.min(most, 2 ** 31 - 1)) {
      const source = [header.variableCount, header.blockCount][field] ?? header.sizes[block - 1] ?? token;
      const message = (): string =>
        `${outside(field, token.value, most, block)} (line ${findings.lineOf(source.start)}).`;
      const related = [{ span: spanOf([source]), message: 'The header gives the size here.' }];
      findings.error('dimension-mismatch', token, message, related);
    }
  });
  if (findings.errorCount > before || row === column || header.blocks[block - 1].cone === 'psd') return;
  const message = (): string =>
    `${entryName(matrix, block - 1, row - 1, column - 1)} is off the diagonal, but block ${block} is diagonal (line ${findings.lineOf(header.sizes[block - 1].start)}).`;
  findings.error('off-diagonal-entry', spanOf(tokens.slice(2, 4)), message, [
    { span: spanOf([header.sizes[block - 1]]), message: 'A negative size makes the block diagonal.' },
  ]);
}

function outside(field: number, index: number, most: number, block: number): string {
  if (field === 0) return `There is no matrix ${index}: the last one is F${subscript(most)}`;
  if (field === 1) return `There is no block ${index}: the problem has ${counted(most, 'block')}`;
  const shape = most < Infinity ? `, which is ${most} × ${most}` : '';
  return `${field === 2 ? 'Row' : 'Column'} ${index} is outside block ${block}${shape}`;
}

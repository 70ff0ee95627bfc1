import type { Header } from './file';
import type { Findings } from './findings';
import { spanOf } from './header';
import { isDecimalComma, overflowStars, reportInvalidNumber } from './numbers';
import { tokenAt, tokensOfLine, type Token } from './scanner';
import { counted, entryName, subscript } from './words';

const FIELDS = ['matrix', 'block', 'row', 'column', 'value'];

/** Reports why the line that starts here is no entry. */
export function explainLine(findings: Findings, header: Header, start: number): void {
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
  const block = tokens[1].value;
  const shape = block >= 1 && block <= header.blocks.length ? header.blocks[block - 1] : undefined;
  const before = findings.errorCount;
  for (let field = 0; field < 4; field++) {
    const { value } = tokens[field];
    const count = field === 0 ? header.variableCount.value : header.blocks.length;
    const most = field < 2 ? count : (shape?.size ?? Infinity);
    if ((value | 0) !== value || value < Math.min(field, 1) || value > most) {
      explainIndex(findings, header, tokens, field, most);
    }
  }
  if (findings.errorCount === before && tokens[2].value !== tokens[3].value && shape?.cone !== 'psd') {
    explainOffDiagonal(findings, header, tokens);
  }
}

function explainIndex(
  findings: Findings,
  header: Header,
  tokens: Token[],
  field: number,
  most: number,
): void {
  const token = tokens[field];
  if (!Number.isInteger(token.value)) {
    const message = (): string =>
      `The ${FIELDS[field]} must be a whole number, not ${findings.quote(token)}.`;
    findings.error('syntax-error', token, message);
  } else if (token.value < Math.min(field, 1)) {
    const message = (): string =>
      `There is no ${FIELDS[field]} ${token.value}: matrices count from 0; blocks, rows and columns from 1.`;
    findings.error('dimension-mismatch', token, message);
  } else {
    const block = tokens[1].value;
    const source = [header.variableCount, header.blockCount][field] ?? header.sizes[block - 1] ?? token;
    const message = (): string =>
      `${outside(field, token.value, most, block)} (line ${findings.lineOf(source.start)}).`;
    const related = [{ span: spanOf([source]), message: 'The header gives the size here.' }];
    findings.error('dimension-mismatch', token, message, related);
  }
}

function explainOffDiagonal(findings: Findings, header: Header, tokens: Token[]): void {
  const [matrix, block, row, column] = tokens.map(({ value }) => value);
  const size = header.sizes[block - 1];
  const message = (): string =>
    `${entryName(matrix, block - 1, row - 1, column - 1)} is off the diagonal, but block ${block} is diagonal (line ${findings.lineOf(size.start)}).`;
  findings.error('off-diagonal-entry', spanOf(tokens.slice(2, 4)), message, [
    { span: spanOf([size]), message: 'A negative size makes the block diagonal.' },
  ]);
}

function outside(field: number, index: number, most: number, block: number): string {
  if (field === 0) return `There is no matrix ${index}: the last one is F${subscript(most)}`;
  if (field === 1) return `There is no block ${index}: the problem has ${counted(most, 'block')}`;
  const shape = most < Infinity ? `, which is ${most} × ${most}` : '';
  return `${field === 2 ? 'Row' : 'Column'} ${index} is outside block ${block}${shape}`;
}

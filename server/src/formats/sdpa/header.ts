import { LIMIT_CODE } from '../../problem/diagnostic';
import type { Block } from '../../problem/problem';
import type { Span } from '../../problem/text';
import { LIMITS } from '../limits';
import type { Header } from './file';
import type { Findings } from './findings';
import {
  hasPlainIndices,
  isEntry,
  opensMatrix,
  readHeaderLine,
  tailAfter,
  type HeaderLine,
} from './header-lines';
import { isDecimalComma, reportInvalidNumber } from './numbers';
import type { Token } from './scanner';
import { counted } from './words';

/** Enough numbers past those wanted to count the surplus of any real line. */
const SURPLUS = 100_000;
const MOST_TITLE_LINES = 20;
const MOST_DOUBTFUL_LINES = 100;
const LABEL = /^(m|mdim|nblocks?)[ \t]*[=:][ \t]*(?=\d)/i;

/** Reads m, the number of blocks, their sizes and the costs. */
export class HeaderReader {
  /** A line had numbers to spare, so the header may be one whose parts share lines. */
  sawSurplus = false;
  private readonly text: string;
  private readonly tails: Span[] = [];
  private offset = 0;

  /** With `joined`, a part may start on the line where the one before it ends. */
  constructor(
    private readonly findings: Findings,
    private readonly joined: boolean,
  ) {
    this.text = findings.text;
  }

  read(): Header | null {
    const variableCount = this.readCount('variables', LIMITS.variables);
    const blockCount = variableCount && this.readCount('blocks', LIMITS.blocks);
    if (!variableCount || !blockCount) return null;

    const sizes = this.readList(blockCount, 'block size', (lines) => this.sizeLines(lines, blockCount.value));
    const blocks = sizes.map((size) => this.blockOf(size));
    const rows = blocks.reduce((sum, { size }) => sum + (size < Infinity ? size : 0), 0);
    if (rows > LIMITS.rows) {
      const message = `The blocks have ${rows} rows in all, past the limit of ${LIMITS.rows}.`;
      this.findings.error(LIMIT_CODE, spanOf(sizes), message);
      return null;
    }
    while (blocks.length < blockCount.value) blocks.push({ cone: 'psd', size: Infinity });

    const costs = this.readList(variableCount, 'cost', (lines) =>
      this.costLines(lines, variableCount.value, blocks),
    );
    for (const cost of costs) {
      if (cost.kind === 'number') this.findings.acceptNumber(cost);
      else reportInvalidNumber(this.findings, cost);
    }
    const { tails, joined, offset: end } = this;
    return { variableCount, blockCount, sizes, costs, blocks, tails, joined, end };
  }

  private readCount(what: 'variables' | 'blocks', limit: number): Token | null {
    const { findings, text } = this;
    for (let titles = 0; titles < MOST_TITLE_LINES; titles++) {
      const line = this.withoutLabel(readHeaderLine(text, this.offset, 2));
      const [count] = line.numbers;
      if (!count && !line.tail) {
        const message = `The file ends before the number of ${what}.`;
        findings.error('syntax-error', this.lastCharacter(), message);
        return null;
      }
      this.take(line, 1);
      if (count?.kind !== 'number') {
        const title = tailAfter(text, (count ?? line.tail).start);
        const message = `Expected the number of ${what}, but found ${findings.quote(title)}.`;
        findings.error('syntax-error', title, `${message} A comment starts with \`*\` or \`"\`.`);
        if (count) return null;
      } else if (count.value > limit) {
        const message = `${findings.quote(count)} ${what} are past the limit of ${limit}.`;
        findings.error(LIMIT_CODE, count, message);
        return null;
      } else if (!Number.isInteger(count.value) || count.value < 0) {
        const message = `The number of ${what} must be a whole number from 0 up, not ${findings.quote(count)}.`;
        findings.error('syntax-error', count, message);
        return null;
      } else return count;
    }
    return null;
  }

  /** Reports `m = 2`, and reads on from its number, so that the lines after it keep their meaning. */
  private withoutLabel(line: HeaderLine): HeaderLine {
    if (line.numbers.length > 0 || !line.tail) return line;
    const { start } = line.tail;
    const [label] = LABEL.exec(this.text.slice(start, start + 40)) ?? [];
    if (!label) return line;
    const span = { start, end: start + label.trimEnd().length };
    this.findings.error(
      'syntax-error',
      span,
      `The number comes first on its line: remove ${this.findings.quote(span)}.`,
    );
    return { ...readHeaderLine(this.text, start + label.length, 2), comments: line.comments };
  }

  /** Moves past a line, or in a joined header past the numbers used. */
  private take(line: HeaderLine, used: number): void {
    for (const comment of line.comments) this.findings.quirks.comments.push(comment);
    const surplus = line.numbers[used];
    this.sawSurplus ||= surplus?.kind === 'number';
    if (this.joined && surplus?.kind === 'number') {
      this.offset = line.numbers[used - 1].end;
      return;
    }
    const tail = surplus ? tailAfter(this.text, line.numbers[used - 1].end) : line.tail;
    if (tail && line.numbers.length > 0) this.tails.push(tail);
    this.offset = line.end;
  }

  /** Reads as many numbers as `count` says. `belonging` tells how many of the lines that takes are the list's. */
  private readList(count: Token, noun: string, belonging: (lines: HeaderLine[]) => number): Token[] {
    const wanted = count.value;
    const lines: HeaderLine[] = [];
    for (let found = 0, offset = this.offset; found < wanted;) {
      const line = readHeaderLine(this.text, offset, wanted - found + SURPLUS);
      if (lines.length > 0 && (line.numbers.length === 0 || opensMatrix(this.text, line))) break;
      lines.push(line);
      found += line.numbers.length;
      offset = line.end;
      if (line.numbers.length === 0 || (lines.length === MOST_DOUBTFUL_LINES && areEntries(lines))) break;
    }
    const numbers: Token[] = [];
    for (const line of lines.slice(0, belonging(lines))) {
      const missing = wanted - numbers.length;
      const isList = !this.joined && line.numbers[missing]?.kind === 'number';
      for (const token of isList ? line.numbers : line.numbers.slice(0, missing)) numbers.push(token);
      this.take(line, isList ? line.numbers.length : missing);
      this.sawSurplus ||= isList;
    }
    if (numbers.length !== wanted) this.reportCount(count, noun, numbers, lines[0].tail);
    return numbers.slice(0, wanted);
  }

  private reportCount(count: Token, noun: string, numbers: Token[], tail: Span | null): void {
    const { findings, text } = this;
    const wanted = count.value;
    const spaced = numbers.some((token, k) => k > 0 && token.punctuation === 0);
    const comma = numbers.findIndex((token, k) => k > 0 && isDecimalComma(text, numbers[k - 1], token));
    let hint = '';
    if (numbers.length > wanted && comma > 0 && (spaced || wanted === 1)) {
      hint = ` The comma in ${findings.quote(spanOf(numbers.slice(comma - 1, comma + 1)))} parts two numbers.`;
    } else if (numbers.length < wanted && tail) hint = ` ${findings.quote(tail)} is not a number.`;
    const listed = numbers.length > wanted ? numbers.slice(wanted) : numbers;
    findings.error(
      'dimension-mismatch',
      listed.length > 0 ? spanOf(listed) : (tail ?? this.lastCharacter()),
      `Expected ${counted(wanted, noun)}, as line ${findings.lineOf(count.start)} says, but found ${numbers.length}.${hint}`,
      [{ span: spanOf([count]), message: 'The count is given here.' }],
    );
  }

  /** Sizes go on over further lines only if those hold nothing else. */
  private sizeLines(lines: HeaderLine[], count: number): number {
    if (!this.joined && numbersIn(lines) !== count) return 1;
    const isSize = (token: Token): boolean =>
      token.kind === 'word' || (hasPlainIndices([token]) && token.value !== 0);
    return lines.slice(1).every((line) => line.numbers.every(isSize)) ? lines.length : 1;
  }

  /** A cost vector that is too short must not swallow the entries after it. */
  private costLines(lines: HeaderLine[], variables: number, blocks: readonly Block[]): number {
    const last = lines.at(-1);
    if (!last || lines.length === 1) return lines.length;
    const floatIndices = !hasPlainIndices(readHeaderLine(this.text, last.end, 5).numbers);
    const readsAsEntry = ({ numbers }: HeaderLine): boolean =>
      isEntry(numbers, variables, blocks) && (floatIndices || hasPlainIndices(numbers));
    const width = lines[0].numbers.length;
    const bracketed = last.closed && !lines[0].closed;
    const wrapped =
      (width === 5 || (width > 5 && lines.length > 2)) &&
      lines.slice(0, -1).every(({ numbers }) => numbers.length === width) &&
      lines.every(({ numbers }) =>
        numbers.every((token) => token.kind === 'number' && hasPlainIndices([token])),
      );
    const exact = numbersIn(lines) === variables;
    if (exact && (bracketed || wrapped || !readsAsEntry(last))) return lines.length;
    const firstEntry = lines.findIndex((line, k) => k > 0 && readsAsEntry(line));
    if (firstEntry > 0) return firstEntry;
    const isFaultyEntry =
      last.numbers.length >= 4 && last.numbers.length !== width && hasPlainIndices(last.numbers);
    return lines.length - Number(isFaultyEntry);
  }

  private blockOf(token: Token): Block {
    const suffixed =
      token.kind === 'word' && /^([+-]?\d+)([SL])$/i.exec(this.text.slice(token.start, token.end));
    const size = suffixed ? Number(suffixed[1]) : token.kind === 'number' ? token.value : NaN;
    if (Number.isInteger(size) && size !== 0) {
      const diagonal = size < 0 || (suffixed && suffixed[2].toUpperCase() === 'L');
      return { cone: diagonal ? 'nonnegative' : 'psd', size: Math.abs(size) };
    }
    const message = `A block size is a whole number other than 0, negative for a diagonal block; ${this.findings.quote(token)} is not.`;
    this.findings.error('syntax-error', token, message);
    return { cone: 'psd', size: Infinity };
  }

  private lastCharacter(): Span {
    const end = this.text.trimEnd().length;
    return { start: Math.max(0, end - 1), end };
  }
}

/** Stops a list that is far too short from reading on through a large file. */
function areEntries([first, ...rest]: readonly HeaderLine[]): boolean {
  return (
    first.numbers.length !== 5 &&
    rest.every(({ numbers }) => numbers.length === 5 && hasPlainIndices(numbers))
  );
}

function numbersIn(lines: readonly HeaderLine[]): number {
  return lines.reduce((sum, line) => sum + line.numbers.length, 0);
}

export function spanOf(tokens: readonly Span[]): Span {
  return { start: tokens[0].start, end: tokens[tokens.length - 1].end };
}

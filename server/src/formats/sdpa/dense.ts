import type { Span } from '../../problem/text';
import type { Header, WrittenEntries } from './file';
import type { Findings } from './findings';
import { equalAsWritten, overflowStars, reportInvalidNumber } from './numbers';
import { reportAsymmetry } from './repeats';
import { PUNCTUATION, Scanner, startsLine, tokenAt } from './scanner';
import { EntryTable } from './table';
import { counted, subscript } from './words';

/** How many numbers a dense file lists for each matrix. */
export function numbersPerMatrix({ blocks }: Header): number {
  return blocks.reduce((sum, { cone, size }) => sum + (cone === 'psd' ? size * size : size), 0);
}

/**
 * Reads F₀ … F_m in full. Innermost brackets must hold a row, a block or whole matrices:
 * that places a missing number, and keeps it from shifting all that follow.
 */
export class DenseReader {
  readonly blockOffsets: number[] = [];
  private readonly table: EntryTable;
  private readonly perMatrix: number;
  private readonly ahead: Scanner;
  private matrix = 0;
  private block = 0;
  /** Counts through the block, row by row. */
  private cell = 0;
  private padded = 0;
  /** The current block so far, with NaN for what could not be read. */
  private readonly values: number[] = [];
  private readonly offsets: number[] = [];

  /** With `byLines`, each line is held to the same rule as brackets. */
  constructor(
    private readonly findings: Findings,
    private readonly header: Header,
    private readonly byLines: boolean,
  ) {
    this.perMatrix = numbersPerMatrix(header);
    this.ahead = new Scanner(findings.text);
    this.table = new EntryTable((findings.text.length - header.end) / 2);
  }

  read(): WrittenEntries {
    const { findings, header } = this;
    const scanner = new Scanner(findings.text, header.end);
    let last: Span = header.costs.at(-1) ?? header.blockCount;
    let lastOffset = -1;
    let opened = this.byLines;
    while (scanner.next() !== 'end') {
      opened ||=
        (scanner.punctuation & PUNCTUATION.open) > 0 || (this.byLines && scanner.kind === 'line-end');
      if (!this.isCell(scanner)) {
        if (scanner.kind === 'comment') findings.quirks.comments.push(scanner.start);
        continue;
      }
      if (this.matrix > header.variableCount.value || this.perMatrix === 0) {
        const advice = this.hasFullDiagonals() ? ' A diagonal block is one vector, not a matrix.' : '';
        this.reportCount(scanner, `This number comes after the last of them.${advice}`);
        return this.table.finish();
      }
      lastOffset = scanner.start;
      if (!opened || !this.skipFaultyGroup(scanner)) this.readCell(scanner);
      opened = false;
    }
    if (this.matrix <= header.variableCount.value) {
      if (lastOffset >= 0) last = tokenAt(findings.text, lastOffset);
      const isBetween = this.block === 0 && this.cell === 0;
      this.reportCount(
        last,
        `It ends ${isBetween ? 'before' : `in block ${this.block + 1} of`} F${subscript(this.matrix)}.`,
      );
    }
    return this.table.finish();
  }

  /** Shortens a comment that is really an overflowed number to its stars. */
  private isCell(scanner: Scanner): boolean {
    if (scanner.kind !== 'comment') return scanner.kind === 'number' || scanner.kind === 'word';
    const { text } = scanner;
    const stars = overflowStars(text, scanner);
    if (!stars) return false;
    if (startsLine(text, stars.start) && tokenAt(text, stars.end).kind !== 'number') return false;
    scanner.end = stars.end;
    return true;
  }

  private readCell(scanner: Scanner): void {
    const { findings, cell, values, offsets } = this;
    const { cone, size } = this.header.blocks[this.block];
    if (scanner.kind !== 'number') reportInvalidNumber(findings, scanner);
    const value = scanner.kind === 'number' && findings.acceptNumber(scanner) ? scanner.value : NaN;
    const row = cone === 'psd' ? Math.floor(cell / size) : cell;
    const column = cone === 'psd' ? cell - row * size : cell;
    if (row <= column) {
      if (value) this.table.add(this.matrix, this.block, row, column, value, scanner.start);
    } else {
      const mirror = column * size + row;
      const differs =
        values[mirror] === value
          ? value !== 0 && !equalAsWritten(findings.text, offsets[mirror], scanner.start)
          : !Number.isNaN(values[mirror] - value);
      if (differs)
        reportAsymmetry(findings, [this.matrix, this.block, row, column], scanner.start, offsets[mirror]);
    }
    this.advance(value, scanner.start);
  }

  private advance(value: number, offset: number): void {
    const { blocks } = this.header;
    const { cone, size } = blocks[this.block];
    if (this.cell === 0) this.blockOffsets.push(offset);
    this.values[this.cell] = value;
    this.offsets[this.cell] = offset;
    if (++this.cell < (cone === 'psd' ? size * size : size)) return;
    this.cell = 0;
    if (++this.block < blocks.length) return;
    this.block = 0;
    this.matrix++;
  }

  /** Looks ahead through a group. One of the wrong length is reported, and counts as one row. */
  private skipFaultyGroup(first: Scanner): boolean {
    const { cone, size } = this.header.blocks[this.block];
    if (this.cell % size !== 0) return false;
    const { ahead } = this;
    ahead.end = first.end;
    let count = 1;
    let { end } = first;
    for (ahead.next(); !(ahead.punctuation & PUNCTUATION.close); ahead.next()) {
      if (this.byLines && (ahead.kind === 'line-end' || ahead.kind === 'end')) break;
      if (ahead.kind === 'end' || ahead.punctuation & PUNCTUATION.open) return false;
      if (this.isCell(ahead)) {
        count++;
        end = ahead.end;
      }
    }
    const isWhole =
      (cone === 'psd' && count === size * size) || (this.block === 0 && count % this.perMatrix === 0);
    if (count === size || (this.cell === 0 && isWhole)) return false;

    const where = `block ${this.block + 1} of F${subscript(this.matrix)}`;
    const part = cone === 'psd' ? `Row ${this.cell / size + 1} of ${where}` : `The diagonal ${where}`;
    const message = `${part} needs ${counted(size, 'number')}, but has ${count}.`;
    this.findings.error('dimension-mismatch', { start: first.start, end }, message);
    // Padding is bounded by the text, whatever size the header claims.
    if ((this.padded += size) > first.text.length) return false;
    for (let column = 0; column < size; column++) this.advance(NaN, first.start);
    first.end = end;
    return true;
  }

  /** Whether the numbers are as many as if diagonal blocks were written in full. */
  private hasFullDiagonals(): boolean {
    const { blocks, variableCount, end } = this.header;
    const scanner = new Scanner(this.findings.text, end);
    let count = 0;
    while (scanner.next() !== 'end') if (scanner.kind === 'number') count++;
    return count === (variableCount.value + 1) * blocks.reduce((sum, { size }) => sum + size * size, 0);
  }

  private reportCount(span: Span, detail: string): void {
    const variables = this.header.variableCount.value;
    const message = `A dense file lists F₀ to F${subscript(variables)} in full, ${counted(this.perMatrix, 'number')} each. ${detail}`;
    this.findings.error('dimension-mismatch', span, message);
  }
}

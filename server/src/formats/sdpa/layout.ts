import { numbersPerMatrix } from './dense';
import type { Header } from './file';
import { isEntry, opensMatrix, readHeaderLine, type HeaderLine } from './header-lines';
import { Scanner } from './scanner';

const SAMPLE_LINES = 40;
/** The share of its numbers that a faulty dense file is likely to be off by. */
const NEAR_MISS = 0.02;

/** How many numbers the body has beyond those of a dense file; infinite if it is nowhere near. */
function denseSurplus(text: string, header: Header): number {
  const wanted = (header.variableCount.value + 1) * numbersPerMatrix(header);
  const slack = Math.ceil(NEAR_MISS * wanted);
  if (!(2 * (wanted - slack) <= text.length - header.end + 1)) return Infinity;
  const scanner = new Scanner(text, header.end);
  let count = 0;
  while (count <= wanted + slack && scanner.next() !== 'end') if (scanner.kind === 'number') count++;
  return Math.abs(count - wanted) <= slack ? count - wanted : Infinity;
}

/** Looser than `isEntry`, so that a sparse file full of mistakes is still taken for one. */
function resemblesEntry({ numbers, tail }: HeaderLine): boolean {
  if (numbers.length < 4) return tail !== null || numbers.some(({ kind }) => kind === 'word');
  const indices = numbers.slice(0, 4);
  return (
    numbers.length <= 6 &&
    indices.every(({ kind, value }) => kind === 'number' && Number.isInteger(value) && value >= 0)
  );
}

function isDiagonalEntry({ numbers }: HeaderLine): boolean {
  const [, block, row, column] = numbers.map(({ value }) => value);
  return numbers.length === 5 && block >= 1 && row >= 1 && row === column && Number.isInteger(row);
}

/**
 * Tells dense from sparse by the first lines of the body. Rows of five small whole numbers can be
 * `either`, but only if there are as many as a dense file needs.
 */
export function guessLayout(text: string, header: Header): 'sparse' | 'dense' | 'either' {
  const lines: HeaderLine[] = [];
  for (let offset = header.end; lines.length < SAMPLE_LINES && offset < text.length;) {
    const line = readHeaderLine(text, offset, 7);
    if (lines.length === 0 && opensMatrix(text, line)) return 'dense';
    if (line.numbers.length > 0 || line.tail) lines.push(line);
    offset = line.end;
  }
  const most = (test: (line: HeaderLine) => boolean): boolean =>
    2 * lines.filter(test).length >= lines.length;
  const fits = ({ numbers }: HeaderLine): boolean =>
    isEntry(numbers, header.variableCount.value, header.blocks);
  if (lines.length === 0 || (lines.length === SAMPLE_LINES && lines.every(fits))) return 'sparse';

  const surplus = denseSurplus(text, header);
  // With no symmetry to check, any numbers make a dense file, even those of entries out of range.
  const isUnchecked = header.blocks.every(({ cone, size }) => cone !== 'psd' || size === 1);
  if (most(fits) || (isUnchecked && most(isDiagonalEntry))) return surplus === 0 ? 'either' : 'sparse';
  if (surplus < Infinity) return 'dense';
  return most((line) => resemblesEntry(line) || fits({ ...line, numbers: line.numbers.slice(0, 5) }))
    ? 'sparse'
    : 'dense';
}

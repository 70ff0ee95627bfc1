import { numbersPerMatrix } from './dense';
import type { Header } from './file';
import { opensMatrix } from './header';
import { isEntry, readHeaderLine, type HeaderLine } from './header-lines';
import { Scanner } from './scanner';

const SAMPLE_LINES = 40;

/** Whether the body has exactly the numbers that a dense file needs. */
function hasDenseCount(text: string, header: Header): boolean {
  const wanted = (header.variableCount.value + 1) * numbersPerMatrix(header);
  if (2 * wanted > text.length - header.end + 1) return false;
  const scanner = new Scanner(text, header.end);
  let count = 0;
  while (count <= wanted && scanner.next() !== 'end') if (scanner.kind === 'number') count++;
  return count === wanted;
}

/** Looser than `isEntry`, so that a sparse file full of mistakes is still taken for one. */
function resemblesEntry({ numbers, tail }: HeaderLine): boolean {
  const indices = numbers.slice(0, 4);
  if (numbers.some(({ kind }) => kind === 'word') && numbers.length < 4) return true;
  return (
    numbers.length >= (tail ? 0 : 4) &&
    numbers.length <= 6 &&
    indices.every(({ kind, value }) => kind === 'number' && Number.isInteger(value) && value >= 0)
  );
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
  const entries = lines.filter(({ numbers }) => isEntry(numbers, header.variableCount.value, header.blocks));
  if (lines.length === 0 || entries.length === SAMPLE_LINES) return 'sparse';
  if (hasDenseCount(text, header)) return 2 * entries.length >= lines.length ? 'either' : 'dense';
  return 2 * lines.filter(resemblesEntry).length >= lines.length ? 'sparse' : 'dense';
}

import { lastAtMost } from '../../modeling/scope';
import type { SdpaFile } from './file';
import { Scanner, type Token } from './scanner';

/** The numbers of one block of a dense file, row by row. `index` counts through `blockOffsets`. */
export function denseCells({ text, header, blockOffsets }: SdpaFile, index: number): Token[] {
  const { cone, size } = header.blocks[index % header.blocks.length];
  const scanner = new Scanner(text, blockOffsets[index]);
  const end = blockOffsets[index + 1] ?? text.length;
  const cells: Token[] = [];
  while (
    cells.length < (cone === 'psd' ? size * size : size) &&
    scanner.next() !== 'end' &&
    scanner.start < end
  ) {
    if (scanner.kind === 'number' || scanner.kind === 'word') cells.push(scanner.token());
  }
  return cells;
}

/** The index of the last of these ascending offsets that is at most `offset`, or −1. */
export function lastAtOrBefore(offsets: ArrayLike<number>, offset: number): number {
  return offsets[0] <= offset ? lastAtMost(offsets.length, (k) => offsets[k], offset) : -1;
}

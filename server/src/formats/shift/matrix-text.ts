import type { Rational } from '../../problem/rational';
import { decimalText } from '../write/decimal';

/** Longer runs of zeros are written as `zeros(r, c)`. */
const SHORT_RUN = 6;

/** The pieces of a line of `length`, of which only some are given. */
function withGaps(
  length: number,
  given: ReadonlyMap<number, string>,
  gap: (count: number) => string[],
): string[] {
  const pieces: string[] = [];
  let done = 0;
  for (const [at, piece] of [...given].sort((a, b) => a[0] - b[0])) {
    pieces.push(...gap(at - done), piece);
    done = at + 1;
  }
  return [...pieces, ...gap(length - done)];
}

/** A constant matrix in the expression language, from its nonzero entries by row · columns + column. */
export function matrixText(rows: number, columns: number, entries: ReadonlyMap<number, Rational>): string {
  const small = Math.max(rows, columns) <= SHORT_RUN;
  const lines = new Map<number, Map<number, string>>();
  for (const [position, value] of entries) {
    const row = Math.floor(position / columns);
    lines.set(row, (lines.get(row) ?? new Map()).set(position % columns, decimalText(value)));
  }
  const zeros = (count: number, one: string, many: string): string[] =>
    small || count === 0 ? new Array(count).fill(one) : [many];
  const lineText = (cells: ReadonlyMap<number, string>): string =>
    withGaps(columns, cells, (count) => zeros(count, '0', `zeros(1, ${count})`)).join(', ');
  const given = new Map([...lines].map(([row, cells]) => [row, lineText(cells)]));
  return `[${withGaps(rows, given, (count) => zeros(count, lineText(new Map()), `zeros(${count}, ${columns})`)).join('; ')}]`;
}

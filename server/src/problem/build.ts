import type { Block, Problem } from './problem';
import { fromDouble, isZero, toDouble, ZERO, type Rational } from './rational';

/** Indexed as in `Entries`, except that either triangle will do and repeated positions add up. */
export type Entry<T> = readonly [matrix: number, block: number, row: number, column: number, value: T];

export interface ProblemParts {
  readonly cost: readonly (Rational | number)[];
  readonly blocks: readonly Block[];
  readonly entries: Iterable<Entry<Rational | number>>;
  readonly sense?: Problem['sense'];
  readonly offset?: Rational | number;
}

function exactly(value: Rational | number): Rational {
  return typeof value === 'number' ? fromDouble(value) : value;
}

/** Assembles a derived or small problem. Readers of large files fill the arrays themselves. */
export function buildProblem(parts: ProblemParts): Problem {
  const sums = new Map<string, Entry<Rational>>();
  for (const [matrix, block, i, j, value] of parts.entries) {
    const [row, column] = i <= j ? [i, j] : [j, i];
    const key = `${matrix} ${block} ${row} ${column}`;
    const sum = sums.get(key)?.[4].add(exactly(value)) ?? exactly(value);
    sums.set(key, [matrix, block, row, column, sum]);
  }
  const entries = [...sums.values()].filter((entry) => !isZero(entry[4]));
  const indices = (field: 0 | 1 | 2 | 3): Int32Array => Int32Array.from(entries, (entry) => entry[field]);
  const exact = {
    cost: parts.cost.map(exactly),
    value: entries.map((entry) => entry[4]),
    offset: exactly(parts.offset ?? ZERO),
  };
  return {
    cost: Float64Array.from(exact.cost, toDouble),
    blocks: parts.blocks,
    entries: {
      matrix: indices(0),
      block: indices(1),
      row: indices(2),
      column: indices(3),
      value: Float64Array.from(exact.value, toDouble),
    },
    sense: parts.sense ?? 'minimise',
    offset: toDouble(exact.offset),
    exact: () => exact,
  };
}

import type { ConicData, Entries, Solution } from '../../problem/problem';

/** The variable has cost 0, and its matrix is one diagonal entry, so this row of Y is zero. */
export interface ForcedRow {
  readonly variable: number;
  readonly block: number;
  readonly row: number;
  readonly coefficient: number;
}

/** A problem rewritten as an equivalent one, with the way there and back. Either way may reuse its argument's arrays. */
export interface Reduction {
  readonly data: ConicData;
  /** `constant` is 1 for a point, and 0 for a ray, which ignores F₀ and c. */
  restore(solution: Solution, constant: number): Solution;
  reduce(point: Solution): Solution;
  /** The new primal is the old dual. */
  readonly swapped?: boolean;
  /** The new basis is oblique, so that its identity is no good start. */
  readonly oblique?: boolean;
  /** In the new problem, where the dual was seen to have no interior point. */
  readonly forced?: ForcedRow;
  /** Whether the point last restored has an entry that grows without bound as its errors fall. */
  readonly runsAway?: () => boolean;
  /** A sentence for the user. */
  readonly note?: string;
}

/** Presolve met a contradiction: this is a ray of the problem that it was given. */
export interface Contradiction {
  readonly ray: Solution;
}

function allocate(capacity: number): Entries {
  const [matrix, block, row, column] = [0, 1, 2, 3].map(() => new Int32Array(capacity));
  return { matrix, block, row, column, value: new Float64Array(capacity) };
}

const FIELDS = ['matrix', 'block', 'row', 'column', 'value'] as const;

function firstOf({ matrix, block, row, column, value }: Entries, count: number): Entries {
  return {
    matrix: matrix.subarray(0, count),
    block: block.subarray(0, count),
    row: row.subarray(0, count),
    column: column.subarray(0, count),
    value: value.subarray(0, count),
  };
}

export class EntryList {
  private entries: Entries;
  private count = 0;

  /** Room that is never used costs nothing, whereas growing is slow. */
  constructor(expected = 0) {
    this.entries = allocate(expected + 16);
  }

  push(matrix: number, block: number, row: number, column: number, value: number): void {
    if (value === 0) return;
    if (this.count === this.entries.value.length) this.grow();
    const { entries } = this;
    const k = this.count++;
    entries.matrix[k] = matrix;
    entries.block[k] = block;
    entries.row[k] = row;
    entries.column[k] = column;
    entries.value[k] = value;
  }

  finish(): Entries {
    return firstOf(this.entries, this.count);
  }

  private grow(): void {
    const larger = allocate(4 * this.count);
    for (const field of FIELDS) larger[field].set(this.entries[field]);
    this.entries = larger;
  }
}

/** The entries for which `keep` holds. */
export function filterEntries(entries: Entries, keep: (k: number) => boolean): Entries {
  const { matrix, block, row, column, value } = entries;
  if (matrix.every((_, k) => keep(k))) return entries;
  const kept = new EntryList(value.length);
  for (let k = 0; k < value.length; k++)
    if (keep(k)) kept.push(matrix[k], block[k], row[k], column[k], value[k]);
  return kept.finish();
}

export function counted(count: number, one: string, many: string): string {
  return `${count} ${count === 1 ? one : many}`;
}

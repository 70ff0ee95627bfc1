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

export class EntryList {
  private readonly indices: number[] = [];
  private readonly values: number[] = [];

  push(matrix: number, block: number, row: number, column: number, value: number): void {
    if (value === 0) return;
    this.indices.push(matrix, block, row, column);
    this.values.push(value);
  }

  finish(): Entries {
    const { indices, values } = this;
    const field = (offset: number): Int32Array => {
      const out = new Int32Array(values.length);
      for (let k = 0; k < out.length; k++) out[k] = indices[4 * k + offset];
      return out;
    };
    return {
      matrix: field(0),
      block: field(1),
      row: field(2),
      column: field(3),
      value: Float64Array.from(values),
    };
  }
}

/** The entries for which `keep` holds. */
export function filterEntries(entries: Entries, keep: (k: number) => boolean): Entries {
  const kept = new Int32Array(entries.value.length);
  let count = 0;
  for (let k = 0; k < kept.length; k++) if (keep(k)) kept[count++] = k;
  if (count === kept.length) return entries;
  const chosen = kept.subarray(0, count);
  const pick = (field: Int32Array): Int32Array => chosen.map((k) => field[k]);
  const { matrix, block, row, column, value } = entries;
  return {
    matrix: pick(matrix),
    block: pick(block),
    row: pick(row),
    column: pick(column),
    value: Float64Array.from(chosen, (k) => value[k]),
  };
}

export function counted(count: number, one: string, many: string): string {
  return `${count} ${count === 1 ? one : many}`;
}

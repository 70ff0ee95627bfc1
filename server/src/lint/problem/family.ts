import { groupBy } from '../../linalg/sparse';
import type { Entries } from '../../problem/problem';

/** Sparse vectors made of a problem's entries: its matrices, its rows or its blocks. */
export interface Family {
  readonly count: number;
  /** Vector v is the entries `members[starts[v]]` to `members[starts[v + 1] − 1]`. */
  readonly starts: Int32Array;
  readonly members: Int32Array;
  /** The columns of `Entries` that together give an entry's position in its vector. */
  readonly keys: readonly Int32Array[];
  readonly value: Float64Array;
}

/** `owner` gives each entry's vector, or −1 to leave it out. */
export function familyOf(
  { value }: Entries,
  count: number,
  owner: Int32Array,
  keys: readonly Int32Array[],
): Family {
  const { start: starts, members } = groupBy(owner, count);
  return { count, starts, members, keys, value };
}

export function sizeOf({ starts }: Family, v: number): number {
  return starts[v + 1] - starts[v];
}

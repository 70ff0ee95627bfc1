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
  const starts = new Int32Array(count + 1);
  for (let k = 0; k < owner.length; k++) if (owner[k] >= 0) starts[owner[k] + 1]++;
  for (let v = 0; v < count; v++) starts[v + 1] += starts[v];
  const members = new Int32Array(starts[count]);
  const next = starts.slice();
  for (let k = 0; k < owner.length; k++) if (owner[k] >= 0) members[next[owner[k]]++] = k;
  return { count, starts, members, keys, value };
}

export function sizeOf({ starts }: Family, v: number): number {
  return starts[v + 1] - starts[v];
}

export function membersOf({ starts, members }: Family, v: number): Int32Array {
  return members.subarray(starts[v], starts[v + 1]);
}

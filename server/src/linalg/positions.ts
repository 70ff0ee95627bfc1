import type { ConicData } from '../problem/problem';
import { groupBy } from './sparse';

/** The distinct places (block, row, column) that hold an entry of any F_k, ordered by block and row. */
export interface Positions {
  readonly count: number;
  /** The position of each entry. */
  readonly of: Int32Array;
  /** One entry at each position, which tells where it is. */
  readonly witness: Int32Array;
}

/** The number of rows before each block, and last of all their total. */
export function blockOffsets({ blocks }: Pick<ConicData, 'blocks'>): Int32Array {
  const offsets = new Int32Array(blocks.length + 1);
  for (let b = 0; b < blocks.length; b++) offsets[b + 1] = offsets[b] + blocks[b].size;
  return offsets;
}

const found = new WeakMap<ConicData['entries']['row'], Positions>();

export function positionsOf(data: ConicData): Positions {
  const { block, row, column } = data.entries;
  const known = found.get(row);
  if (known) return known;
  const offsets = blockOffsets(data);
  const rows = offsets[data.blocks.length];
  const keys = new Int32Array(row.length);
  for (let k = 0; k < keys.length; k++) keys[k] = offsets[block[k]] + row[k];
  const { start, members } = groupBy(keys, rows);
  const latest = new Int32Array(rows).fill(-1);
  const of = keys;
  const witness = new Int32Array(row.length);
  let count = 0;
  for (let i = 0; i < rows; i++) {
    for (let p = start[i], first = count; p < start[i + 1]; p++) {
      const k = members[p];
      if (latest[column[k]] < first) witness[(latest[column[k]] = count++)] = k;
      of[k] = latest[column[k]];
    }
  }
  const positions = { count, of, witness: witness.subarray(0, count) };
  found.set(row, positions);
  return positions;
}

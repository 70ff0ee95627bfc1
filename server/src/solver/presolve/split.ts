import { blockOffsets, positionsOf } from '../../linalg/positions';
import type { ConicData } from '../../problem/problem';
import { minimumDegree } from './ordering';
import type { Reduction } from './reduction';
import { range, regroup, type Group } from './regroup';

/** A block smaller or fuller than this gains nothing from a new order. */
const ORDERED_FROM = 25;
const ORDERED_BELOW = 0.15;

/** Splits semidefinite blocks into their unconnected parts, pools the scalar rows, and drops empty ones. */
export function splitBlocks(data: ConicData): Reduction | null {
  const { block, row, column } = data.entries;
  const offsets = blockOffsets(data);
  const total = offsets[data.blocks.length];
  const { witness } = positionsOf(data);
  const leader = Int32Array.from(range(0, total));
  const find = (from: number): number => {
    let i = from;
    while (leader[i] !== i) i = leader[i] = leader[leader[i]];
    return i;
  };
  const used = new Uint8Array(total);
  for (let p = 0; p < witness.length; p++) {
    const k = witness[p];
    const i = offsets[block[k]] + row[k];
    const j = offsets[block[k]] + column[k];
    used[i] = used[j] = 1;
    if (i !== j) leader[find(i)] = find(j);
  }

  const scalars: number[] = [];
  const cones: Group[] = [];
  const parts = new Map<number, { rows: number[]; pairs: number; edges: number[] }>();
  const local = new Int32Array(total);
  data.blocks.forEach(({ cone }, b) => {
    const rows = range(offsets[b], offsets[b + 1]);
    if (cone === 'second-order' && rows.length > 1) {
      if (rows.some((i) => used[i])) cones.push({ cone, rows });
      return;
    }
    for (const i of rows) {
      if (!used[i]) continue;
      const part = parts.get(find(i)) ?? { rows: [], pairs: 0, edges: [] };
      local[i] = part.rows.push(i) - 1;
      parts.set(find(i), part);
    }
  });
  const partOf = range(0, total).map((i) => parts.get(find(i)));
  const sparse = (n: number, pairs: number): boolean => n >= ORDERED_FROM && pairs < ORDERED_BELOW * n * n;
  for (let p = 0; p < witness.length; p++) {
    const k = witness[p];
    const first = offsets[block[k]];
    const part = partOf[first + row[k]];
    if (!part || row[k] === column[k] || !sparse(part.rows.length, ++part.pairs)) continue;
    part.edges.push(local[first + row[k]], local[first + column[k]]);
  }
  for (const { rows, pairs, edges } of parts.values()) {
    if (rows.length === 1) scalars.push(rows[0]);
    else if (!sparse(rows.length, pairs)) cones.push({ cone: 'psd', rows });
    else cones.push({ cone: 'psd', rows: minimumDegree(rows.length, edges).map((i) => rows[i]) });
  }

  const groups: Group[] = scalars.length > 0 ? [...cones, { cone: 'nonnegative', rows: scalars }] : cones;
  const unchanged = (group: Group, b: number): boolean =>
    group.cone === data.blocks[b].cone &&
    group.rows.length === data.blocks[b].size &&
    group.rows.every((i, k) => i === offsets[b] + k);
  return groups.length === data.blocks.length && groups.every(unchanged) ? null : regroup(data, groups);
}

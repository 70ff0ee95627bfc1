import { blockOffsets } from '../../linalg/positions';
import { zeroBlocks } from '../../problem/evaluate';
import type { BlockMatrix, ConeKind, ConicData } from '../../problem/problem';
import { filterEntries, type Reduction } from './reduction';

/** A new block, from rows counted through all the old blocks. A `psd` block draws on a single old one. */
export interface Group {
  readonly cone: ConeKind;
  readonly rows: readonly number[];
}

/** Moves rows between blocks. A row in no group is dropped, and comes back as zero. */
export function regroup(data: ConicData, allGroups: readonly Group[]): Reduction {
  const groups = allGroups.filter(({ rows }) => rows.length > 0);
  const offsets = blockOffsets(data);
  const total = offsets[data.blocks.length];
  const [oldBlock, newBlock, newRow] = [0, -1, 0].map((value) => new Int32Array(total).fill(value));
  data.blocks.forEach((_, b) => oldBlock.fill(b, offsets[b], offsets[b + 1]));
  groups.forEach(({ rows }, b) =>
    rows.forEach((row, i) => {
      newBlock[row] = b;
      newRow[row] = i;
    }),
  );
  const old = data.entries;
  const [block, row, column] = [0, 1, 2].map(() => new Int32Array(old.value.length));
  for (let k = 0; k < block.length; k++) {
    const first = offsets[old.block[k]];
    const i = newRow[first + old.row[k]];
    const j = newRow[first + old.column[k]];
    block[k] = newBlock[first + old.row[k]];
    row[k] = Math.min(i, j);
    column[k] = Math.max(i, j);
  }
  const blocks = groups.map(({ cone, rows }) => ({ cone, size: rows.length }));

  const copy = (before: BlockMatrix, after: BlockMatrix, back: boolean): BlockMatrix => {
    groups.forEach(({ cone, rows }, b) => {
      const n = rows.length;
      const full = cone === 'psd';
      const target = after[b];
      for (let i = 0; i < n; i++) {
        const from = oldBlock[rows[i]];
        const source = before[from];
        const stride = data.blocks[from].cone === 'psd' ? data.blocks[from].size : 0;
        const line = (rows[i] - offsets[from]) * stride - offsets[from];
        for (let j = full ? 0 : i, k = full ? i * n : i; j < (full ? n : i + 1); j++, k++) {
          if (back) source[line + rows[j]] = target[k];
          else target[k] = source[line + rows[j]];
        }
      }
    });
    return back ? before : after;
  };
  const entries = filterEntries({ ...old, block, row, column }, (k) => block[k] >= 0);
  return {
    data: { cost: data.cost, blocks, entries },
    restore: ({ x, Z, Y }) => ({
      x,
      Z: copy(zeroBlocks(data.blocks), Z, true),
      Y: copy(zeroBlocks(data.blocks), Y, true),
    }),
    reduce: ({ x, Z, Y }) => ({
      x,
      Z: copy(Z, zeroBlocks(blocks), false),
      Y: copy(Y, zeroBlocks(blocks), false),
    }),
  };
}

export function range(from: number, to: number): number[] {
  return Array.from({ length: to - from }, (_, i) => from + i);
}

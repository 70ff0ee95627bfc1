import { blockOffsets } from '../../linalg/positions';
import { compress, transpose } from '../../linalg/sparse';
import type { ConicData } from '../../problem/problem';
import { counted, type Reduction } from './reduction';
import { range, regroup } from './regroup';

interface Pair {
  readonly kept: number;
  readonly dropped: number;
  /** The dropped row is −ratio times the kept one. */
  readonly ratio: number;
}

function findPairs(data: ConicData, offsets: Int32Array): Pair[] {
  const { matrix, block, row, value } = data.entries;
  const total = offsets[data.blocks.length];
  const scalar = data.blocks.map(
    ({ cone, size }) => cone === 'nonnegative' || (cone === 'psd' && size === 1),
  );
  if (!scalar.includes(true)) return [];
  const owners = new Int32Array(matrix.length);
  for (let k = 0; k < owners.length; k++) owners[k] = scalar[block[k]] ? matrix[k] : -1;
  const places = row.map((i, k) => offsets[block[k]] + i);
  const rows = transpose(compress(owners, places, value, data.cost.length + 1), total);
  const lead = (i: number): number => rows.value[rows.start[i]];
  const opposite = (i: number, j: number): boolean => {
    const length = rows.start[i + 1] - rows.start[i];
    if (length !== rows.start[j + 1] - rows.start[j]) return false;
    return range(0, length).every((k) => {
      const [p, q] = [rows.start[i] + k, rows.start[j] + k];
      const [a, b] = [rows.value[p] / lead(i), rows.value[q] / lead(j)];
      return rows.index[p] === rows.index[q] && Math.abs(a - b) <= 2 * Number.EPSILON * Math.abs(a);
    });
  };

  const pairs: Pair[] = [];
  const waiting = new Map<number, number>();
  for (let i = 0; i < total; i++) {
    // Negating a row negates this digest, whatever its scale.
    let digest = 0;
    for (let k = rows.start[i]; k < rows.start[i + 1]; k++) {
      digest += Math.fround(rows.value[k] / Math.abs(lead(i))) * Math.sin(rows.index[k] + 1);
    }
    if (digest === 0) continue;
    const kept = waiting.get(-digest);
    if (kept !== undefined && opposite(kept, i)) {
      pairs.push({ kept, dropped: i, ratio: -lead(i) / lead(kept) });
      waiting.delete(-digest);
    } else {
      waiting.set(digest, i);
    }
  }
  return pairs;
}

/** Turns opposite inequalities, which leave no interior, back into the equalities that they stand for. */
export function mergePairs(data: ConicData): Reduction | null {
  const offsets = blockOffsets(data);
  const pairs = findPairs(data, offsets);
  if (pairs.length === 0) return null;
  const paired = new Set(pairs.flatMap(({ kept, dropped }) => [kept, dropped]));
  const rest = data.blocks.map(({ cone }, b) => ({
    cone,
    rows: range(offsets[b], offsets[b + 1]).filter((i) => !paired.has(i)),
  }));
  const moved = regroup(data, [...rest, { cone: 'zero', rows: pairs.map(({ kept }) => kept) }]);
  const blockOf = data.blocks.flatMap(({ size }, b) => new Array<number>(size).fill(b));
  return {
    ...moved,
    note: `Read ${counted(pairs.length, 'pair of opposite inequalities as an equality', 'pairs of opposite inequalities as equalities')}.`,
    restore(solution, constant) {
      const restored = moved.restore(solution, constant);
      for (const { kept, dropped, ratio } of pairs) {
        const [first, second] = [blockOf[kept], blockOf[dropped]];
        const multiplier = restored.Y[first][kept - offsets[first]];
        restored.Y[first][kept - offsets[first]] = Math.max(multiplier, 0);
        restored.Y[second][dropped - offsets[second]] = Math.max(-multiplier, 0) / ratio;
      }
      return restored;
    },
  };
}

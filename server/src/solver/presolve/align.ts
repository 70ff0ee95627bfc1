import { rankOne, type RankOne } from '../../linalg/rank-one';
import { groupBy } from '../../linalg/sparse';
import type { BlockMatrix, ConicData } from '../../problem/problem';
import { EntryList, type Reduction } from './reduction';

const FEWEST_ENTRIES = 1000;
/** The block's other entries grow about fourfold, so they must be at most this share of the dense ones. */
const OTHERS = 0.25;

/** Column `child` of Q is e_child − ratio · e_parent. The other columns are those of the identity. */
interface Link {
  readonly child: number;
  readonly parent: number;
  readonly ratio: number;
}

/** A binary tree on the support keeps Q sparse and well conditioned. Parents come first. */
function linksFor({ support, vector }: RankOne): Link[] {
  const order = support.map((_, k) => k).sort((a, b) => Math.abs(vector[b]) - Math.abs(vector[a]));
  return order.slice(1).map((k, place) => {
    const above = order[place >> 1];
    return { child: support[k], parent: support[above], ratio: vector[k] / vector[above] };
  });
}

/** Adds factor · row `from` to row `to` for each operation in turn, then the same with columns. */
function operate(
  matrix: Float64Array,
  n: number,
  operations: (readonly [to: number, from: number, factor: number])[],
): void {
  for (let side = 0; side < 2; side++) {
    for (const [to, from, factor] of operations) {
      for (let j = 0; j < n; j++) matrix[to * n + j] += factor * matrix[from * n + j];
    }
    for (let i = 0; i < n; i++) {
      for (let j = 0; j < i; j++) {
        const lower = matrix[i * n + j];
        if (side === 0) matrix[i * n + j] = matrix[j * n + i];
        matrix[j * n + i] = lower;
      }
    }
  }
}

/**
 * A constraint ⟨a aᵀ, Y⟩ = c, as in graph partitioning, makes a sparse block dense, and for c = 0 pushes Y
 * to the boundary in an oblique direction. The change of basis F → QᵀFQ turns a into an axis. The problem
 * stays the same, so τ and ρ still show its degeneracy, but it is sparse and loses fewer digits.
 */
export function alignRankOne(data: ConicData): Reduction | null {
  const { matrix, block, row, column, value } = data.entries;
  const { start, members } = groupBy(matrix, data.cost.length + 1);
  const length = (k: number): number => start[k + 1] - start[k];
  const dense = data.cost.reduce((longest, _, i) => (length(i + 1) > length(longest) ? i + 1 : longest), 1);
  if (!(length(dense) >= FEWEST_ENTRIES)) return null;
  const own = members.subarray(start[dense], start[dense + 1]);
  const b = block[own[0]];
  let others = -own.length;
  for (let k = 0; k < block.length; k++) others += Number(block[k] === b);
  if (others > OTHERS * own.length) return null;
  const piece = {
    rows: new Int32Array(own.length),
    columns: new Int32Array(own.length),
    values: new Float64Array(own.length),
  };
  for (let p = 0; p < own.length; p++) {
    if (block[own[p]] !== b) return null;
    piece.rows[p] = row[own[p]];
    piece.columns[p] = column[own[p]];
    piece.values[p] = value[own[p]];
  }
  const found = rankOne(piece);
  if (!found) return null;

  const n = data.blocks[b].size;
  const links = linksFor(found);
  const rowsOfQ = Array.from({ length: n }, (_, i) => [[i, 1]]);
  for (const { child, parent, ratio } of links) rowsOfQ[parent].push([child, -ratio]);
  const entries = new EntryList(matrix.length);
  const root = links[0].parent;
  const coefficient = found.vector[found.support.indexOf(root)] ** 2 / found.pivot;
  entries.push(dense, b, root, root, coefficient);
  for (let owner = 0; owner <= data.cost.length; owner++) {
    const sums = new Map<number, number>();
    for (let p = start[owner]; owner !== dense && p < start[owner + 1]; p++) {
      const k = members[p];
      if (block[k] !== b) entries.push(owner, block[k], row[k], column[k], value[k]);
      else
        for (const [i, u] of rowsOfQ[row[k]]) {
          for (const [j, v] of rowsOfQ[column[k]]) {
            const key = Math.min(i, j) * n + Math.max(i, j);
            const times = (i === j ? 2 : 1) / (row[k] === column[k] ? 2 : 1);
            sums.set(key, (sums.get(key) ?? 0) + times * u * v * value[k]);
          }
        }
    }
    for (const [key, sum] of sums) entries.push(owner, b, Math.floor(key / n), key % n, sum);
  }

  const change = (blocks: BlockMatrix, order: Link[], downwards: boolean, sign: number): BlockMatrix => {
    operate(
      blocks[b],
      n,
      order.map(({ child, parent, ratio }) =>
        downwards ? [child, parent, sign * ratio] : [parent, child, sign * ratio],
      ),
    );
    return blocks;
  };
  const degenerate = data.cost[dense - 1] === 0;
  const upwards = links.toReversed();
  return {
    data: { ...data, entries: entries.finish() },
    oblique: true,
    forced: degenerate ? { variable: dense - 1, block: b, row: root, coefficient } : undefined,
    note: degenerate
      ? 'A semidefinite constraint with right-hand side 0 leaves one side without an interior point, so the other may only approach its optimum.'
      : undefined,
    restore: ({ x, Z, Y }) => ({ x, Z: change(Z, links, true, 1), Y: change(Y, links, false, -1) }),
    reduce: ({ x, Z, Y }) => ({ x, Z: change(Z, upwards, true, -1), Y: change(Y, upwards, false, 1) }),
  };
}

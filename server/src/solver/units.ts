import { blockOffsets } from '../linalg/positions';
import { largestMagnitude } from '../linalg/spectrum';
import { withWorkspace, type Workspace } from '../linalg/workspace';
import type { BlockMatrix, ConicData } from '../problem/problem';

/**
 * Powers of two that balance a problem: F_k[i, j] times matrices[k] · rows[i] · rows[j], and c_k times
 * matrices[k] · cost. Errors measured in these units do not depend on those of the file.
 */
export interface Units {
  readonly matrices: Float64Array;
  /** Counted through all blocks, from each block's offset. */
  readonly rows: Float64Array;
  readonly offsets: Int32Array;
  readonly cost: number;
}

/** The sizes of the entries, with rows counted through all blocks. The costs are entries too, in one more row. */
interface Magnitudes {
  readonly matrix: Int32Array;
  readonly row: Int32Array;
  readonly column: Int32Array;
  readonly size: Float64Array;
}

/** Balancing stops after visiting this many entries, or once no unit changes by this factor. */
const MOST_VISITS = 3e6;
const FEWEST_PASSES = 12;
const MOST_PASSES = 300;
const SETTLED = 1.1;
/** The file's own units are kept for rows within this many bits of the others. */
const CLOSE_ENOUGH = 1.5;
const MOST_BITS = 1000;

function magnitudesOf(
  workspace: Workspace,
  { entries, cost, blocks }: ConicData,
  offsets: Int32Array,
): Magnitudes {
  const length = entries.value.length;
  const count = length + cost.filter((c) => c !== 0).length;
  const [matrix, row, column] = [0, 1, 2].map(() => workspace.integers(count));
  const size = workspace.doubles(count);
  // A second-order cone keeps its shape only if all its rows share one unit.
  const separate = Int32Array.from(blocks, ({ cone }) => Number(cone !== 'second-order'));
  matrix.set(entries.matrix);
  for (let k = 0; k < length; k++) {
    const b = entries.block[k];
    row[k] = offsets[b] + separate[b] * entries.row[k];
    column[k] = offsets[b] + separate[b] * entries.column[k];
    size[k] = Math.abs(entries.value[k]);
  }
  for (let i = 0, k = length; i < cost.length; i++) {
    if (cost[i] === 0) continue;
    matrix[k] = i + 1;
    row[k] = column[k] = offsets[blocks.length];
    size[k++] = Math.abs(cost[i]);
  }
  return { matrix, row, column, size };
}

/**
 * Sinkhorn's iteration, whose limit is the same from any units. Arithmetic means ignore a stray tiny entry;
 * geometric ones follow it, and doubled the iteration count on truss problems.
 */
function balancedRows(
  workspace: Workspace,
  all: Magnitudes,
  matrixCount: number,
  rowCount: number,
): Float64Array {
  const { centreGroups, centreRows } = workspace.kernels;
  const units = workspace.doubles(rowCount + 1).fill(1);
  const sums = workspace.doubles(2 * Math.max(matrixCount, units.length)).byteOffset;
  const [sizes, count] = [all.size.byteOffset, all.size.length];
  const passes = Math.min(MOST_PASSES, Math.max(FEWEST_PASSES, MOST_VISITS / count));
  for (let pass = 0, change = Infinity; pass < passes && change > SETTLED; pass++) {
    centreGroups(sizes, count, all.matrix.byteOffset, matrixCount, sums);
    change = centreRows(
      sizes,
      count,
      all.row.byteOffset,
      all.column.byteOffset,
      units.byteOffset,
      units.length,
      sums,
    );
  }
  const bits = units.subarray(0, rowCount).map(Math.log2);
  const typical = bits.toSorted()[rowCount >> 1];
  return bits.map((own) =>
    Math.abs(own - typical) > CLOSE_ENOUGH ? powerOfTwo(own - typical, MOST_BITS / 4) : 1,
  );
}

function powerOfTwo(bits: number, most = MOST_BITS): number {
  return Number.isFinite(bits) ? 2 ** Math.max(-most, Math.min(most, Math.round(bits))) : 1;
}

function findUnits(workspace: Workspace, data: ConicData): Units {
  const offsets = blockOffsets(data);
  const all = magnitudesOf(workspace, data, offsets);
  const rows = balancedRows(workspace, all, data.cost.length + 1, offsets[data.blocks.length]);
  data.blocks.forEach(({ cone }, b) => {
    if (cone === 'second-order') rows.fill(rows[offsets[b]], offsets[b], offsets[b + 1]);
  });
  // Each matrix, and then the cost, gets a largest entry near 1.
  const { matrix, value } = data.entries;
  const largest = new Float64Array(data.cost.length + 1);
  for (let k = 0; k < value.length; k++) {
    largest[matrix[k]] = Math.max(
      largest[matrix[k]],
      Math.abs(value[k]) * rows[all.row[k]] * rows[all.column[k]],
    );
  }
  const inverse = (size: number): number => powerOfTwo(-Math.log2(size));
  const cost = inverse(
    largestMagnitude(data.cost.map((c, i) => (largest[i + 1] > 0 ? c * inverse(largest[i + 1]) : 0))),
  );
  // An empty F_k has only its cost to go by.
  const matrices = largest.map((size, k) =>
    inverse(k > 0 && size === 0 ? Math.abs(data.cost[k - 1]) * cost : size),
  );
  return { matrices, rows, offsets, cost };
}

const known = new WeakMap<ConicData, Units>();

export function unitsOf(data: ConicData): Units {
  const units = known.get(data) ?? withWorkspace((workspace) => findUnits(workspace, data));
  known.set(data, units);
  return units;
}

/** Overwrites each block M with factor · D M D, where D holds the rows' units to this power. */
export function congruence(data: ConicData, blocks: BlockMatrix, factor: number, power: number): BlockMatrix {
  const { rows, offsets } = unitsOf(data);
  if (factor === 1 && rows.every((unit) => unit === 1)) return blocks;
  const all = rows.map((unit) => unit ** power);
  data.blocks.forEach(({ cone, size }, b) => {
    const [values, d] = [blocks[b], all.subarray(offsets[b], offsets[b + 1])];
    for (let i = 0; i < size; i++) {
      const own = factor * d[i];
      if (cone !== 'psd') values[i] *= own * d[i];
      else for (let j = 0; j < size; j++) values[i * size + j] *= own * d[j];
    }
  });
  return blocks;
}

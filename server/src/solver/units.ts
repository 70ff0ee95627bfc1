import { blockOffsets } from '../linalg/positions';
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

/** Base-2 logarithms of the entries. The costs are entries too, in one more row. */
interface Magnitudes {
  readonly matrix: Int32Array;
  readonly row: Int32Array;
  readonly column: Int32Array;
  readonly logarithm: Float64Array;
}

const MOST_PASSES = 40;
/** In bits, as are the two below. */
const SETTLED = 0.1;
/** An entry this far below its neighbours is likely noise, and pulls no harder than one that is this far. */
const OUTLIER = 6;
/** The file's own units are kept for rows that lie this close to the others. */
const CLOSE_ENOUGH = 1.5;

function magnitudesOf(data: ConicData, offsets: Int32Array): Magnitudes {
  const { entries, cost, blocks } = data;
  const count = entries.value.length + cost.filter((c) => c !== 0).length;
  const [matrix, row, column] = [0, 1, 2].map(() => new Int32Array(count));
  const logarithm = new Float64Array(count);
  // A second-order cone keeps its shape only if all its rows share one unit.
  const separate = Int32Array.from(blocks, ({ cone }) => Number(cone !== 'second-order'));
  matrix.set(entries.matrix);
  let k = 0;
  for (; k < entries.value.length; k++) {
    const b = entries.block[k];
    row[k] = offsets[b] + separate[b] * entries.row[k];
    column[k] = offsets[b] + separate[b] * entries.column[k];
    logarithm[k] = Math.log2(Math.abs(entries.value[k]) || Number.MIN_VALUE);
  }
  cost.forEach((c, i) => {
    if (c === 0) return;
    matrix[k] = i + 1;
    row[k] = column[k] = offsets[blocks.length];
    logarithm[k++] = Math.log2(Math.abs(c));
  });
  return { matrix, row, column, logarithm };
}

/** Moves each logarithm of `matrices`, or else of `rows`, to bring its entries to a mean of 0. Returns the longest move. */
function centre(
  all: Magnitudes,
  matrices: Float64Array,
  rows: Float64Array,
  byMatrix: boolean,
  reach: number,
): number {
  const { matrix, row, column, logarithm } = all;
  const moved = byMatrix ? matrices : rows;
  const [sums, counts] = [new Float64Array(moved.length), new Float64Array(moved.length)];
  for (let k = 0; k < logarithm.length; k++) {
    const size = logarithm[k] + matrices[matrix[k]] + rows[row[k]] + rows[column[k]];
    const weight = size < -reach ? -reach / size : 1;
    const first = byMatrix ? matrix[k] : row[k];
    sums[first] += weight * size;
    counts[first] += weight;
    if (byMatrix) continue;
    sums[column[k]] += weight * size;
    counts[column[k]] += weight;
  }
  let longest = 0;
  for (let i = 0; i < moved.length; i++) {
    const move = counts[i] > 0 ? sums[i] / counts[i] / (byMatrix ? 1 : 2) : 0;
    moved[i] -= move;
    longest = Math.max(longest, Math.abs(move));
  }
  return longest;
}

/** The logarithms of the rows' units that bring all entries nearest to 1, by alternating least squares. */
function balancedRows(all: Magnitudes, matrixCount: number, rowCount: number): Float64Array {
  const [matrices, rows] = [new Float64Array(matrixCount), new Float64Array(rowCount + 1)];
  for (let pass = 0, move = Infinity; pass < MOST_PASSES && move > SETTLED; pass++) {
    const reach = pass < 2 ? Infinity : OUTLIER;
    centre(all, matrices, rows, true, reach);
    move = centre(all, matrices, rows, false, reach);
  }
  const own = rows.subarray(0, rowCount);
  const typical = own.toSorted()[rowCount >> 1];
  return own.map((unit) => (Math.abs(unit - typical) > CLOSE_ENOUGH ? Math.round(unit - typical) : 0));
}

function findUnits(data: ConicData): Units {
  const offsets = blockOffsets(data);
  const all = magnitudesOf(data, offsets);
  const rows = balancedRows(all, data.cost.length + 1, offsets[data.blocks.length]);
  data.blocks.forEach(
    ({ cone }, b) => cone === 'second-order' && rows.fill(rows[offsets[b]], offsets[b], offsets[b + 1]),
  );
  // Each matrix, and then the cost, gets a largest entry near 1.
  const largest = new Float64Array(data.cost.length + 1).fill(-Infinity);
  for (let k = 0; k < data.entries.value.length; k++) {
    largest[all.matrix[k]] = Math.max(
      largest[all.matrix[k]],
      all.logarithm[k] + rows[all.row[k]] + rows[all.column[k]],
    );
  }
  const inverse = (logarithm: number): number =>
    Number.isFinite(logarithm) ? 2 ** -Math.max(-1000, Math.min(1000, Math.round(logarithm))) : 1;
  const cost = inverse(
    data.cost.reduce(
      (most, c, i) =>
        Number.isFinite(largest[i + 1])
          ? Math.max(most, Math.log2(Math.abs(c)) - Math.round(largest[i + 1]))
          : most,
      -Infinity,
    ),
  );
  // An empty F_k has only its cost to go by.
  const matrices = largest.map((logarithm, k) =>
    inverse(k > 0 && logarithm === -Infinity ? Math.log2(Math.abs(data.cost[k - 1]) * cost) : logarithm),
  );
  return { matrices, rows: rows.map((logarithm) => 2 ** logarithm), offsets, cost };
}

const known = new WeakMap<ConicData, Units>();

export function unitsOf(data: ConicData): Units {
  const units = known.get(data) ?? findUnits(data);
  known.set(data, units);
  return units;
}

/** Overwrites each block M with factor · D M D, where D holds the rows' units to this power. */
export function congruence(data: ConicData, blocks: BlockMatrix, factor: number, power: number): BlockMatrix {
  const { rows, offsets } = unitsOf(data);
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

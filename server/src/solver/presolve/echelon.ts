import type { CompressedRows } from '../../linalg/sparse';
import { Accumulator, type SparseVector } from './accumulator';
import { range } from './regroup';

/** A pivot may be this much smaller than its row's largest entry, if that saves fill. */
const PIVOT_THRESHOLD = 0.25;
/** A constant left over from dependent rows is a contradiction above this share of its terms. */
const CONSISTENT = Number.EPSILON ** 0.7;

/** Row `source`, less `multiples` of earlier reduced rows: `pivot` in `column`, and `rest` elsewhere. */
export interface ReducedRow {
  readonly source: number;
  readonly multiples: SparseVector;
  readonly column: number;
  readonly pivot: number;
  readonly rest: SparseVector;
}

/** Inserts into a list that descends. */
function insert(list: number[], value: number): void {
  let low = 0;
  for (let high = list.length; low < high;) {
    const middle = (low + high) >> 1;
    if (list[middle] > value) low = middle + 1;
    else high = middle;
  }
  list.splice(low, 0, value);
}

/**
 * Sparse Gaussian elimination. Column 0 holds constants, and `weights` the cost of pivoting on each column.
 * Dependent rows are left out. A contradiction ends the list, as a row whose pivot is in column 0.
 */
export function echelon({ start, index, value }: CompressedRows, weights: Int32Array): ReducedRow[] {
  const reduced: ReducedRow[] = [];
  const pivotRow = new Int32Array(weights.length).fill(-1);
  const work = new Accumulator(weights.length);
  const length = (i: number): number => start[i + 1] - start[i];
  for (const source of range(0, start.length - 1).sort((i, j) => length(i) - length(j))) {
    const pending: number[] = [];
    const add = (column: number, term: number): void => {
      if (work.add(column, term) && pivotRow[column] >= 0) insert(pending, pivotRow[column]);
    };
    for (let k = start[source]; k < start[source + 1]; k++) add(index[k], value[k]);
    const multiples: SparseVector = { index: [], value: [] };
    for (let earlier; (earlier = pending.pop()) !== undefined;) {
      const { column, pivot, rest } = reduced[earlier];
      const multiple = work.get(column) / pivot;
      work.remove(column);
      if (multiple === 0) continue;
      multiples.index.push(earlier);
      multiples.value.push(multiple);
      for (let k = 0; k < rest.index.length; k++) add(rest.index[k], -multiple * rest.value[k]);
    }
    const contradicts = work.get(0, CONSISTENT) !== 0;
    const rest = work.take();
    const sizes = rest.value.map((entry, k) => (rest.index[k] === 0 ? 0 : Math.abs(entry)));
    const largest = sizes.reduce((a, b) => Math.max(a, b), 0);
    if (largest === 0 && !contradicts) continue;
    let best = sizes.indexOf(largest);
    sizes.forEach((size, k) => {
      if (size >= PIVOT_THRESHOLD * largest && weights[rest.index[k]] < weights[rest.index[best]]) best = k;
    });
    const [column] = rest.index.splice(best, 1);
    const [pivot] = rest.value.splice(best, 1);
    pivotRow[column] = reduced.push({ source, multiples, column, pivot, rest }) - 1;
    if (column === 0) break;
  }
  return reduced;
}

/** Turns weights on the reduced rows into weights on the `count` rows as they were given. */
export function sourceWeights(
  reduced: readonly ReducedRow[],
  weights: Float64Array,
  count: number,
): Float64Array {
  const out = new Float64Array(count);
  for (let r = reduced.length - 1; r >= 0; r--) {
    const { source, multiples } = reduced[r];
    out[source] = weights[r];
    multiples.index.forEach((earlier, k) => (weights[earlier] -= multiples.value[k] * weights[r]));
  }
  return out;
}

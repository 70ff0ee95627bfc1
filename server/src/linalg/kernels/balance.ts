// One pass of Sinkhorn's iteration on a list of sizes. In JavaScript it would be over before V8 had compiled it.
import { get, integer, put } from './access';
import { clear } from './vector';

function tally(sums: usize, group: i32, size: f64): void {
  put(sums, 2 * group, get(sums, 2 * group) + size);
  put(sums, 2 * group + 1, get(sums, 2 * group + 1) + 1);
}

/** Divides the sizes of each group by their mean. `sums` holds two doubles a group. */
export function centreGroups(sizes: usize, count: i32, group: usize, groups: i32, sums: usize): void {
  clear(sums, 2 * groups);
  for (let k = 0; k < count; k++) tally(sums, integer(group, k), get(sizes, k));
  for (let k = 0; k < count; k++) {
    const place = 2 * integer(group, k);
    const share = get(sizes, k) / get(sums, place);
    put(sizes, k, share > 0 ? get(sums, place + 1) * share : 0);
  }
}

/** Does the same for rows, each size answering to two. Updates `units`, and returns the largest change. */
export function centreRows(
  sizes: usize,
  count: i32,
  row: usize,
  column: usize,
  units: usize,
  rows: i32,
  sums: usize,
): f64 {
  clear(sums, 2 * rows);
  for (let k = 0; k < count; k++) {
    tally(sums, integer(row, k), get(sizes, k));
    tally(sums, integer(column, k), get(sizes, k));
  }
  let change: f64 = 1;
  for (let i = 0; i < rows; i++) {
    const factor = get(sums, 2 * i) > 0 ? sqrt(get(sums, 2 * i + 1)) / sqrt(get(sums, 2 * i)) : 1;
    put(sums, i, factor);
    put(units, i, get(units, i) * factor);
    change = max(change, max(factor, 1 / factor));
  }
  for (let k = 0; k < count; k++)
    put(sizes, k, get(sizes, k) * get(sums, integer(row, k)) * get(sums, integer(column, k)));
  return change;
}

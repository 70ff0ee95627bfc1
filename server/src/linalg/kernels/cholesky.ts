// Left-looking Cholesky on packed strips, so that the triangular solves also run on the product's tile.
import { at, get, integer, padded, put, Sparse } from './access';
import { packStrip, TASK_ROWS, tile } from './product';
import { clear, rowTimes } from './vector';

/** Stands in for a bad pivot: its unknown comes out as zero, and the rest ignore it. */
const SKIPPED: f64 = 1e100;

function subtractProduct(sum: v128, factor: usize, v: v128): v128 {
  return f64x2.sub(sum, f64x2.mul(v128.load64_splat(factor), v));
}

/** Columns `from` to `to` of strip · L⁻ᵀ, for a packed L of the given width and a strip that is zero before. */
export function solveStrip(strip: usize, l: usize, width: i32, from: i32, to: i32): void {
  for (let j = from; j < to; j += 4) {
    const rows = at(l, j * width);
    const target = at(strip, 4 * j);
    tile(target, 4, at(rows, 4 * from), at(strip, 4 * from), j - from, -1, true);
    const d = at(rows, 4 * j);
    for (let half = target; half !== target + 32; half += 16) {
      const v0 = f64x2.div(v128.load(half), v128.load64_splat(d));
      let v1 = subtractProduct(v128.load(half, 32), at(d, 1), v0);
      let v2 = subtractProduct(v128.load(half, 64), at(d, 2), v0);
      let v3 = subtractProduct(v128.load(half, 96), at(d, 3), v0);
      v1 = f64x2.div(v1, v128.load64_splat(at(d, 5)));
      v2 = f64x2.div(subtractProduct(v2, at(d, 6), v1), v128.load64_splat(at(d, 10)));
      v3 = subtractProduct(subtractProduct(v3, at(d, 7), v1), at(d, 11), v2);
      v128.store(half, v0);
      v128.store(half, v1, 32);
      v128.store(half, v2, 64);
      v128.store(half, f64x2.div(v3, v128.load64_splat(at(d, 15))), 96);
    }
  }
}

function unpackRow(row: usize, strip: usize, lane: i32, count: i32): void {
  for (let k = 0; k < count; k++) put(row, k, get(strip, 4 * k + lane));
}

/** Factors a diagonal block in place, leaving it packed too. Counts the pivots not above their `floors`. */
export function factorDiagonal(a: usize, stride: i32, n: i32, packed: usize, floors: usize): i32 {
  const width = padded(n);
  let bad = 0;
  for (let i = 0; i < n; i += 4) {
    const strip = at(packed, i * width);
    const rows = min(4, n - i);
    packStrip(strip, at(a, i * stride), rows, i + rows, stride, 1);
    solveStrip(strip, packed, width, 0, i);
    const d = at(strip, 4 * i);
    tile(d, 4, strip, strip, i, -1, true);
    for (let q = 0; q < rows; q++) {
      const pivot = get(d, 5 * q);
      const good = pivot > (floors ? get(floors, i + q) : 0);
      const root = good ? sqrt(pivot) : SKIPPED;
      if (!good) bad++;
      put(d, 5 * q, root);
      for (let p = q + 1; p < rows; p++) {
        const entry = good ? get(d, 4 * q + p) / root : 0;
        put(d, 4 * q + p, entry);
        for (let r = q + 1; r <= p; r++) put(d, 4 * r + p, get(d, 4 * r + p) - entry * get(d, 4 * q + r));
      }
    }
    for (let p = 0; p < rows; p++) unpackRow(at(a, (i + p) * stride), strip, p, i + p + 1);
  }
  return bad;
}

/** Factors in place, visiting only the entries of `negated`, which receives −L without its diagonal. False at a bad pivot. */
export function factorSparse(a: usize, n: i32, negated: Sparse): bool {
  for (let i = 0; i < n; i++) {
    const row = at(a, i * n);
    let pivot = get(row, i);
    for (let k = integer(negated.start, i), end = integer(negated.start, i + 1); k < end; k++) {
      const j = integer(negated.index, k);
      const entry = (get(row, j) + rowTimes(negated, j, row)) / get(a, j * n + j);
      put(row, j, entry);
      put(negated.value, k, -entry);
      pivot -= entry * entry;
    }
    if (!(pivot > 0)) return false;
    put(row, i, sqrt(pivot));
  }
  return true;
}

/** The rows below a factored block of a width divisible by four, solved in place and left packed too. */
export function solvePanel(
  task: i32,
  _thread: i32,
  a: usize,
  stride: i32,
  rows: i32,
  width: i32,
  diagonal: usize,
  packed: usize,
): void {
  for (let i = task * TASK_ROWS, end = min(rows, i + TASK_ROWS); i < end; i += 4) {
    const strip = at(packed, i * width);
    packStrip(strip, at(a, i * stride), rows - i, width, stride, 1);
    solveStrip(strip, diagonal, width, 0, width);
    for (let p = 0; p < min(4, rows - i); p++) unpackRow(at(a, (i + p) * stride), strip, p, width);
  }
}

/** Packed L⁻ᵀ from packed L. What lies left of each strip's diagonal tile is not written. */
export function invertFactor(task: i32, _thread: i32, out: usize, l: usize, n: i32): void {
  const width = padded(n);
  // The pool starts with the last task, and the first rows cost the most.
  const first = ((n - 1) / TASK_ROWS - task) * TASK_ROWS;
  for (let i = first; i < min(n, first + TASK_ROWS); i += 4) {
    const strip = at(out, i * width);
    clear(at(strip, 4 * i), 4 * (width - i));
    for (let p = 0; p < 4; p++) put(strip, 4 * i + 5 * p, 1);
    solveStrip(strip, l, width, i, width);
  }
}

// Operands are packed in strips of four rows: column k of a strip is four adjacent doubles.
// Rows and columns are padded with zeros to a multiple of four.
import { addProduct, at, get, padded, put } from './access';
import { clear } from './vector';

export const TASK_ROWS = 32;

/** This many doubles of the right operand stay in the second-level cache. */
const CACHED = 40000;

function finishRow(c: usize, low: v128, high: v128, alpha: v128, accumulate: bool): void {
  low = f64x2.mul(low, alpha);
  high = f64x2.mul(high, alpha);
  if (accumulate) {
    low = f64x2.add(low, v128.load(c));
    high = f64x2.add(high, v128.load(c, 16));
  }
  v128.store(c, low);
  v128.store(c, high, 16);
}

/** The 4 × 4 tile c (+)= alpha a bᵀ. Larger tiles spill registers. */
export function tile(
  c: usize,
  stride: i32,
  a: usize,
  b: usize,
  depth: i32,
  alpha: f64,
  accumulate: bool,
): void {
  let c00 = f64x2.splat(0);
  let c01 = c00;
  let c10 = c00;
  let c11 = c00;
  let c20 = c00;
  let c21 = c00;
  let c30 = c00;
  let c31 = c00;
  for (const end = at(a, depth << 2); a !== end; a += 32, b += 32) {
    const low = v128.load(b);
    const high = v128.load(b, 16);
    let factor = v128.load64_splat(a);
    c00 = addProduct(c00, factor, low);
    c01 = addProduct(c01, factor, high);
    factor = v128.load64_splat(a, 8);
    c10 = addProduct(c10, factor, low);
    c11 = addProduct(c11, factor, high);
    factor = v128.load64_splat(a, 16);
    c20 = addProduct(c20, factor, low);
    c21 = addProduct(c21, factor, high);
    factor = v128.load64_splat(a, 24);
    c30 = addProduct(c30, factor, low);
    c31 = addProduct(c31, factor, high);
  }
  const scale = f64x2.splat(alpha);
  finishRow(c, c00, c01, scale, accumulate);
  finishRow(at(c, stride), c10, c11, scale, accumulate);
  finishRow(at(c, 2 * stride), c20, c21, scale, accumulate);
  finishRow(at(c, 3 * stride), c30, c31, scale, accumulate);
}

/** One strip from up to four rows, whose entry (i, k) is source[i · rowStep + k · columnStep]. */
export function packStrip(
  out: usize,
  source: usize,
  rows: i32,
  depth: i32,
  rowStep: i32,
  columnStep: i32,
): void {
  if (rows >= 4) {
    for (let k = 0; k < depth; k++, out += 32, source = at(source, columnStep)) {
      store<f64>(out, load<f64>(source));
      store<f64>(out, get(source, rowStep), 8);
      store<f64>(out, get(source, 2 * rowStep), 16);
      store<f64>(out, get(source, 3 * rowStep), 24);
    }
  } else {
    for (let k = 0; k < depth; k++, out += 32, source = at(source, columnStep)) {
      for (let i = 0; i < 4; i++) put(out, i, i < rows ? get(source, i * rowStep) : 0);
    }
  }
  clear(out, (padded(depth) - depth) << 2);
}

export function pack(
  task: i32,
  _thread: i32,
  out: usize,
  source: usize,
  rows: i32,
  depth: i32,
  rowStep: i32,
  columnStep: i32,
): void {
  for (let i = task * TASK_ROWS, end = min(rows, i + TASK_ROWS); i < end; i += 4) {
    packStrip(at(out, i * padded(depth)), at(source, i * rowStep), rows - i, depth, rowStep, columnStep);
  }
}

export const ACCUMULATE = 1;
/** Only tiles on or below the diagonal. */
export const LOWER = 2;
/** Row i of the left operand is zero before column i. */
export const TRIANGULAR = 4;

/** C (+)= alpha A Bᵀ for packed A and B. `edges` holds 16 doubles a thread. */
export function multiplyPacked(
  task: i32,
  thread: i32,
  c: usize,
  stride: i32,
  rows: i32,
  columns: i32,
  a: usize,
  b: usize,
  depth: i32,
  alpha: f64,
  mode: i32,
  edges: usize,
): void {
  const edge = at(edges, thread << 4);
  const accumulate = (mode & ACCUMULATE) !== 0;
  const width = padded(depth);
  const lastRow = min(rows, (task + 1) * TASK_ROWS);
  const span = padded(CACHED / max(width, 1) + 1);
  for (let first = 0; first < columns; first += span) {
    for (let i = task * TASK_ROWS; i < lastRow; i += 4) {
      const skip = mode & TRIANGULAR ? i : 0;
      const left = at(a, i * width + 4 * skip);
      const end = min(first + span, mode & LOWER ? i + 1 : columns);
      for (let j = first; j < end; j += 4) {
        const right = at(b, j * width + 4 * skip);
        const target = at(c, i * stride + j);
        if (i + 4 <= rows && j + 4 <= columns) {
          tile(target, stride, left, right, depth - skip, alpha, accumulate);
          continue;
        }
        tile(edge, 4, left, right, depth - skip, alpha, false);
        for (let p = 0; p < min(4, rows - i); p++) {
          for (let q = 0; q < min(4, columns - j); q++) {
            put(
              target,
              p * stride + q,
              get(edge, 4 * p + q) + (accumulate ? get(target, p * stride + q) : 0),
            );
          }
        }
      }
    }
  }
}

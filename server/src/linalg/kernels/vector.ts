import { addProduct, at, get, integer, put, Sparse } from './access';

export function clear(out: usize, n: i32): void {
  for (let i = 0; i + 1 < n; i += 2) v128.store(at(out, i), f64x2.splat(0));
  if (n & 1) put(out, n - 1, 0);
}

export function dot(a: usize, b: usize, n: i32): f64 {
  let s0 = f64x2.splat(0);
  let s1 = s0;
  let s2 = s0;
  let s3 = s0;
  for (const end = at(a, n & ~7); a !== end; a += 64, b += 64) {
    s0 = addProduct(s0, v128.load(a), v128.load(b));
    s1 = addProduct(s1, v128.load(a, 16), v128.load(b, 16));
    s2 = addProduct(s2, v128.load(a, 32), v128.load(b, 32));
    s3 = addProduct(s3, v128.load(a, 48), v128.load(b, 48));
  }
  s0 = f64x2.add(f64x2.add(s0, s1), f64x2.add(s2, s3));
  let sum = f64x2.extract_lane(s0, 0) + f64x2.extract_lane(s0, 1);
  for (let i = 0; i < (n & 7); i++) sum += get(a, i) * get(b, i);
  return sum;
}

/** out = alpha a + beta b. */
export function blend(out: usize, alpha: f64, a: usize, beta: f64, b: usize, n: i32): void {
  const p = f64x2.splat(alpha);
  const q = f64x2.splat(beta);
  for (const end = at(out, n & ~3); out !== end; out += 32, a += 32, b += 32) {
    v128.store(out, addProduct(f64x2.mul(p, v128.load(a)), q, v128.load(b)));
    v128.store(out, addProduct(f64x2.mul(p, v128.load(a, 16)), q, v128.load(b, 16)), 16);
  }
  for (let i = 0; i < (n & 3); i++) put(out, i, alpha * get(a, i) + beta * get(b, i));
}

/** out += alpha a. */
export function addScaled(out: usize, alpha: f64, a: usize, n: i32): void {
  const p = f64x2.splat(alpha);
  for (const end = at(out, n & ~3); out !== end; out += 32, a += 32) {
    v128.store(out, addProduct(v128.load(out), p, v128.load(a)));
    v128.store(out, addProduct(v128.load(out, 16), p, v128.load(a, 16)), 16);
  }
  for (let i = 0; i < (n & 3); i++) put(out, i, get(out, i) + alpha * get(a, i));
}

/** out[k] = factor · source[positions[k]]. */
export function gather(out: usize, factor: f64, source: usize, positions: usize, count: i32): void {
  for (let k = 0; k < count; k++) put(out, k, factor * get(source, integer(positions, k)));
}

export function rowTimes(matrix: Sparse, row: i32, x: usize): f64 {
  const index = matrix.index;
  const value = matrix.value;
  let sum: f64 = 0;
  for (let k = integer(matrix.start, row), end = integer(matrix.start, row + 1); k < end; k++) {
    sum += get(value, k) * get(x, integer(index, k));
  }
  return sum;
}

/** out += factor · the row. */
export function addRow(out: usize, factor: f64, matrix: Sparse, row: i32): void {
  const index = matrix.index;
  const value = matrix.value;
  for (let k = integer(matrix.start, row), end = integer(matrix.start, row + 1); k < end; k++) {
    const j = integer(index, k);
    put(out, j, get(out, j) + factor * get(value, k));
  }
}

export function sparseTimes(out: usize, matrix: Sparse, rows: i32, x: usize): void {
  for (let i = 0; i < rows; i++) put(out, i, rowTimes(matrix, i, x));
}

export function sparseTransposeTimes(out: usize, matrix: Sparse, rows: i32, columns: i32, y: usize): void {
  clear(out, columns);
  for (let i = 0; i < rows; i++) addRow(out, get(y, i), matrix, i);
}

/** out = A x, reading only the lower triangle of A. */
export function symmetricTimes(out: usize, a: usize, stride: i32, n: i32, x: usize): void {
  symmetricRows(out, a, stride, 0, n, x);
}

export const SYMMETRIC_PARTS = 8;

/** The same in parts of equal work. Each writes its own n doubles of `parts`, which add up to the product. */
export function symmetricPart(task: i32, _thread: i32, parts: usize, a: usize, n: i32, x: usize): void {
  const from = i32(n * sqrt(f64(task) / SYMMETRIC_PARTS));
  const to = i32(n * sqrt(f64(task + 1) / SYMMETRIC_PARTS));
  clear(at(parts, task * n), n);
  symmetricRows(at(parts, task * n), a, n, from, to, x);
}

/** What some rows of the lower triangle give: it adds to `out` before `from`, and overwrites it from there up to `to`. */
export function symmetricRows(out: usize, a: usize, stride: i32, from: i32, to: i32, x: usize): void {
  for (let i = from; i < to; i++) {
    const row = at(a, i * stride);
    const factor = f64x2.splat(get(x, i));
    let low = f64x2.splat(0);
    let high = low;
    const whole = usize(i & ~3) << 3;
    for (let p: usize = 0; p !== whole; p += 32) {
      const first = v128.load(row + p);
      const second = v128.load(row + p, 16);
      low = addProduct(low, first, v128.load(x + p));
      high = addProduct(high, second, v128.load(x + p, 16));
      v128.store(out + p, addProduct(v128.load(out + p), factor, first));
      v128.store(out + p, addProduct(v128.load(out + p, 16), factor, second), 16);
    }
    low = f64x2.add(low, high);
    let sum = f64x2.extract_lane(low, 0) + f64x2.extract_lane(low, 1) + get(row, i) * get(x, i);
    for (let j = i & ~3; j < i; j++) {
      sum += get(row, j) * get(x, j);
      put(out, j, get(out, j) + get(x, i) * get(row, j));
    }
    put(out, i, sum);
  }
}

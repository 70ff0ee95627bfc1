// Solves with one vector. Memory sets their speed, so rows go four at a time and share each load of the vector.
import { addProduct, at, get, put } from './access';
import { TASK_ROWS } from './product';
import { addScaled, dot } from './vector';

/** A task of `subtractColumns` owns this many entries of the vector. */
export const TASK_COLUMNS = 256;

function total(sum: v128): f64 {
  return f64x2.extract_lane(sum, 0) + f64x2.extract_lane(sum, 1);
}

/** out[r] −= row r · x for four rows, whose length is divisible by four. */
export function subtractFourDots(out: usize, a: usize, stride: i32, x: usize, length: i32): void {
  const step = usize(stride) << 3;
  let s0 = f64x2.splat(0);
  let s1 = s0;
  let s2 = s0;
  let s3 = s0;
  for (const end = at(x, length); x !== end; x += 32, a += 32) {
    const low = v128.load(x);
    const high = v128.load(x, 16);
    let row = a;
    s0 = f64x2.add(s0, addProduct(f64x2.mul(low, v128.load(row)), high, v128.load(row, 16)));
    row += step;
    s1 = f64x2.add(s1, addProduct(f64x2.mul(low, v128.load(row)), high, v128.load(row, 16)));
    row += step;
    s2 = f64x2.add(s2, addProduct(f64x2.mul(low, v128.load(row)), high, v128.load(row, 16)));
    row += step;
    s3 = f64x2.add(s3, addProduct(f64x2.mul(low, v128.load(row)), high, v128.load(row, 16)));
  }
  put(out, 0, get(out, 0) - total(s0));
  put(out, 1, get(out, 1) - total(s1));
  put(out, 2, get(out, 2) - total(s2));
  put(out, 3, get(out, 3) - total(s3));
}

/** out −= Σ factors[r] · row r for four rows of even length. */
export function subtractFourRows(out: usize, a: usize, stride: i32, factors: usize, length: i32): void {
  const step = usize(stride) << 3;
  const f0 = v128.load64_splat(factors);
  const f1 = v128.load64_splat(factors, 8);
  const f2 = v128.load64_splat(factors, 16);
  const f3 = v128.load64_splat(factors, 24);
  for (const end = at(out, length); out !== end; out += 16, a += 16) {
    const first = addProduct(f64x2.mul(f0, v128.load(a)), f1, v128.load(a + step));
    const second = addProduct(f64x2.mul(f2, v128.load(a + 2 * step)), f3, v128.load(a + 3 * step));
    v128.store(out, f64x2.sub(v128.load(out), f64x2.add(first, second)));
  }
}

/** x = L⁻¹ x. */
export function solveLower(l: usize, stride: i32, n: i32, x: usize): void {
  const whole = n & ~3;
  for (let i = 0; i < n; i++) {
    const row = at(l, i * stride);
    if (i < whole && (i & 3) === 0) subtractFourDots(at(x, i), row, stride, x, i);
    let rest = get(x, i);
    // The rows after the last group of four have had nothing taken off yet.
    if (whole > 0 && i >= whole) rest -= dot(row, x, i);
    else for (let j = i & ~3; j < i; j++) rest -= get(row, j) * get(x, j);
    put(x, i, rest / get(row, i));
  }
}

/** x = L⁻ᵀ x. */
export function solveUpper(l: usize, stride: i32, n: i32, x: usize): void {
  for (let i = n - 1; i >= 0; i--) {
    const row = at(l, i * stride);
    const value = get(x, i) / get(row, i);
    put(x, i, value);
    if (i >= (n & ~3)) addScaled(x, -value, row, i);
    else if ((i & 3) === 0) subtractFourRows(x, row, stride, at(x, i), i);
    else for (let j = i & ~3; j < i; j++) put(x, j, get(x, j) - value * get(row, j));
  }
}

/** Takes the part of L left of a diagonal block, times x, off the block's entries of x. `first` is divisible by four. */
export function subtractRows(
  task: i32,
  _thread: i32,
  l: usize,
  n: i32,
  first: i32,
  end: i32,
  x: usize,
): void {
  let i = first + task * TASK_ROWS;
  const last = min(end, i + TASK_ROWS);
  for (; i + 4 <= last; i += 4) subtractFourDots(at(x, i), at(l, i * n), n, x, first);
  for (; i < last; i++) put(x, i, get(x, i) - dot(at(l, i * n), x, first));
}

/** The transpose of that: from the block's entries of x to those before it. */
export function subtractColumns(
  task: i32,
  _thread: i32,
  l: usize,
  n: i32,
  first: i32,
  end: i32,
  x: usize,
): void {
  const j = task * TASK_COLUMNS;
  const length = min(TASK_COLUMNS, first - j);
  let i = first;
  for (; i + 4 <= end; i += 4) subtractFourRows(at(x, j), at(l, i * n + j), n, at(x, i), length);
  for (; i < end; i++) addScaled(at(x, j), -get(x, i), at(l, i * n + j), length);
}

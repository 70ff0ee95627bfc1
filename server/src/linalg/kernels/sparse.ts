// Sparse times dense, a few columns at a time: the chunk stays in cache and a row of it in registers.
import { addProduct, at, get, integer, put, Sparse } from './access';
import { clear, dot } from './vector';

/** V8 loads a whole row before it multiplies, so a wider one spills registers and runs at half the speed. */
export const CHUNK = 12;

/** CHUNK doubles: out = factor · (out + Σ_k matrix[row, k] · source[k · stride …]). */
export function addRows(out: usize, factor: f64, matrix: Sparse, row: i32, source: usize, stride: i32): void {
  let s0 = v128.load(out);
  let s1 = v128.load(out, 16);
  let s2 = v128.load(out, 32);
  let s3 = v128.load(out, 48);
  let s4 = v128.load(out, 64);
  let s5 = v128.load(out, 80);
  const first = integer(matrix.start, row);
  const bytes = usize(stride) << 3;
  let index = matrix.index + (usize(first) << 2);
  const end = at(matrix.value, integer(matrix.start, row + 1));
  for (let value = at(matrix.value, first); value !== end; value += 8, index += 4) {
    const p = source + load<usize>(index) * bytes;
    const v = v128.load64_splat(value);
    s0 = addProduct(s0, v, v128.load(p));
    s1 = addProduct(s1, v, v128.load(p, 16));
    s2 = addProduct(s2, v, v128.load(p, 32));
    s3 = addProduct(s3, v, v128.load(p, 48));
    s4 = addProduct(s4, v, v128.load(p, 64));
    s5 = addProduct(s5, v, v128.load(p, 80));
  }
  const scale = f64x2.splat(factor);
  v128.store(out, f64x2.mul(s0, scale));
  v128.store(out, f64x2.mul(s1, scale), 16);
  v128.store(out, f64x2.mul(s2, scale), 32);
  v128.store(out, f64x2.mul(s3, scale), 48);
  v128.store(out, f64x2.mul(s4, scale), 64);
  v128.store(out, f64x2.mul(s5, scale), 80);
}

function copyRow(out: usize, source: usize, count: i32): void {
  let j = 0;
  for (; j + 1 < count; j += 2) v128.store(at(out, j), v128.load(at(source, j)));
  if (j < count) put(out, j, get(source, j));
}

/** chunk += matrix · columns `first`… of x. `copy` is a second chunk, to work in. */
export function addChunkProduct(
  chunk: usize,
  copy: usize,
  n: i32,
  first: i32,
  matrix: usize,
  x: usize,
): void {
  const count = min(CHUNK, n - first);
  if (count < CHUNK) clear(copy, n * CHUNK);
  for (let i = 0; i < n; i++) copyRow(at(copy, i * CHUNK), at(x, i * n + first), count);
  for (let i = 0; i < n; i++) addRows(at(chunk, i * CHUNK), 1, changetype<Sparse>(matrix), i, copy, CHUNK);
}

/** T = U X + V W for sparse U and V, where V may be null. A null U stands for T = I. */
@unmanaged
export class Operands {
  n: i32;
  u: usize;
  x: usize;
  v: usize;
  w: usize;
  /** Two chunks a thread. */
  scratch: usize;
}

function formChunk(task: i32, thread: i32, operands: Operands): usize {
  const n = operands.n;
  const first = task * CHUNK;
  const chunk = at(operands.scratch, 2 * thread * n * CHUNK);
  const copy = at(chunk, n * CHUNK);
  clear(chunk, n * CHUNK);
  if (operands.u) addChunkProduct(chunk, copy, n, first, operands.u, operands.x);
  else for (let j = 0; j < min(CHUNK, n - first); j++) put(chunk, (first + j) * CHUNK + j, 1);
  if (operands.v) addChunkProduct(chunk, copy, n, first, operands.v, operands.w);
  return chunk;
}

/** out = (L Lᵀ)⁻¹ T, or T for a null `l`. `rows` and `columns` hold −L without its diagonal. */
export function sparseSolve(
  task: i32,
  thread: i32,
  out: usize,
  operands: Operands,
  l: usize,
  rows: Sparse,
  columns: Sparse,
): void {
  const n = operands.n;
  const first = task * CHUNK;
  const chunk = formChunk(task, thread, operands);
  if (l) {
    const inverses = at(chunk, n * CHUNK);
    for (let i = 0; i < n; i++) put(inverses, i, 1 / get(l, i * n + i));
    for (let i = operands.u ? 0 : first; i < n; i++)
      addRows(at(chunk, i * CHUNK), get(inverses, i), rows, i, chunk, CHUNK);
    for (let i = n - 1; i >= 0; i--)
      addRows(at(chunk, i * CHUNK), get(inverses, i), columns, i, chunk, CHUNK);
  }
  for (let i = 0; i < n; i++) copyRow(at(out, i * n + first), at(chunk, i * CHUNK), min(CHUNK, n - first));
}

/** The entries of (inverse · T)ᵀ on U's pattern, in U's order. */
export function sparseSample(task: i32, thread: i32, out: usize, operands: Operands, inverse: usize): void {
  const n = operands.n;
  const pattern = changetype<Sparse>(operands.u);
  const chunk = formChunk(task, thread, operands);
  const columns = at(chunk, n * CHUNK);
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < CHUNK; j++) put(columns, j * n + i, get(chunk, i * CHUNK + j));
  }
  for (let j = 0, c = task * CHUNK; j < CHUNK && c < n; j++, c++) {
    for (let k = integer(pattern.start, c); k < integer(pattern.start, c + 1); k++) {
      put(out, k, dot(at(inverse, integer(pattern.index, k) * n), at(columns, j * n), n));
    }
  }
}

/** The lower triangle of out += Σ_k weights[k] a_k a_kᵀ, for the listed rows a_k with ascending indices. */
export function addOuterProducts(
  out: usize,
  n: i32,
  matrix: Sparse,
  weights: usize,
  list: usize,
  count: i32,
): void {
  const index = matrix.index;
  const value = matrix.value;
  for (let item = 0; item < count; item++) {
    const k = integer(list, item);
    const first = integer(matrix.start, k);
    for (let p = first, end = integer(matrix.start, k + 1); p < end; p++) {
      const row = at(out, integer(index, p) * n);
      const factor = get(weights, k) * get(value, p);
      for (let q = first; q <= p; q++) {
        const j = integer(index, q);
        put(row, j, get(row, j) + factor * get(value, q));
      }
    }
  }
}

/** The listed rows as the columns of two packed operands with n rows, the second one weighted. */
export function packOuterProducts(
  left: usize,
  right: usize,
  n: i32,
  matrix: Sparse,
  weights: usize,
  list: usize,
  count: i32,
): void {
  const width = (count + 3) & ~3;
  clear(left, ((n + 3) & ~3) * width);
  clear(right, ((n + 3) & ~3) * width);
  for (let item = 0; item < count; item++) {
    const k = integer(list, item);
    for (let p = integer(matrix.start, k), end = integer(matrix.start, k + 1); p < end; p++) {
      const i = integer(matrix.index, p);
      const place = (i & ~3) * width + 4 * item + (i & 3);
      put(left, place, get(matrix.value, p));
      put(right, place, get(weights, k) * get(matrix.value, p));
    }
  }
}

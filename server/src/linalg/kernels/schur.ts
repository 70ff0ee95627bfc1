// M_ij += ⟨A_j, X A_i S⁻¹⟩ over the semidefinite blocks. A piece is one constraint's part of one block.
// Each is given as Σ_t u_t v_tᵀ, so that X A_i S⁻¹ = Σ_t (X u_t)(S⁻¹ v_t)ᵀ.
import { at, get, integer, padded, put, Sparse } from './access';
import { multiplyPacked, packStrip, TASK_ROWS } from './product';
import { addRows, CHUNK } from './sparse';
import { addScaled, clear } from './vector';

/** Each entry of each earlier piece straight from the factors. */
export const ENTRYWISE = 0;
/** The product from the factors, once at each position in use. */
export const PARTIAL = 1;
/** The whole product. */
export const FULL = 2;

/** Written by solver/cones/schur-plan.ts, in this order. */
@unmanaged
export class Plan {
  /** The constraint of each piece. A block's pieces are adjacent, in the order of their constraints. */
  constraint: usize;
  /** A row a piece: its positions within the block, and its values, halved on the diagonal. */
  pieces: Sparse;
  firstTerm: usize;
  /** Rows 2t and 2t + 1 are u_t and v_t. */
  terms: Sparse;
  /** The first batch of each task, which owns CHUNK rows of M. */
  firstBatch: usize;
  batches: usize;
  scratch: usize;
  scratchSize: i32;
}

/** Up to CHUNK adjacent pieces of one block. */
@unmanaged
class Batch {
  formula: i32;
  first: i32;
  end: i32;
  /** How many of the block's positions these and the earlier pieces use. */
  used: i32;
  blockFirst: i32;
  n: i32;
  x: usize;
  inverse: usize;
  /** Row and column of each position. */
  positions: usize;
}

/** out = the vector times a dense matrix. */
export function vectorTimes(out: usize, terms: Sparse, row: i32, matrix: usize, n: i32): void {
  const first = integer(terms.start, row);
  const end = integer(terms.start, row + 1);
  const whole = end - first > 2 ? n - (n % CHUNK) : 0;
  clear(out, n);
  for (let j = 0; j < whole; j += CHUNK) addRows(at(out, j), 1, terms, row, at(matrix, j), n);
  for (let k = first; k < end && whole < n; k++) {
    addScaled(
      at(out, whole),
      get(terms.value, k),
      at(matrix, integer(terms.index, k) * n + whole),
      n - whole,
    );
  }
}

/** G_cd + G_dc, where rows 2t and 2t + 1 of `factors` are the two vectors of term t. */
function productEntry(factors: usize, end: usize, n: i32, c: i32, d: i32): f64 {
  let sum: f64 = 0;
  for (let left = factors; left !== end; left = at(left, 2 * n)) {
    sum += get(left, c) * get(left, n + d) + get(left, d) * get(left, n + c);
  }
  return sum;
}

export function addEntrywise(
  row: usize,
  plan: Plan,
  batch: Batch,
  piece: i32,
  factors: usize,
  count: i32,
): void {
  const n = batch.n;
  const end = at(factors, 2 * count * n);
  const positions = batch.positions;
  const constraint = plan.constraint;
  const start = plan.pieces.start;
  const index = plan.pieces.index;
  const value = plan.pieces.value;
  let k = integer(start, batch.blockFirst);
  for (let other = batch.blockFirst; other <= piece; other++) {
    let sum: f64 = 0;
    for (const last = integer(start, other + 1); k < last; k++) {
      const position = at(positions, integer(index, k));
      sum += get(value, k) * productEntry(factors, end, n, load<i32>(position), load<i32>(position, 4));
    }
    const j = integer(constraint, other);
    put(row, j, get(row, j) + sum);
  }
}

/** One lane of `samples`: the symmetrised product at each position in use. */
export function sampleProduct(lane: usize, batch: Batch, factors: usize, count: i32): void {
  const n = batch.n;
  const end = at(factors, 2 * count * n);
  const full = batch.formula === FULL;
  const right = at(end, padded(n) * padded(count));
  const product = at(right, padded(n) * padded(count));
  if (full) {
    for (let i = 0; i < n; i += 4) {
      packStrip(at(end, i * padded(count)), at(factors, i), n - i, count, 1, 2 * n);
      packStrip(at(right, i * padded(count)), at(factors, n + i), n - i, count, 1, 2 * n);
    }
    for (let task = 0; task * TASK_ROWS < n; task++) {
      multiplyPacked(task, 0, product, n, n, n, end, right, count, 1, 0, at(product, n * n));
    }
  }
  const positions = batch.positions;
  for (let p = 0, used = batch.used; p < used; p++) {
    const c = integer(positions, 2 * p);
    const d = integer(positions, 2 * p + 1);
    put(
      lane,
      p * CHUNK,
      full ? get(product, c * n + d) + get(product, d * n + c) : productEntry(factors, end, n, c, d),
    );
  }
}

export function addBatch(m: usize, order: i32, plan: Plan, batch: Batch, scratch: usize): void {
  const n = batch.n;
  const direct = batch.formula === ENTRYWISE;
  const sums = scratch;
  const samples = at(sums, CHUNK);
  const factors = at(samples, direct ? 0 : batch.used * CHUNK);
  if (!direct && batch.end - batch.first < CHUNK) clear(samples, batch.used * CHUNK);
  for (let piece = batch.first; piece < batch.end; piece++) {
    const first = integer(plan.firstTerm, piece);
    const count = integer(plan.firstTerm, piece + 1) - first;
    for (let t = 0; t < 2 * count; t++) {
      vectorTimes(at(factors, t * n), plan.terms, 2 * first + t, t & 1 ? batch.inverse : batch.x, n);
    }
    if (direct)
      addEntrywise(at(m, integer(plan.constraint, piece) * order), plan, batch, piece, factors, count);
    else sampleProduct(at(samples, piece - batch.first), batch, factors, count);
  }
  for (let other = batch.blockFirst; !direct && other < batch.end; other++) {
    clear(sums, CHUNK);
    addRows(sums, 1, plan.pieces, other, samples, CHUNK);
    const column = at(m, integer(plan.constraint, other));
    for (let piece = max(other, batch.first); piece < batch.end; piece++) {
      const i = integer(plan.constraint, piece) * order;
      put(column, i, get(column, i) + get(sums, piece - batch.first));
    }
  }
}

/** Overwrites the lower triangle of the task's rows of M. */
export function schurRows(task: i32, thread: i32, m: usize, order: i32, plan: Plan): void {
  for (let i = task * CHUNK; i < min(order, (task + 1) * CHUNK); i++) clear(at(m, i * order), i + 1);
  const scratch = at(plan.scratch, thread * plan.scratchSize);
  for (let k = integer(plan.firstBatch, task); k < integer(plan.firstBatch, task + 1); k++) {
    addBatch(m, order, plan, changetype<Batch>(plan.batches + usize(k) * offsetof<Batch>()), scratch);
  }
}

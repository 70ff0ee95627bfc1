import { reshape, SCALAR, seek, type Affine, type Shape } from './affine';
import { leastCommonMultiple, over, price, times, wordsOf, type Integer } from './integer';
import type { Budget } from './limits';
import { Terms } from './terms';

// Sums and rearrangements. Shapes are the caller's to check.

export function negate(a: Affine): Affine {
  const { value } = a;
  const negated =
    value instanceof Float64Array ? value.map((term) => -term) : (value as Integer[]).map((term) => -term);
  return { ...a, value: negated };
}

export interface Part {
  readonly matrix: Affine;
  readonly negated?: boolean;
  /** The position in the result of its top left entry. */
  readonly corner?: number;
}

/** A part's next term, and the position in the result where that goes. */
interface Cursor {
  readonly matrix: Affine;
  readonly factor: Integer;
  readonly corner: number;
  term: number;
  target: number;
}

/** Adds up matrices that are placed within a larger one, merging their terms through a heap. */
export function overlay(shape: Shape, parts: readonly Part[], budget: Budget): Affine {
  let denominator: Integer = 1;
  let count = 0;
  for (const { matrix } of parts) {
    denominator = leastCommonMultiple(denominator, matrix.denominator);
    count += matrix.value.length;
    if (typeof denominator === 'bigint') budget.spend(price(wordsOf(denominator), 1));
  }
  const targetOf = ({ position, columns }: Affine, term: number): number =>
    columns === shape.columns
      ? position[term]
      : position[term] + Math.floor(position[term] / columns) * (shape.columns - columns);
  const heap: Cursor[] = [];
  for (const { matrix, negated, corner = 0 } of parts) {
    if (matrix.value.length === 0) continue;
    const factor = over(denominator, matrix.denominator);
    budget.spend(matrix.value.length * price(matrix.words, wordsOf(factor)));
    heap.push({
      matrix,
      factor: negated ? -factor : factor,
      corner,
      term: 0,
      target: corner + targetOf(matrix, 0),
    });
  }
  if (heap.some(({ target }, k) => k > 0 && target < heap[k - 1].target))
    heap.sort((a, b) => a.target - b.target);
  const terms = new Terms(shape, count);
  while (heap.length > 0) {
    const cursor = heap[0];
    const { matrix, factor, target } = cursor;
    const { position, variable, value } = matrix;
    const entry = position[cursor.term];
    let k = cursor.term;
    for (; k < value.length && position[k] === entry; k++)
      terms.add(target, variable[k], times(value[k], factor));
    cursor.term = k;
    if (k < value.length) cursor.target = cursor.corner + targetOf(matrix, k);
    sink(heap, k < value.length ? cursor : (heap.pop() as Cursor));
  }
  return terms.finish(denominator);
}

/** Puts a cursor in place of the heap's top. */
function sink(heap: Cursor[], cursor: Cursor): void {
  let at = 0;
  for (let child = 1; child < heap.length; child = 2 * at + 1) {
    if (child + 1 < heap.length && heap[child + 1].target < heap[child].target) child++;
    if (heap[child].target >= cursor.target) break;
    heap[at] = heap[child];
    at = child;
  }
  if (heap.length > 0) heap[at] = cursor;
}

export function subtract(a: Affine, b: Affine, budget: Budget): Affine {
  return b.value.length === 0 ? a : overlay(a, [{ matrix: a }, { matrix: b, negated: true }], budget);
}

/** Puts matrices of one width below each other. */
export function stack(matrices: readonly Affine[], budget: Budget): Affine {
  const { columns } = matrices[0];
  let rows = 0;
  const parts = matrices.map((matrix) => ({
    matrix,
    corner: ((rows += matrix.rows) - matrix.rows) * columns,
  }));
  return overlay({ rows, columns }, parts, budget);
}

/** Sends each entry to the position that `place` gives, or drops it for −1. Their order must not change. */
export function rearrange(a: Affine, shape: Shape, place: (row: number, column: number) => number): Affine {
  const { position, variable, value, columns } = a;
  const terms = new Terms(shape, value.length);
  for (let k = 0; k < value.length; k++) {
    const row = Math.floor(position[k] / columns);
    const target = place(row, position[k] - row * columns);
    if (target >= 0) terms.add(target, variable[k], value[k]);
  }
  return terms.finish(a.denominator);
}

export function transpose(a: Affine): Affine {
  const { position, variable, value, rows, columns } = a;
  const shape = { rows: columns, columns: rows };
  if (rows === 1 || columns === 1) return reshape(a, shape);
  // Each column's terms as a linked list, counting from 1.
  const heads = new Int32Array(columns);
  const next = new Int32Array(value.length);
  const used: number[] = [];
  for (let k = value.length - 1; k >= 0; k--) {
    const column = position[k] % columns;
    if ((next[k] = heads[column]) === 0) used.push(column);
    heads[column] = k + 1;
  }
  const terms = new Terms(shape, value.length);
  for (const column of used.sort((i, j) => i - j)) {
    for (let k = heads[column] - 1; k >= 0; k = next[k] - 1) {
      terms.add(column * rows + (position[k] - column) / columns, variable[k], value[k]);
    }
  }
  return terms.finish(a.denominator);
}

export function asColumn(a: Affine): Affine {
  return reshape(a, { rows: a.rows * a.columns, columns: 1 });
}

export function sumOfEntries(a: Affine): Affine {
  return rearrange(a, SCALAR, () => 0);
}

/** The matrix whose entry at each position is that of `a` at the position `source` gives. */
export function gather(a: Affine, shape: Shape, source: (position: number) => number): Affine {
  const { position, variable, value } = a;
  const count = shape.rows * shape.columns;
  const terms = new Terms(shape, count);
  for (let target = 0; target < count; target++) {
    const from = source(target);
    for (let k = seek(a, from); k < value.length && position[k] === from; k++)
      terms.add(target, variable[k], value[k]);
  }
  return terms.finish(a.denominator);
}

export function identity(shape: Shape): Affine {
  const count = Math.min(shape.rows, shape.columns);
  const terms = new Terms(shape, count);
  for (let k = 0; k < count; k++) terms.add(k * (shape.columns + 1), 0, 1);
  return terms.finish(1);
}

export function zeros(shape: Shape): Affine {
  return new Terms(shape).finish(1);
}

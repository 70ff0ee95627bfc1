import { divider, type Integer } from './integer';
import { requireWithin } from './limits';

export interface Shape {
  readonly rows: number;
  readonly columns: number;
}

/** A plain array where it is short or holds BigInts, and otherwise a typed one. */
export interface List<T> extends ArrayLike<T>, Iterable<T> {
  every(test: (item: T) => boolean): boolean;
  forEach(visit: (item: T, index: number) => void): void;
}

/**
 * A sparse matrix of affine functions, held exactly. Term k adds value[k] / denominator times a variable to
 * the entry at position[k] = row × columns + column. Variable 0 is the constant 1, and variable i is x[i − 1].
 * Terms are nonzero and ordered by position, and no entry has a variable twice.
 * One denominator for the whole matrix keeps greatest common divisors out of every inner loop.
 */
export interface Affine extends Shape {
  readonly position: List<number>;
  readonly variable: List<number>;
  readonly value: List<Integer>;
  readonly denominator: Integer;
  /** The 64-bit words of its longest BigInt, by which work on it is charged; 0 if it has none. */
  readonly words: number;
  readonly constant: boolean;
}

export const SCALAR: Shape = { rows: 1, columns: 1 };

export const isScalar = ({ rows, columns }: Shape): boolean => rows === 1 && columns === 1;
export const isVector = ({ rows, columns }: Shape): boolean => rows === 1 || columns === 1;
export const sameShape = (a: Shape, b: Shape): boolean => a.rows === b.rows && a.columns === b.columns;
export const describeShape = ({ rows, columns }: Shape): string => `${rows} × ${columns}`;

export function requireShape({ rows, columns }: Shape, coefficients = 0): void {
  requireWithin('matrixEntries', rows * columns, 'entries in one matrix');
  requireWithin('coefficients', coefficients, 'nonzero coefficients in one matrix');
}

/** The same terms at the same positions, read in another shape. */
export function reshape(a: Affine, { rows, columns }: Shape): Affine {
  const { position, variable, value, denominator, words, constant } = a;
  return { rows, columns, position, variable, value, denominator, words, constant };
}

/** The first term at or after a position. */
export function seek({ position }: Affine, target: number): number {
  let low = 0;
  let high = position.length;
  // In a full matrix of single terms, which is the usual case, a term's index is its position.
  if (target < high && position[target] === target && (target === 0 || position[target - 1] < target))
    return target;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (position[middle] < target) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The first term from k on that lies at or after a position, where that is near. */
export function skipTo({ position }: Affine, k: number, target: number): number {
  while (k < position.length && position[k] < target) k++;
  return k;
}

let counting = new Int32Array(0);
let units = new Float64Array(0);

/** Every entry is 1 times a variable, or is 1. All such matrices share their positions and values. */
export function full(shape: Shape, variable?: Int32Array): Affine {
  const { rows, columns } = shape;
  const count = rows * columns;
  requireShape(shape, count);
  if (count > counting.length) {
    counting = new Int32Array(count);
    for (let k = 0; k < count; k++) counting[k] = k;
    units = new Float64Array(count).fill(1);
  }
  const [position, value] = [counting.subarray(0, count), units.subarray(0, count)];
  return {
    rows,
    columns,
    position,
    variable: variable ?? new Int32Array(count),
    value,
    denominator: 1,
    words: 0,
    constant: !variable,
  };
}

/** A constant matrix in doubles, row by row. */
export function toDoubles(a: Affine): Float64Array {
  const divide = divider(a.denominator);
  const doubles = new Float64Array(a.rows * a.columns);
  a.value.forEach((value, k) => (doubles[a.position[k]] = divide(value)));
  return doubles;
}

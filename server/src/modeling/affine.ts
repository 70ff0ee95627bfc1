import {
  bitLength,
  divider,
  plus,
  powerOfTen,
  readDecimal,
  times,
  type Decimal,
  type Integer,
} from './integer';
import { requireWithin } from './limits';

export interface Shape {
  readonly rows: number;
  readonly columns: number;
}

/**
 * A sparse matrix of affine functions, held exactly. Term k adds value[k] / denominator times a variable to
 * the entry at position[k] = row × columns + column. Variable 0 is the constant 1, and variable i is x[i − 1].
 * Terms are nonzero and ordered by position, and no entry has a variable twice.
 * One denominator for the whole matrix keeps greatest common divisors out of every inner loop.
 */
export interface Affine extends Shape {
  readonly position: Int32Array;
  readonly variable: Int32Array;
  readonly value: readonly Integer[];
  readonly denominator: Integer;
  /** The 64-bit words of its longest BigInt, by which work on it is charged; 0 if it has none. */
  readonly words: number;
}

export const isScalar = ({ rows, columns }: Shape): boolean => rows === 1 && columns === 1;
export const isVector = ({ rows, columns }: Shape): boolean => rows === 1 || columns === 1;
export const sameShape = (a: Shape, b: Shape): boolean => a.rows === b.rows && a.columns === b.columns;
export const isConstant = (a: Affine): boolean => a.variable.every((variable) => variable === 0);
export const describeShape = ({ rows, columns }: Shape): string => `${rows} × ${columns}`;

export function requireShape(rows: number, columns: number, coefficients = 0): void {
  requireWithin('matrixEntries', rows * columns, 'entries in one matrix');
  requireWithin('coefficients', coefficients, 'nonzero coefficients in one matrix');
}

/** The first term at or after a position. */
export function seek({ position }: Affine, target: number): number {
  // In a full matrix of single terms, which is the usual case, a term's index is its position.
  if (position[target] === target && (target === 0 || position[target - 1] < target)) return target;
  let low = 0;
  for (let high = position.length; low < high;) {
    const middle = (low + high) >> 1;
    if (position[middle] < target) low = middle + 1;
    else high = middle;
  }
  return low;
}

function grown(array: Int32Array, length: number): Int32Array {
  const larger = new Int32Array(Math.max(length, 2 * array.length));
  larger.set(array);
  return larger;
}

/** Where each variable was last put. Stale contents are harmless, since each use is checked. */
let slots: Int32Array = new Int32Array(0);

/** Gathers terms in any order. Flushing after each row keeps a large product's unmerged terms few. */
export class Terms {
  private position: Int32Array;
  private variable: Int32Array;
  private readonly value: Integer[] = [];
  private count = 0;
  private flushed = 0;

  constructor(
    private readonly rows: number,
    private readonly columns: number,
    expected = 4,
  ) {
    requireShape(rows, columns, expected);
    this.position = new Int32Array(expected);
    this.variable = new Int32Array(expected);
  }

  add(position: number, variable: number, value: Integer): void {
    const at = this.count++;
    if (at === this.position.length) {
      requireShape(this.rows, this.columns, Math.ceil(at / 2));
      this.position = grown(this.position, at + 1);
      this.variable = grown(this.variable, at + 1);
    }
    this.position[at] = position;
    this.variable[at] = variable;
    this.value[at] = value;
  }

  /** Sorts and merges the terms added since the last flush. Later ones must have later positions. */
  flush(): void {
    this.sort();
    const { position, variable, value, count } = this;
    let end = this.flushed;
    for (let k = end; k < count;) {
      const [first, entry] = [end, position[k]];
      for (; k < count && position[k] === entry; k++) {
        const index = variable[k];
        if (index >= slots.length) slots = grown(slots, index + 1);
        const slot = slots[index];
        if (slot >= first && slot < end && variable[slot] === index) {
          value[slot] = plus(value[slot], value[k]);
        } else {
          slots[index] = end;
          variable[end] = index;
          value[end++] = value[k];
        }
      }
      const merged = end;
      end = first;
      for (let slot = first; slot < merged; slot++) {
        if (value[slot] === 0) continue;
        position[end] = entry;
        variable[end] = variable[slot];
        value[end++] = value[slot];
      }
    }
    this.count = this.flushed = end;
    requireShape(this.rows, this.columns, end);
  }

  finish(denominator: Integer): Affine {
    this.flush();
    const { rows, columns, count, value } = this;
    value.length = count;
    let [high, low] = [BigInt(denominator), 0n];
    for (const term of value) {
      if (typeof term === 'number') continue;
      if (term > high) high = term;
      else if (term < low) low = term;
    }
    const bits = high - low > Number.MAX_SAFE_INTEGER ? bitLength(high - low) : 0;
    requireWithin('digits', Math.floor(bits * Math.log10(2)), 'digits for an exact number');
    const cut = (array: Int32Array): Int32Array => (array.length === count ? array : array.slice(0, count));
    const [position, variable] = [cut(this.position), cut(this.variable)];
    return { rows, columns, position, variable, value, denominator, words: Math.ceil(bits / 64) };
  }

  private sort(): void {
    const { flushed, count } = this;
    let k = flushed + 1;
    while (k < count && this.position[k - 1] <= this.position[k]) k++;
    if (k >= count) return;
    const position = this.position.slice(flushed, count);
    const variable = this.variable.slice(flushed, count);
    const value = this.value.slice(flushed, count);
    const order = stableOrder(position);
    for (k = 0; k < order.length; k++) {
      this.position[flushed + k] = position[order[k]];
      this.variable[flushed + k] = variable[order[k]];
      this.value[flushed + k] = value[order[k]];
    }
  }
}

/** The indices of `keys` in ascending order of key: by counting where the keys lie close together. */
function stableOrder(keys: Int32Array): Int32Array {
  const count = keys.length;
  const order = new Int32Array(count);
  let [low, high] = [keys[0], keys[0]];
  for (let k = 1; k < count; k++) {
    if (keys[k] < low) low = keys[k];
    else if (keys[k] > high) high = keys[k];
  }
  if (high - low > 8 * count) {
    const packed = new Float64Array(count);
    for (let k = 0; k < count; k++) packed[k] = keys[k] * count + k;
    packed.sort();
    for (let k = 0; k < count; k++) order[k] = packed[k] % count;
    return order;
  }
  const next = new Int32Array(high - low + 2);
  for (let k = 0; k < count; k++) next[keys[k] - low + 1]++;
  for (let key = 1; key < next.length; key++) next[key] += next[key - 1];
  for (let k = 0; k < count; k++) order[next[keys[k] - low]++] = k;
  return order;
}

/** value / denominator times one variable, or times 1. */
export function scalar(value: Integer, denominator: Integer = 1, variable = 0): Affine {
  const terms = new Terms(1, 1, 1);
  terms.add(0, variable, value);
  return terms.finish(denominator);
}

/** The constant matrix that has these numbers at these positions. */
export function fromDecimals(
  shape: Shape,
  positions: readonly number[],
  numbers: readonly Decimal[],
): Affine {
  const places = numbers.reduce((most, { exponent }) => Math.max(most, -exponent), 0);
  const terms = new Terms(shape.rows, shape.columns, numbers.length);
  numbers.forEach(({ digits, exponent }, k) =>
    terms.add(positions[k], 0, times(digits, powerOfTen(exponent + places))),
  );
  return terms.finish(powerOfTen(places));
}

export function literal(text: string): Affine {
  return fromDecimals({ rows: 1, columns: 1 }, [0], [readDecimal(text)]);
}

/** A constant matrix in doubles, row by row. */
export function toDoubles(a: Affine): Float64Array {
  requireShape(a.rows, a.columns, a.rows * a.columns);
  const divide = divider(a.denominator);
  const doubles = new Float64Array(a.rows * a.columns);
  a.value.forEach((value, k) => (doubles[a.position[k]] = divide(value)));
  return doubles;
}

import { requireShape, SCALAR, type Affine, type List, type Shape } from './affine';
import { plus, powerOfTen, price, readDecimal, times, wordsOf, type Integer } from './integer';
import { MODEL_LIMITS, requireWithin } from './limits';

interface Buffers {
  readonly position: Int32Array;
  readonly variable: Int32Array;
  readonly value: Float64Array;
}

function allocate(capacity: number): Buffers {
  return {
    position: new Int32Array(capacity),
    variable: new Int32Array(capacity),
    value: new Float64Array(capacity),
  };
}

/** Most matrices are small. They are built here and then copied out. */
const SCRATCH = allocate(1024);
/** Up to this length a plain array is cheaper to make than a typed one. */
const SHORT = 8;
/** Where each variable was last put. Stale contents are harmless, since each use is checked. */
let slots = new Int32Array(1024);

/** Builds a matrix from terms that arrive in order of position. Finish one before starting the next. */
export class Terms {
  private buffers: Buffers;
  /** Takes over from the buffer of values at the first BigInt. */
  private long: Integer[] | null = null;
  private count = 0;
  /** The entry being filled, its first term, and whether any of its terms added up to zero. */
  private entry = -1;
  private first = 0;
  private cancelled = false;

  /** Room that is expected but never used costs nothing, whereas growing is slow. */
  constructor(
    private readonly shape: Shape,
    expected = 0,
  ) {
    requireShape(shape);
    this.buffers =
      expected > SCRATCH.value.length ? allocate(Math.min(expected, MODEL_LIMITS.coefficients)) : SCRATCH;
  }

  add(position: number, variable: number, value: Integer): void {
    if (position !== this.entry) this.open(position);
    if (variable >= slots.length) growSlots(variable);
    let slot = slots[variable];
    if (slot >= this.first && slot < this.count && this.buffers.variable[slot] === variable) {
      value = plus(this.long ? this.long[slot] : this.buffers.value[slot], value);
    } else {
      if (this.count === this.buffers.position.length) this.grow();
      slots[variable] = slot = this.count++;
      this.buffers.position[slot] = position;
      this.buffers.variable[slot] = variable;
    }
    if (value === 0) this.cancelled = true;
    if (this.long) this.long[slot] = value;
    else if (typeof value === 'number') this.buffers.value[slot] = value;
    else (this.long = Array.from<Integer>(this.buffers.value.subarray(0, this.count)))[slot] = value;
  }

  finish(denominator: Integer): Affine {
    this.open(-1);
    const { count, long, buffers } = this;
    const keep = (array: Int32Array | Float64Array): List<number> => {
      if (count > SHORT)
        return buffers === SCRATCH || 4 * count < array.length
          ? array.slice(0, count)
          : array.subarray(0, count);
      const short = new Array<number>(count);
      for (let k = 0; k < count; k++) short[k] = array[k];
      return short;
    };
    let constant = true;
    for (let k = 0; k < count && constant; k++) constant = buffers.variable[k] === 0;
    if (long) long.length = count;
    return {
      rows: this.shape.rows,
      columns: this.shape.columns,
      position: keep(buffers.position),
      variable: keep(buffers.variable),
      value: long ?? keep(buffers.value),
      denominator,
      words: Math.max(wordsOf(denominator), long ? wordsOf(largest(long)) : 0),
      constant,
    };
  }

  private open(entry: number): void {
    if (this.cancelled) this.dropZeros();
    this.entry = entry;
    this.first = this.count;
  }

  private dropZeros(): void {
    const { variable } = this.buffers;
    const value: { [slot: number]: Integer } = this.long ?? this.buffers.value;
    let kept = this.first;
    for (let slot = kept; slot < this.count; slot++) {
      if (value[slot] === 0) continue;
      variable[kept] = variable[slot];
      value[kept++] = value[slot];
    }
    this.count = kept;
    this.cancelled = false;
  }

  private grow(): void {
    const { position, variable, value } = this.buffers;
    requireShape(this.shape, this.count + 1);
    this.buffers = allocate(Math.min(4 * this.count, MODEL_LIMITS.coefficients));
    this.buffers.position.set(position);
    this.buffers.variable.set(variable);
    this.buffers.value.set(value);
  }
}

function growSlots(variable: number): void {
  const larger = new Int32Array(4 * variable);
  larger.set(slots);
  slots = larger;
}

function largest(values: readonly Integer[]): bigint {
  let [high, low] = [0n, 0n];
  for (let k = 0; k < values.length; k++) {
    const value = values[k];
    if (typeof value === 'number') continue;
    if (value > high) high = value;
    else if (value < low) low = value;
  }
  return high > -low ? high : low;
}

/** value / denominator times one variable, or times 1. */
export function scalar(value: Integer, denominator: Integer = 1, variable = 0): Affine {
  const terms = new Terms(SCALAR);
  terms.add(0, variable, value);
  return terms.finish(denominator);
}

/** Gathers the entries of a constant matrix in any order. Those at one position add up. */
export class Constants {
  private readonly positions: number[] = [];
  private readonly digits: Integer[] = [];
  private readonly exponents: number[] = [];
  private places = 0;
  private ordered = true;

  /** Adds digits × 10^exponent. */
  add(position: number, digits: Integer, exponent = 0): void {
    const { length } = this.positions;
    if (length > 0 && this.positions[length - 1] > position) this.ordered = false;
    if (-exponent > this.places) this.places = -exponent;
    this.positions.push(position);
    this.digits.push(digits);
    this.exponents.push(exponent);
  }

  /** Adds a literal such as `-1.25e-3`, exactly. */
  read(position: number, text: string, start = 0, end = text.length): void {
    const { digits, exponent } = readDecimal(text, start, end);
    if (digits !== 0) this.add(position, digits, exponent);
  }

  finish(shape: Shape, denominator: Integer = 1): Affine {
    const { positions, digits, exponents, places } = this;
    const longest = wordsOf(powerOfTen(places));
    requireWithin('steps', positions.length * price(longest, 0), 'steps to give its numbers one denominator');
    const order = this.ordered ? null : [...positions.keys()].sort((k, l) => positions[k] - positions[l]);
    const terms = new Terms(shape, positions.length);
    for (let next = 0; next < positions.length; next++) {
      const k = order ? order[next] : next;
      terms.add(positions[k], 0, times(digits[k], powerOfTen(exponents[k] + places)));
    }
    return terms.finish(times(denominator, powerOfTen(places)));
  }
}

export function literal(text: string): Affine {
  const { digits, exponent } = readDecimal(text);
  return exponent < 0 ? scalar(digits, powerOfTen(-exponent)) : scalar(times(digits, powerOfTen(exponent)));
}

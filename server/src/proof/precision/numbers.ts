import type { Arithmetic } from '../../solver/space';
import { bitLength } from '../checker/integers';

/** One precision: numbers N, and flat vectors V of them. */
export interface Numbers<N, V> extends Arithmetic<N> {
  readonly bits: number;
  /** Estimated nanoseconds for one term of a dot product, and for a lone operation. */
  readonly termCost: number;
  readonly callCost: number;
  sqrt(value: N): N;
  /** value · 2^−point. */
  fromFixed(value: bigint, point: number): N;
  /** value · 2^point. */
  toFixed(value: N, point: number): bigint;
  vector(length: number): V;
  lengthOf(vector: V): number;
  get(vector: V, index: number): N;
  set(vector: V, index: number, value: N): void;
  /** Of `count` consecutive entries of each. */
  dot(a: V, aStart: number, b: V, bStart: number, count: number): N;
  /** out = Σ factor · vector, entry by entry, so `out` may be one of the vectors. */
  combine(out: V, terms: readonly (readonly [N, V])[]): void;
}

/** value · 2^exponent in two halves, since 2^exponent alone may be out of a double's range. */
export function scaled(value: number, exponent: number): number {
  const half = Math.trunc(exponent / 2);
  return value * 2 ** half * 2 ** (exponent - half);
}

export function fixedToDouble(value: bigint, point: number): number {
  const rough = Number(value);
  if (Number.isFinite(rough)) return scaled(rough, -point);
  const dropped = bitLength(value) - 64;
  return scaled(Number(value >> BigInt(dropped)), dropped - point);
}

export function doubleToFixed(value: number, point: number): bigint {
  if (value === 0) return 0n;
  const shift = 54 - Math.floor(Math.log2(Math.abs(value)));
  return BigInt(Math.round(scaled(value, shift))) << BigInt(point - shift);
}

/** log₂ |value|, for an integer of any size. */
export function log2(value: bigint): number {
  const length = bitLength(value);
  return length + Math.log2(Math.abs(fixedToDouble(value, length)));
}

export const DOUBLES: Numbers<number, Float64Array> = {
  bits: 53,
  termCost: 1.2,
  callCost: 20,
  from: (value) => value,
  toNumber: (value) => value,
  add: (a, b) => a + b,
  subtract: (a, b) => a - b,
  multiply: (a, b) => a * b,
  divide: (a, b) => a / b,
  sqrt: Math.sqrt,
  fromFixed: fixedToDouble,
  toFixed: doubleToFixed,
  vector: (length) => new Float64Array(length),
  lengthOf: (vector) => vector.length,
  get: (vector, index) => vector[index],
  set(vector, index, value) {
    vector[index] = value;
  },
  dot(a, aStart, b, bStart, count) {
    let sum = 0;
    for (let k = 0; k < count; k++) sum += a[aStart + k] * b[bStart + k];
    return sum;
  },
  combine(out, terms) {
    for (let k = 0; k < out.length; k++) {
      let sum = 0;
      for (let t = 0; t < terms.length; t++) sum += terms[t][0] * terms[t][1][k];
      out[k] = sum;
    }
  },
};

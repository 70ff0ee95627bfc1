import { bitLength } from '../checker/integers';
import { doubleToFixed, scaled, type Numbers } from './numbers';

/** The unevaluated sum of two doubles, with `low` below the last place of `high`. */
interface Pair {
  readonly high: number;
  readonly low: number;
}

/** Multiplying by 2²⁷ + 1 splits a double into halves whose products are exact (Dekker). */
const SPLITTER = 134217729;

/** a · b − product, exactly, where `product` is the rounded a · b. */
function productError(a: number, b: number, product: number): number {
  const aHigh = SPLITTER * a - (SPLITTER * a - a);
  const bHigh = SPLITTER * b - (SPLITTER * b - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

/** a + b − sum, exactly, where `sum` is the rounded a + b (Knuth). */
function sumError(a: number, b: number, sum: number): number {
  const shifted = sum - a;
  return a - (sum - shifted) + (b - shifted);
}

function pair(large: number, small: number): Pair {
  const high = large + small;
  return { high, low: sumError(large, small, high) };
}

function subtract(a: Pair, b: Pair): Pair {
  const sum = a.high - b.high;
  return pair(sum, sumError(a.high, -b.high, sum) + (a.low - b.low));
}

function multiply(a: Pair, b: Pair): Pair {
  const product = a.high * b.high;
  return pair(product, productError(a.high, b.high, product) + (a.high * b.low + a.low * b.high));
}

/** A vector holds each number's two parts side by side. */
export const DOUBLE_DOUBLES: Numbers<Pair, Float64Array> = {
  bits: 104,
  termCost: 5,
  callCost: 35,
  from: (value) => pair(value, 0),
  toNumber: (value) => value.high,
  add: (a, b) => subtract(a, { high: -b.high, low: -b.low }),
  subtract,
  multiply,
  divide(a, b) {
    const first = a.high / b.high;
    return pair(first, subtract(a, multiply(pair(first, 0), b)).high / b.high);
  },
  sqrt(value) {
    const first = pair(Math.sqrt(value.high), 0);
    return pair(first.high, subtract(value, multiply(first, first)).high / (2 * first.high));
  },
  fromFixed(value, point) {
    const dropped = Math.max(0, bitLength(value) - 128);
    const kept = value >> BigInt(dropped);
    const high = Number(kept);
    return pair(scaled(high, dropped - point), scaled(Number(kept - BigInt(high)), dropped - point));
  },
  toFixed: (value, point) => doubleToFixed(value.high, point) + doubleToFixed(value.low, point),
  vector: (length) => new Float64Array(2 * length),
  lengthOf: (vector) => vector.length / 2,
  get: (vector, index) => ({ high: vector[2 * index], low: vector[2 * index + 1] }),
  set(vector, index, value) {
    vector[2 * index] = value.high;
    vector[2 * index + 1] = value.low;
  },
  dot(a, aStart, b, bStart, count) {
    let high = 0;
    let low = 0;
    for (let i = 2 * aStart, j = 2 * bStart, end = i + 2 * count; i < end; i += 2, j += 2) {
      const product = a[i] * b[j];
      const sum = high + product;
      low +=
        sumError(high, product, sum) +
        productError(a[i], b[j], product) +
        (a[i] * b[j + 1] + a[i + 1] * b[j]);
      high = sum;
    }
    return pair(high, low);
  },
  combine(out, terms) {
    for (let k = 0; k < out.length; k += 2) {
      let high = 0;
      let low = 0;
      for (let t = 0; t < terms.length; t++) {
        const factor = terms[t][0];
        const vector = terms[t][1];
        const product = factor.high * vector[k];
        const sum = high + product;
        low += sumError(high, product, sum) + productError(factor.high, vector[k], product);
        low += factor.high * vector[k + 1] + factor.low * vector[k];
        high = sum;
      }
      out[k] = high + low;
      out[k + 1] = sumError(high, low, out[k]);
    }
  },
};

import { bitLength, productCost } from '../checker/integers';
import { doubleToFixed, fixedToDouble, type Numbers } from './numbers';

function integerRoot(value: bigint): bigint {
  if (value <= 0n) return 0n;
  const half = bitLength(value) >> 1;
  let root = doubleToFixed(Math.sqrt(fixedToDouble(value, 2 * half)), half) + 1n;
  for (let correct = 48; correct < half + 8; correct *= 2) root = (root + value / root) >> 1n;
  return root;
}

/**
 * Integers that count units of 2^−bits. The embedding keeps its iterates bounded, so no exponent is needed,
 * and a dot product is summed exactly and rounded once.
 */
export function fixedPoint(bits: number): Numbers<bigint, bigint[]> {
  const shift = BigInt(bits);
  return {
    bits,
    termCost: productCost(bits),
    callCost: 3 * productCost(bits),
    from: (value) => doubleToFixed(value, bits),
    toNumber: (value) => fixedToDouble(value, bits),
    add: (a, b) => a + b,
    subtract: (a, b) => a - b,
    multiply: (a, b) => (a * b) >> shift,
    divide: (a, b) => (a << shift) / (b || 1n),
    sqrt: (value) => integerRoot(value << shift),
    fromFixed: (value, point) => value << BigInt(bits - point),
    toFixed: (value, point) => value << BigInt(point - bits),
    vector: (length) => new Array<bigint>(length).fill(0n),
    lengthOf: (vector) => vector.length,
    get: (vector, index) => vector[index],
    set(vector, index, value) {
      vector[index] = value;
    },
    dot(a, aStart, b, bStart, count) {
      let sum = 0n;
      for (let k = 0; k < count; k++) sum += a[aStart + k] * b[bStart + k];
      return sum >> shift;
    },
    combine(out, terms) {
      for (let k = 0; k < out.length; k++) {
        let sum = 0n;
        for (let t = 0; t < terms.length; t++) sum += terms[t][0] * terms[t][1][k];
        out[k] = sum >> shift;
      }
    },
  };
}

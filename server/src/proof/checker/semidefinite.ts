import { abs, addTo, bitLength, primitive, productCost, type Spend, type Vector } from './integers';

/** A symmetric matrix of order n as a vector: entry (i, j) with i ≤ j is at i · n + j. */
export type Symmetric = Vector;

export function positionOf(i: number, j: number, n: number): number {
  return i <= j ? i * n + j : j * n + i;
}

/** The rows of a matrix that has n of them, from its columns. */
export function transpose(columns: readonly Vector[], n: number): Vector[] {
  const rows = Array.from({ length: n }, (): Vector => new Map());
  columns.forEach((column, k) => column.forEach((value, i) => rows[i].set(k, value)));
  return rows;
}

/** VᵀMV, for a V with `order` columns that is given by its rows. */
export function congruence(M: Symmetric, V: readonly Vector[], order: number): Symmetric {
  const n = V.length;
  const MV = new Map<number, Vector>();
  const addRow = (i: number, j: number, value: bigint): void => {
    const row = MV.get(i) ?? new Map<number, bigint>();
    MV.set(i, row);
    for (const [k, v] of V[j]) addTo(row, k, value * v);
  };
  for (const [position, value] of M) {
    const [i, j] = [Math.floor(position / n), position % n];
    addRow(i, j, value);
    if (i !== j) addRow(j, i, value);
  }
  const result: Symmetric = new Map();
  for (const [i, row] of MV) {
    for (const [k, v] of V[i]) for (const [l, w] of row) if (k <= l) addTo(result, k * order + l, v * w);
  }
  return result;
}

/** A basis of the kernel if the matrix is positive semidefinite, and otherwise null. */
export function semidefiniteKernel(M: Symmetric, n: number, spend: Spend): Vector[] | null {
  const kernel: Vector[] = [];
  for (const rows of connectedParts(M, n)) {
    spend(50 * rows.length ** 2);
    const part = rows.map((i) => rows.map((j) => M.get(positionOf(i, j, n)) ?? 0n));
    const vectors = rows.length > SMALL && isClearlyDefinite(part, spend) ? [] : eliminate(part, spend);
    if (!vectors) return null;
    for (const vector of vectors) {
      kernel.push(primitive(new Map(vector.flatMap((value, k) => (value === 0n ? [] : [[rows[k], value]])))));
    }
  }
  return kernel;
}

function connectedParts(M: Symmetric, n: number): number[][] {
  const neighbours = Array.from({ length: n }, (): number[] => []);
  for (const position of M.keys()) {
    const [i, j] = [Math.floor(position / n), position % n];
    neighbours[i].push(j);
    neighbours[j].push(i);
  }
  const seen = new Uint8Array(n);
  const parts: number[][] = [];
  for (let first = 0; first < n; first++) {
    if (seen[first]) continue;
    const part = new Set([first]);
    for (const i of part) {
      seen[i] = 1;
      for (const j of neighbours[i]) part.add(j);
    }
    parts.push([...part].sort((a, b) => a - b));
  }
  return parts;
}

/** Bareiss's elimination on the upper triangle. No pivot may be negative, and a zero one needs a zero row. */
function eliminate(A: bigint[][], spend: Spend): bigint[][] | null {
  const n = A.length;
  let previous = 1n;
  for (let k = 0; k < n; k++) {
    const pivot = A[k][k];
    if (pivot < 0n || (pivot === 0n && A[k].some((value, j) => j > k && value !== 0n))) return null;
    if (pivot === 0n) continue;
    const cost = 4 * productCost(bitLength(pivot));
    for (let i = k + 1; i < n; i++) {
      spend((n - i) * cost);
      for (let j = i; j < n; j++) A[i][j] = (pivot * A[i][j] - A[k][i] * A[k][j]) / previous;
    }
    previous = pivot;
  }
  // The last pivot is a determinant, so by Cramer's rule these divisions are exact.
  return A.flatMap((row, free) => {
    if (row[free] !== 0n) return [];
    spend(free * free * productCost(bitLength(previous)));
    const vector = row.map((_, j) => (j === free ? previous : 0n));
    for (let k = free - 1; k >= 0; k--) {
      if (A[k][k] === 0n) continue;
      let sum = 0n;
      for (let j = k + 1; j <= free; j++) sum += A[k][j] * vector[j];
      vector[k] = -sum / A[k][k];
    }
    return [vector];
  });
}

/** Up to this order, elimination is as quick as the shortcut. */
const SMALL = 8;
const FACTOR_BITS = 50;
const SHIFT = 2 ** -34;

/**
 * A shortcut, as elimination's numbers grow with every row: DAD − LLᵀ being diagonally dominant proves A ≻ 0.
 * Doubles only suggest L. The test itself is in integers, and holds or fails whatever L is.
 */
function isClearlyDefinite(A: readonly (readonly bigint[])[], spend: Spend): boolean {
  const halves = A.map((row, i) => bitLength(row[i]) >> 1);
  const top = halves.reduce((a, b) => Math.max(a, b), FACTOR_BITS);
  const unit = BigInt(2 * (top - FACTOR_BITS));
  const rough: Float64Array[] = [];
  const L: bigint[][] = [];
  const slack = A.map(() => 0n);
  for (let i = 0; i < A.length; i++) {
    const first = A[i].findIndex((value) => value !== 0n);
    if (A[i][i] <= 0n) return false;
    spend(30 * (i - first + 8) ** 2);
    const [row, exact] = [new Float64Array(i + 1), new Array<bigint>(i + 1).fill(0n)];
    rough.push(row);
    L.push(exact);
    for (let j = first; j <= i; j++) {
      const entry = A[i][j] << BigInt(2 * top - halves[i] - halves[j]);
      let rest = Number(entry >> unit) / 4 ** FACTOR_BITS;
      for (let k = first; k < j; k++) rest -= row[k] * rough[j][k];
      row[j] = j < i ? rest / rough[j][j] : Math.sqrt(rest - SHIFT);
      if (!(Math.abs(row[j]) < 2)) return false;
      exact[j] = BigInt(Math.round(row[j] * 2 ** FACTOR_BITS));
      let product = 0n;
      for (let k = first; k <= j; k++) product += exact[k] * L[j][k];
      const residual = entry - (product << unit);
      slack[i] += j < i ? -abs(residual) : residual;
      if (j < i) slack[j] -= abs(residual);
    }
  }
  return slack.every((value) => value > 0n);
}

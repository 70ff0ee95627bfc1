import { ONE, rational, type Rational } from '../problem/rational';
import { toDoubles, type Affine } from './affine';
import { bitLength, exactRoot, integer } from './integer';
import { requireWithin, type Budget } from './limits';
import { Constants } from './terms';

/** The term weight × ‖factor v‖² of a quadratic form in v. */
export interface Square {
  readonly factor: Affine;
  readonly weight: Rational;
}

type Row = Map<number, bigint>;

/** About 50 ms of elimination, which is a dense matrix of order 40 with 17 digits, or 70 with 2. */
const EXACT_WORK = 1_500_000;

/** The upper triangle's nonzero rows, in the groups that no entry connects. */
function connectedParts(Q: Affine): Map<number, Row>[] {
  const rows = new Map<number, Row>();
  const parent = new Map<number, number>();
  const root = (index: number): number => {
    for (let next; (next = parent.get(index)) !== undefined; index = next)
      parent.set(index, parent.get(next) ?? next);
    return index;
  };
  Q.value.forEach((value, k) => {
    const i = Math.floor(Q.position[k] / Q.rows);
    const j = Q.position[k] % Q.rows;
    if (!rows.has(i)) rows.set(i, new Map());
    if (j < i) return;
    rows.get(i)?.set(j, BigInt(value));
    if (root(i) !== root(j)) parent.set(root(j), root(i));
  });
  const parts = new Map<number, Map<number, Row>>();
  for (const [i, row] of rows) parts.set(root(i), (parts.get(root(i)) ?? new Map()).set(i, row));
  return [...parts.values()];
}

/** (row · v)² / scale, with the root of the scale taken out, or failing that a power of two near it. */
function square(row: Row, scale: bigint, order: number): Square {
  const root = exactRoot(scale) ?? 1n << BigInt((scale.toString(2).length - 1) >> 1);
  const terms = new Constants();
  for (const [j, value] of row) terms.add(j, integer(value));
  return {
    factor: terms.finish({ rows: 1, columns: order }, integer(root)),
    weight: root * root === scale ? ONE : rational(root * root, scale),
  };
}

/**
 * The exact LDLᵀ of a symmetric matrix, by Bareiss's elimination without fractions. It is null if the matrix
 * is not positive semidefinite, and undefined once the numbers grow too long to go on.
 */
export function exactSquares(Q: Affine, budget: Budget): Square[] | null | undefined {
  const pivots: [Row, bigint][] = [];
  let work = 0;
  budget.spend(Q.value.length * 10);
  for (const rows of connectedParts(Q)) {
    // A row that a pivot does not touch is scaled only when it is next needed.
    const scaledFor = new Map<number, bigint>();
    let previous = 1n;
    const current = (i: number): Row => {
      const [row, scale] = [rows.get(i) as Row, scaledFor.get(i) ?? 1n];
      if (scale !== previous) for (const [j, value] of row) row.set(j, (value * previous) / scale);
      return row;
    };
    for (const k of rows.keys()) {
      const pivotRow = current(k);
      for (const [j, value] of pivotRow) if (value === 0n) pivotRow.delete(j);
      if (pivotRow.size === 0) continue;
      const pivot = pivotRow.get(k) ?? 0n;
      if (pivot <= 0n) return null;
      const cost = (pivotRow.size ** 2 - 1) * (2 + (bitLength(pivot) / 256) ** 2);
      if ((work += cost) > EXACT_WORK) return undefined;
      budget.spend(cost);
      for (const [i, multiple] of pivotRow) {
        if (i === k) continue;
        const row = current(i);
        for (const j of pivotRow.keys()) if (j >= i && !row.has(j)) row.set(j, 0n);
        for (const [j, value] of row)
          row.set(j, (pivot * value - multiple * (pivotRow.get(j) ?? 0n)) / previous);
        scaledFor.set(i, pivot);
      }
      pivots.push([pivotRow, pivot * previous * BigInt(Q.denominator)]);
      previous = pivot;
    }
  }
  return pivots.map(([row, scale]) => square(row, scale, Q.rows));
}

/** What rounding can leave in the remainder of a matrix with unit diagonal, for each of its rows. */
const NOISE = 16 * Number.EPSILON;

/** Cholesky's factor in doubles, with pivoting. Null if Q is indefinite by more than rounding explains. */
export function roundedSquare(Q: Affine, budget: Budget): Square | null {
  const n = Q.rows;
  requireWithin('quadraticOrder', n, 'rows in a dense quadratic form');
  budget.spend(n ** 3 / 100 + 20 * n * n);
  const entries = toDoubles(Q);
  const scale = Float64Array.from({ length: n }, (_, i) => Math.sqrt(entries[i * (n + 1)]));
  const remaining = scale.map((size) => (size > 0 ? 1 : 0));
  const open = new Set(scale.keys());
  const lower = new Float64Array(n * n);
  const factor = new Constants();
  let rank = 0;
  const remainder = (i: number, j: number): number => {
    let rest = entries[i * n + j] === 0 ? 0 : entries[i * n + j] / scale[i] / scale[j];
    for (let k = 0; k < rank; k++) rest -= lower[i * n + k] * lower[j * n + k];
    return rest;
  };
  for (; rank < n; rank++) {
    const pivot = [...open].reduce((best, i) => (remaining[i] > remaining[best] ? i : best));
    if (!(remaining[pivot] > NOISE)) break;
    const root = Math.sqrt(remaining[pivot]);
    for (const i of open) {
      const entry = (lower[i * n + rank] = i === pivot ? root : remainder(i, pivot) / root);
      if (!Number.isFinite(entry * scale[i])) return null;
      remaining[i] -= entry * entry;
      factor.read(rank * n + i, String(entry * scale[i]));
    }
    open.delete(pivot);
  }
  for (const i of open)
    for (const j of open) if (j <= i && !(Math.abs(remainder(i, j)) <= n * NOISE)) return null;
  return { factor: factor.finish({ rows: rank, columns: n }), weight: ONE };
}

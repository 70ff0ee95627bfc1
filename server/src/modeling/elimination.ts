import { seek, type Affine } from './affine';
import { bitLength } from './integer';
import type { Budget } from './limits';

/** From a column to its entry. */
type Row = Map<number, bigint>;

/** The term (row · v)² / divisor of vᵀQv. */
interface Pivot {
  readonly row: Row;
  readonly divisor: bigint;
}

/** Enough for a dense matrix of order 40 with 17 digits, or of order 70 with two. */
const MOST_WORK = 1_500_000;
/** Of holding one entry in a row, in the same units. */
const ENTRY_WORK = 10;

/**
 * The exact LDLᵀ of some rows and columns of a symmetric matrix, by Bareiss's elimination without fractions.
 * Null if they are not positive semidefinite, or once the numbers grow too long to go on.
 */
export function eliminate(Q: Affine, indices: readonly number[], budget: Budget): Pivot[] | null {
  const bounds = indices.map((i) => [seek(Q, i * (Q.rows + 1)), seek(Q, (i + 1) * Q.rows)]);
  let work = bounds.reduce((sum, [start, end]) => sum + (end - start) * ENTRY_WORK, 0);
  if (work > MOST_WORK) return null;
  const upper = new Map<number, Row>();
  bounds.forEach(([start, end], at) => {
    const row: Row = new Map();
    for (let k = start; k < end; k++) row.set(Q.position[k] % Q.rows, BigInt(Q.value[k]));
    upper.set(indices[at], row);
  });

  const pivots: Pivot[] = [];
  let previous = 1n;
  // A row that a pivot does not touch is scaled only when it is next needed.
  const scaledFor = new Map<number, bigint>();
  const current = (i: number): Row => {
    const [row, scale] = [upper.get(i) as Row, scaledFor.get(i) ?? 1n];
    if (scale !== previous) for (const [j, value] of row) row.set(j, (value * previous) / scale);
    return row;
  };
  for (const k of indices) {
    const pivotRow = current(k);
    for (const [j, value] of pivotRow) if (value === 0n) pivotRow.delete(j);
    if (pivotRow.size === 0) continue;
    const pivot = pivotRow.get(k) ?? 0n;
    const cost = pivotRow.size ** 2 * (2 + (bitLength(pivot) / 256) ** 2);
    if (pivot <= 0n || (work += cost) > MOST_WORK) return null;
    budget.spend(cost);
    for (const [i, multiple] of pivotRow) {
      if (i === k) continue;
      const row = current(i);
      for (const j of pivotRow.keys()) if (j >= i && !row.has(j)) row.set(j, 0n);
      row.forEach((value, j) => row.set(j, (pivot * value - multiple * (pivotRow.get(j) ?? 0n)) / previous));
      scaledFor.set(i, pivot);
    }
    pivots.push({ row: pivotRow, divisor: pivot * previous * BigInt(Q.denominator) });
    previous = pivot;
  }
  return pivots;
}

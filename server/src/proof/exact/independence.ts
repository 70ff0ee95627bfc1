import type { Spend, Vector } from '../checker/integers';

/** The largest prime below 2²⁶, so that doubles multiply two residues exactly. */
const PRIME = 67108859;

function reduced(value: number): number {
  return value - PRIME * Math.round(value / PRIME);
}

/**
 * True proves that the vectors are independent. False all but proves that they are not.
 * Working modulo a prime spares dense decimal data the growth of exact elimination.
 */
export function areIndependent(vectors: readonly Vector[], spend: Spend): boolean {
  const columns = new Map<number, number>();
  for (const vector of vectors)
    for (const at of vector.keys()) if (!columns.has(at)) columns.set(at, columns.size);
  const done: { row: Float64Array; pivot: number }[] = [];
  const modulus = BigInt(PRIME);
  for (const vector of vectors) {
    spend(100 * vector.size + 2 * columns.size);
    const row = new Float64Array(columns.size);
    for (const [at, value] of vector) row[columns.get(at) ?? 0] = reduced(Number(value % modulus));
    for (const { row: other, pivot } of done) {
      if (row[pivot] === 0) continue;
      spend(5 * row.length);
      const [scale, factor] = [other[pivot], row[pivot]];
      for (let k = 0; k < row.length; k++) row[k] = reduced(scale * row[k] - factor * other[k]);
    }
    const pivot = row.findIndex((value) => value !== 0);
    if (pivot < 0) return false;
    done.push({ row, pivot });
  }
  return true;
}

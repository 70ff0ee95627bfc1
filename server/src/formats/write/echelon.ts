import { rational } from '../../problem/rational';
import { gcd, splitTens } from './decimal';
import { CONSTANT, mapValues, type Affine } from './affine';

/** An equation Σ a_k x_k + a_CONSTANT = 0 in whole numbers, which spares a gcd for every entry. */
type Row = Map<number, bigint>;

/** Counts work, not time, so that the same input always gives the same file. A unit is about a microsecond. */
export interface Budget {
  left: number;
}

/** Smaller pivots would leave the other solvers with badly scaled data. */
const PIVOT_RATIO = 100n;

const magnitude = (value: bigint): bigint => (value < 0n ? -value : value);

export function wordsOf(value: bigint): number {
  return magnitude(value) < 1n << 64n ? 1 : value.toString(16).length / 16;
}

function wholeRow(affine: Affine): Row {
  let scale = 1n;
  for (const { d } of affine.values()) scale *= d / gcd(scale, d);
  return mapValues(affine, ({ s, n, d }) => s * n * (scale / d));
}

/** Subtracts the multiple of `source` that takes `pivot` out of `target`. */
function cancel(target: Row, source: Row, pivot: number, budget: Budget): void {
  const [a, b] = [source.get(pivot) as bigint, target.get(pivot) as bigint];
  for (const [key, value] of target) target.set(key, value * a);
  for (const [key, value] of source) {
    const rest = (target.get(key) ?? 0n) - value * b;
    if (rest === 0n) target.delete(key);
    else target.set(key, rest);
  }
  let content = 0n;
  for (const value of target.values()) if ((content = gcd(value, content)) === 1n) break;
  if (content > 1n) for (const [key, value] of target) target.set(key, value / content);
  const words = wordsOf(a) + wordsOf(b);
  budget.left -= (target.size + source.size) * (0.3 + words ** 2 / 200) + words ** 2 / 4;
}

function choosePivot(row: Row, fill: (variable: number) => number): number | undefined {
  const terms = [...row].filter(([key]) => key !== CONSTANT);
  const largest = terms.reduce((most, [, value]) => (magnitude(value) > most ? magnitude(value) : most), 0n);
  let [best, least]: [number | undefined, number] = [undefined, Infinity];
  for (const [key, value] of terms) {
    if (fill(key) === 0) return key;
    if (magnitude(value) * PIVOT_RATIO < largest) continue;
    const score = fill(key) + (splitTens(magnitude(value)).rest === 1n ? 0 : 0.5);
    if (score <= least) [best, least] = [key, score];
  }
  return best;
}

export interface Solved {
  /** Each eliminated variable in terms of those that are left. */
  readonly values: Map<number, Affine>;
  readonly consistent: boolean;
}

/**
 * Solves equalities exactly by sparse Gauss–Jordan elimination; null once the budget is spent.
 * `uses` counts where else a variable occurs, and is 0 for one that is meant to be solved for.
 */
export function solveEqualities(
  equalities: readonly Affine[],
  uses: (variable: number) => number,
  budget: Budget,
): Solved | null {
  const rows = equalities.map(wholeRow).sort((a, b) => a.size - b.size);
  const holders = new Map<number, Set<Row>>();
  const holdersOf = (key: number): Set<Row> =>
    holders.get(key) ?? (holders.set(key, new Set()).get(key) as Set<Row>);
  for (const row of rows) for (const key of row.keys()) holdersOf(key).add(row);

  const pivots = new Map<number, Row>();
  let consistent = true;
  for (const row of rows) {
    const pivot = choosePivot(row, (key) => holdersOf(key).size - 1 + uses(key));
    if (pivot === undefined) {
      consistent &&= row.size === 0;
      continue;
    }
    pivots.set(pivot, row);
    for (const other of [...holdersOf(pivot)]) {
      if (other === row) continue;
      cancel(other, row, pivot, budget);
      if (budget.left < 0) return null;
      for (const key of row.keys()) holdersOf(key)[other.has(key) ? 'add' : 'delete'](other);
    }
  }

  const values = new Map<number, Affine>();
  for (const [pivot, row] of pivots) {
    const divisor = -(row.get(pivot) as bigint);
    row.delete(pivot);
    budget.left -= (row.size * wordsOf(divisor) ** 2) / 2;
    if (budget.left < 0) return null;
    values.set(
      pivot,
      mapValues(row, (value) => rational(value, divisor)),
    );
  }
  return { values, consistent };
}

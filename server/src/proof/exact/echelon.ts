import {
  abs,
  addTo,
  bitLength,
  gcd,
  lcm,
  primitive,
  productCost,
  type Spend,
  type Vector,
} from '../checker/integers';

/** Where a row's pivot may lie: at the lowest tier that the row has, and there at the best score. Never at tier ∞. */
export interface PivotRule {
  readonly tier?: (position: number) => number;
  readonly score?: (position: number, value: bigint) => number;
}

const ENTRY_COST = 150;

function gcdCost(bits: number): number {
  return bits * (40 + bits / 128);
}

/** Sparse integer rows in reduced echelon form: each has a positive pivot where all others are zero. */
export class Echelon {
  /** By the position of the pivot. */
  readonly rows = new Map<number, Vector>();
  /** What was left of the vectors that had no place for a pivot. */
  readonly rest: Vector[] = [];
  /** All positions that any row has had. */
  private readonly touched = new Set<number>();

  constructor(
    vectors: readonly Vector[],
    private readonly spend: Spend,
    { tier = () => 0, score }: PivotRule = {},
  ) {
    const counts = new Map<number, number>();
    for (const vector of vectors) for (const at of vector.keys()) counts.set(at, (counts.get(at) ?? 0) + 1);
    // Rare positions keep the rows sparse, and large pivots keep them well conditioned.
    const merit = score ?? ((at: number, value: bigint) => bitLength(value) - 4 * (counts.get(at) ?? 0));
    for (const vector of vectors.toSorted((a, b) => a.size - b.size)) {
      const row = this.reduce(vector);
      let best: { at: number; tier: number; merit: number } | undefined;
      for (const [at, value] of row) {
        const candidate = { at, tier: tier(at), merit: merit(at, value) };
        if (
          !best ||
          (candidate.tier === best.tier ? candidate.merit > best.merit : candidate.tier < best.tier)
        )
          best = candidate;
      }
      if (best?.tier === Infinity) this.rest.push(row);
      else if (best) this.insert(best.at, row);
    }
  }

  /** A positive multiple of the vector, less the rows that clear it at every pivot. */
  reduce(vector: Vector): Vector {
    return this.clear(
      vector,
      [...vector.keys()].filter((at) => this.rows.has(at)),
    );
  }

  /** The least multiple of `values`, taken off the pivots, that extends to a solution of every row · v = 0. */
  complete(values: Vector): Vector {
    const free = [...values].filter(([at]) => !this.rows.has(at));
    const solved = [...this.rows].map(([at, row]) => {
      const pivot = row.get(at) ?? 1n;
      this.spend(row.size * (ENTRY_COST + productCost(bitLength(pivot))) + gcdCost(bitLength(pivot)));
      let sum = 0n;
      for (const [position, value] of row) if (position !== at) sum -= value * (values.get(position) ?? 0n);
      const common = gcd(sum, pivot);
      return { at, top: sum / common, bottom: pivot / common };
    });
    const multiple = solved.reduce((common, { bottom }) => lcm(common, bottom), 1n);
    const solution: Vector = new Map(free.map(([at, value]) => [at, value * multiple]));
    for (const { at, top, bottom } of solved) addTo(solution, at, top * (multiple / bottom));
    return solution;
  }

  /** A multiple of the combination of rows that has these values at the pivots. */
  interpolate(values: Vector): Vector {
    const atPivots: Vector = new Map([...values].filter(([at]) => this.rows.has(at)));
    const multiple = this.commonPivot([...atPivots.keys()]);
    const sum: Vector = new Map();
    for (const [at, value] of atPivots) this.addRow(sum, at, value * multiple);
    return primitive(sum);
  }

  /** A basis of the solutions of every row · v = 0 among the given positions. */
  kernel(positions: Iterable<number>): Vector[] {
    const columns = new Map<number, [pivot: number, value: bigint][]>();
    for (const at of positions) if (!this.rows.has(at)) columns.set(at, []);
    for (const [at, row] of this.rows)
      for (const [position, value] of row) columns.get(position)?.push([at, value]);
    return Array.from(columns, ([free, column]) => {
      const multiple = this.commonPivot(column.map(([at]) => at));
      this.spend((column.length + 2) * ENTRY_COST + gcdCost(bitLength(multiple)));
      const vector: Vector = new Map([[free, multiple]]);
      for (const [at, value] of column) vector.set(at, -value * (multiple / this.pivot(at)));
      return primitive(vector);
    });
  }

  private pivot(at: number): bigint {
    return this.rows.get(at)?.get(at) ?? 1n;
  }

  private commonPivot(pivots: readonly number[]): bigint {
    return pivots.reduce((multiple, at) => lcm(multiple, this.pivot(at)), 1n);
  }

  /** Adds the multiple of a row that has this value at its pivot. */
  private addRow(sum: Vector, at: number, value: bigint): void {
    const row = this.rows.get(at) ?? new Map<number, bigint>();
    const factor = value / this.pivot(at);
    this.spend(row.size * (ENTRY_COST + productCost(bitLength(value))));
    for (const [position, entry] of row) addTo(sum, position, factor * entry);
  }

  private clear(vector: Vector, pivots: readonly number[]): Vector {
    const multiple = this.commonPivot(pivots);
    const bits = bitLength(multiple);
    this.spend(vector.size * (ENTRY_COST + 4 * productCost(bits)) + 2 * gcdCost(bits));
    const rest: Vector = new Map();
    for (const [at, value] of vector) rest.set(at, value * multiple);
    for (const at of pivots) this.addRow(rest, at, -(vector.get(at) ?? 0n) * multiple);
    return primitive(rest);
  }

  private insert(at: number, row: Vector): void {
    const pivot = row.get(at) ?? 1n;
    if (pivot !== abs(pivot)) for (const [position, value] of row) row.set(position, -value);
    const isShared = this.touched.has(at);
    this.spend(isShared ? 40 * this.rows.size : 0);
    const crossing = isShared ? [...this.rows].filter(([, other]) => other.has(at)) : [];
    for (const position of row.keys()) this.touched.add(position);
    this.rows.set(at, row);
    for (const [own, other] of crossing) this.rows.set(own, this.clear(other, [at]));
  }
}

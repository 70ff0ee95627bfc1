/** What is left of a sum is rounding error below this share of its terms. */
const CANCELLED = Number.EPSILON ** 0.85;

export interface SparseVector {
  readonly index: number[];
  readonly value: number[];
}

/** A dense work vector for summing sparse ones, which tells a true remainder from cancellation. */
export class Accumulator {
  private readonly sums: Float64Array;
  private readonly sizes: Float64Array;
  private touched: number[] = [];

  constructor(length: number) {
    this.sums = new Float64Array(length);
    this.sizes = new Float64Array(length);
  }

  /** True if the place was new. */
  add(i: number, term: number): boolean {
    const fresh = this.sizes[i] === 0 && term !== 0;
    if (fresh) this.touched.push(i);
    this.sums[i] += term;
    this.sizes[i] += Math.abs(term);
    return fresh;
  }

  /** The sum at i, or 0 if it has cancelled to within `share` of its terms. */
  get(i: number, share = CANCELLED): number {
    return Math.abs(this.sums[i]) > share * this.sizes[i] ? this.sums[i] : 0;
  }

  remove(i: number): void {
    this.sums[i] = 0;
  }

  /** The nonzeros, leaving the vector empty. */
  take(): SparseVector {
    const index = this.touched.filter((i) => this.get(i) !== 0);
    const value = index.map((i) => this.sums[i]);
    for (const i of this.touched) this.sums[i] = this.sizes[i] = 0;
    this.touched = [];
    return { index, value };
  }
}

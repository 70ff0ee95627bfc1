import { smallestEigenvalue } from '../../linalg/spectrum';
import type { Linearisation, Shape, Space } from '../../solver/space';
import type { Spend } from '../checker/integers';
import type { Layout } from '../exact/layout';
import { cholesky, invertLower, solveLower, solveUpper, transposeLower, type Triangle } from './cholesky';
import type { Numbers } from './numbers';

/** A Cholesky factor of every block, and its inverse. */
interface Factors<V> {
  readonly root: Triangle<V>;
  readonly inverse: Triangle<V>;
}

/** Products of whole blocks in an iteration, besides those of the Schur complement. */
const OTHER_PRODUCTS = 14;

function sumOfPowers(sizes: readonly number[], power: number): number {
  return sizes.reduce((sum, n) => sum + n ** power, 0);
}

/** Estimated nanoseconds for one iteration with m rows. */
export function iterationCost(
  { termCost, callCost }: Pick<Numbers<unknown, unknown>, 'termCost' | 'callCost'>,
  sizes: readonly number[],
  m: number,
): number {
  const [squares, cubes] = [sumOfPowers(sizes, 2), sumOfPowers(sizes, 3)];
  const terms = (m + OTHER_PRODUCTS) * cubes + ((m * m) / 2 + 8 * m + 30) * squares + m ** 3 / 6;
  return terms * termCost + ((2 * m + 40) * squares + m * m + 200) * callCost;
}

/** Full semidefinite blocks in any precision. A nonnegative row is a block of order 1. */
export class DenseSpace<N, V> implements Space<N, V> {
  readonly degree: number;
  private readonly blocks: readonly (readonly [at: number, n: number])[];
  private readonly ofX: Factors<V>;
  private readonly ofS: Factors<V>;
  private readonly inverseS: V;
  private readonly scratch: V;
  private readonly schur: Triangle<V>;
  /** Each row between the factors of S⁻¹ and X, so that the Schur complement is their Gram matrix. */
  private readonly scaledRows: V[];
  private X: V;

  constructor(
    readonly arithmetic: Numbers<N, V>,
    private readonly layout: Layout,
    private readonly rows: readonly V[],
    readonly b: V,
    readonly C: V,
    private readonly spend: Spend,
  ) {
    const triangle = (length: number): Triangle<V> => ({
      lower: arithmetic.vector(length),
      upper: arithmetic.vector(length),
    });
    this.degree = layout.order;
    this.blocks = layout.sizes.flatMap((n, block) => (n > 0 ? [[layout.offsets[block], n] as const] : []));
    this.ofX = { root: triangle(layout.length), inverse: triangle(layout.length) };
    this.ofS = { root: triangle(layout.length), inverse: triangle(layout.length) };
    this.schur = triangle(rows.length ** 2);
    this.scaledRows = rows.map(() => this.zeros('point'));
    this.inverseS = this.zeros('point');
    this.scratch = this.zeros('point');
    this.X = this.zeros('point');
  }

  zeros(shape: Shape): V {
    return this.arithmetic.vector(shape === 'rows' ? this.rows.length : this.layout.length);
  }

  combine(out: V, ...terms: (readonly [N, V])[]): void {
    this.arithmetic.combine(out, terms);
  }

  dot(a: V, b: V): N {
    return this.arithmetic.dot(a, 0, b, 0, this.arithmetic.lengthOf(a));
  }

  sample(out: V, X: V): void {
    this.combine(out, [this.arithmetic.from(1), X]);
  }

  apply(out: V, sample: V): void {
    this.rows.forEach((row, i) => this.arithmetic.set(out, i, this.dot(row, sample)));
  }

  adjoint(out: V, y: V): void {
    this.arithmetic.combine(
      out,
      this.rows.map((row, i) => [this.arithmetic.get(y, i), row]),
    );
  }

  isDefinite(M: V): boolean {
    return this.blocks.every(([at, n]) => cholesky(this.arithmetic, this.scratch, M, at, n));
  }

  setPoint(X: V, S: V): boolean {
    if (!this.factor(this.ofX, X) || !this.factor(this.ofS, S)) return false;
    const { upper } = this.ofS.inverse;
    const { set, dot } = this.arithmetic;
    for (const [at, n] of this.blocks) {
      for (let i = 0; i < n; i++) {
        for (let j = 0; j <= i; j++) {
          const value = dot(upper, at + i * n + i, upper, at + j * n + i, n - i);
          set(this.inverseS, at + i * n + j, value);
          set(this.inverseS, at + j * n + i, value);
        }
      }
    }
    this.X = X;
    return true;
  }

  factorSchur(): boolean {
    const { arithmetic, rows, scaledRows, scratch, schur } = this;
    const { set, dot } = arithmetic;
    const m = rows.length;
    const share = iterationCost(arithmetic, this.layout.sizes, m) / (m + 1);
    this.spend(share);
    rows.forEach((row, k) => {
      this.spend(share);
      for (const [at, n] of this.blocks) {
        this.lowerTimes(this.ofS.inverse.lower, row, at, n);
        for (let i = at; i < at + n * n; i += n) {
          for (let j = 0; j < n; j++) {
            set(scaledRows[k], i + j, dot(scratch, i + j, this.ofX.root.upper, at + j * n + j, n - j));
          }
        }
      }
      for (let l = 0; l <= k; l++) set(schur.lower, k * m + l, this.dot(scaledRows[k], scaledRows[l]));
    });
    if (!cholesky(arithmetic, schur.lower, schur.lower, 0, m)) return false;
    transposeLower(arithmetic, schur.upper, schur.lower, 0, m);
    return true;
  }

  solveSchur(out: V, right: V): void {
    solveLower(this.arithmetic, out, this.schur.lower, right, this.rows.length);
    solveUpper(this.arithmetic, out, this.schur.upper, out, this.rows.length);
  }

  linearise(out: V, { centre, slack, second }: Linearisation<N, V>): void {
    const { scratch, inverseS, X } = this;
    const { from, get, set, dot, add, subtract, multiply } = this.arithmetic;
    const half = from(0.5);
    for (const [at, n] of this.blocks) {
      for (let i = at; i < at + n * n; i += n) {
        for (let j = 0; j < n; j++) {
          const first = dot(X, i, slack, at + j * n, n);
          set(scratch, i + j, second ? add(first, dot(second.dX, i, second.dS, at + j * n, n)) : first);
        }
      }
      for (let i = 0; i < n; i++) {
        for (let j = 0; j <= i; j++) {
          const [rowI, rowJ] = [at + i * n, at + j * n];
          const both = add(dot(scratch, rowI, inverseS, rowJ, n), dot(scratch, rowJ, inverseS, rowI, n));
          const value = subtract(multiply(centre, get(inverseS, rowI + j)), multiply(half, both));
          set(out, rowI + j, value);
          set(out, rowJ + i, value);
        }
      }
    }
  }

  lineariseSample(out: V, terms: Linearisation<N, V>): void {
    this.linearise(out, terms);
  }

  maxStep(dX: V, dS: V, limit: number): number {
    const fall = Math.max(this.steepestFall(this.ofX, dX), this.steepestFall(this.ofS, dS));
    return fall * limit <= 1 ? limit : 1 / fall;
  }

  private factor({ root, inverse }: Factors<V>, M: V): boolean {
    return this.blocks.every(([at, n]) => {
      if (!cholesky(this.arithmetic, root.lower, M, at, n)) return false;
      transposeLower(this.arithmetic, root.upper, root.lower, at, n);
      invertLower(this.arithmetic, inverse, root.lower, at, n);
      return true;
    });
  }

  /** scratch = L · M in one block, for a symmetric M. */
  private lowerTimes(L: V, M: V, at: number, n: number): void {
    const { set, dot } = this.arithmetic;
    for (let i = 0; i < n; i++) {
      for (let j = 0; j < n; j++) set(this.scratch, at + i * n + j, dot(L, at + i * n, M, at + j * n, i + 1));
    }
  }

  /** −λ_min(L⁻¹ · change · L⁻ᵀ). That matrix is of moderate size at any μ, so doubles can finish the job. */
  private steepestFall({ inverse }: Factors<V>, change: V): number {
    const { dot, toNumber } = this.arithmetic;
    let fall = 0;
    for (const [at, n] of this.blocks) {
      this.lowerTimes(inverse.lower, change, at, n);
      const scaled = new Float64Array(n * n);
      for (let i = 0; i < n; i++) {
        for (let j = 0; j <= i; j++) {
          const value = toNumber(dot(this.scratch, at + i * n, inverse.lower, at + j * n, j + 1));
          if (!Number.isFinite(value)) return NaN;
          scaled[i * n + j] = scaled[j * n + i] = value;
        }
      }
      fall = Math.max(fall, -(n === 1 ? scaled[0] : smallestEigenvalue(scaled, n)));
    }
    return fall;
  }
}

import type { Iterate } from '../../solver/embedding';
import { Path, type StepPolicy } from '../../solver/path';
import { bitLength, type Spend, type Vector } from '../checker/integers';
import type { Layout } from '../exact/layout';
import { solveLower, solveUpper, transposeLower } from './cholesky';
import { DenseSpace } from './dense-space';
import { log2, type Numbers } from './numbers';

/** Minimise ⟨C, X⟩ with ⟨rows[i], X⟩ = b[i], beside maximise bᵀy with Σ y_i rows[i] + S = C. Rows are independent. */
export interface StandardForm {
  readonly layout: Layout;
  readonly rows: readonly Vector[];
  readonly b: readonly bigint[];
  readonly C: Vector;
}

/** The powers of two that bring a standard form to unit size. */
export interface Scaling {
  /** Entry (i, j) of a block of the data is multiplied by 2^(e_i + e_j). */
  readonly exponents: readonly (readonly number[])[];
  /** Then these are divided by 2 to the given power. Each b_i is first divided as its row is. */
  readonly rows: readonly number[];
  readonly C: number;
  b: number;
}

/** An iterate of the scaled problem in units of 2^−point, with full blocks. */
export interface Snapshot extends Readonly<Iterate<bigint, readonly bigint[]>> {
  readonly point: number;
}

/** Bold enough to go deep in few steps, and central enough for the rates to be read. */
const POLICY: StepPolicy = {
  centring: (predicted) => Math.max(0.01, (1 - predicted) ** 1.5),
  fraction: (boundary) => 0.7 + 0.28 * Math.min(1, boundary),
};

function sizeOf(layout: Layout, exponents: Scaling['exponents'], matrix: Vector): number {
  let size = matrix.size === 0 ? 0 : -Infinity;
  for (const [position, value] of matrix) {
    const [block, i, j] = layout.place(position);
    size = Math.max(size, bitLength(value) + exponents[block][i] + exponents[block][j]);
  }
  return size;
}

export function scalingOf({ layout, rows, b, C }: StandardForm, exponents: Scaling['exponents']): Scaling {
  const sizes = rows.map((row) => sizeOf(layout, exponents, row));
  const largest = b.reduce((most, value, i) => Math.max(most, log2(value) - sizes[i]), -Infinity);
  return {
    exponents,
    rows: sizes,
    C: sizeOf(layout, exponents, C),
    b: largest > -Infinity ? Math.ceil(largest) : 0,
  };
}

/** The stretch of a path that is followed in one precision. The rows are made orthonormal, as A = LQ. */
export class Stage<N, V> {
  /** How many bits of the rows cancelled in making them orthonormal. */
  readonly lost: number = 0;
  private readonly L: V;
  private readonly space: DenseSpace<N, V>;
  private readonly path: Path<N, V>;

  constructor(
    private readonly numbers: Numbers<N, V>,
    private readonly form: StandardForm,
    private readonly scaling: Scaling,
    start: Snapshot | null,
    spend: Spend,
  ) {
    const { from, set, dot, divide, subtract, sqrt, toNumber, vector, combine, fromFixed } = numbers;
    const { layout } = form;
    const m = form.rows.length;
    const rows = form.rows.map((row, i) => this.load(row, scaling.rows[i]));
    this.L = vector(m * m);
    for (const [i, row] of rows.entries()) {
      spend((3 * i * numbers.termCost + numbers.callCost) * layout.length);
      for (let j = 0; j < i; j++) {
        const overlap = dot(row, 0, rows[j], 0, layout.length);
        set(this.L, i * m + j, overlap);
        if (toNumber(overlap) !== 0) {
          combine(row, [
            [from(1), row],
            [subtract(from(0), overlap), rows[j]],
          ]);
        }
      }
      const norm = sqrt(dot(row, 0, row, 0, layout.length));
      this.lost = Math.max(this.lost, toNumber(norm) > 0 ? -Math.log2(toNumber(norm)) : numbers.bits);
      set(this.L, i * m + i, norm);
      combine(row, [[divide(from(1), norm), row]]);
    }

    const b = vector(m);
    form.b.forEach((value, i) => set(b, i, fromFixed(value, scaling.rows[i] + scaling.b)));
    solveLower(numbers, b, this.L, b, m);
    const excess = Math.round(Math.log2(toNumber(dot(b, 0, b, 0, m))) / 2);
    if (!start && Number.isFinite(excess)) {
      scaling.b += excess;
      combine(b, [[from(2 ** -excess), b]]);
    }
    this.space = new DenseSpace(numbers, layout, rows, b, this.load(form.C, scaling.C), spend);
    this.path = new Path(this.space, start ? this.restore(start) : this.identityStart(), POLICY);
  }

  get bits(): number {
    return this.numbers.bits;
  }

  get scalars(): { mu: number; tau: number; rho: number } {
    const { at, residuals } = this.path;
    const { toNumber } = this.numbers;
    return { mu: toNumber(residuals.mu), tau: toNumber(at.tau), rho: toNumber(at.rho) };
  }

  step(): boolean {
    return this.path.step();
  }

  /** Whether X, put exactly on A X = 0, or else −Aᵀy, is at least θI: a margin far above the rounding errors. */
  isInterior(which: 'X' | 'S'): boolean {
    const { space, path } = this;
    const { from, subtract } = this.numbers;
    const point = space.zeros('point');
    space.adjoint(point, which === 'X' ? path.residuals.AX : path.at.y);
    const margin = subtract(from(0), path.at.theta);
    space.combine(
      point,
      [from(-1), point],
      [from(which === 'X' ? 1 : 0), path.at.X],
      [margin, this.identity()],
    );
    return space.isDefinite(point);
  }

  snapshot(): Snapshot {
    const { X, y, S, tau, rho, theta } = this.path.at;
    const point = this.point;
    const [tauFixed, rhoFixed, thetaFixed] = [tau, rho, theta].map((value) =>
      this.numbers.toFixed(value, point),
    );
    return {
      point,
      X: this.fix(X),
      y: this.fix(y),
      S: this.fix(S),
      tau: tauFixed,
      rho: rhoFixed,
      theta: thetaFixed,
    };
  }

  /** y for the scaled rows as they were before being made orthonormal, in the units of a snapshot. */
  weights(): bigint[] {
    const m = this.form.rows.length;
    const [upper, y] = [this.numbers.vector(m * m), this.numbers.vector(m)];
    transposeLower(this.numbers, upper, this.L, 0, m);
    solveUpper(this.numbers, y, upper, this.path.at.y, m);
    return this.fix(y);
  }

  /** Floating point keeps its digits in small numbers too, so a snapshot needs room for them. */
  private get point(): number {
    return Math.max(this.numbers.bits, 192);
  }

  private fix(vector: V): bigint[] {
    const { get, toFixed, lengthOf } = this.numbers;
    return Array.from({ length: lengthOf(vector) }, (_, k) => toFixed(get(vector, k), this.point));
  }

  private load(matrix: Vector, size: number): V {
    const { layout } = this.form;
    const full = this.numbers.vector(layout.length);
    for (const [position, value] of matrix) {
      const [block, i, j] = layout.place(position);
      const exponents = this.scaling.exponents[block];
      const number = this.numbers.fromFixed(value, size - exponents[i] - exponents[j]);
      this.numbers.set(full, position, number);
      this.numbers.set(full, position + (j - i) * (layout.sizes[block] - 1), number);
    }
    return full;
  }

  private identity(): V {
    const { layout } = this.form;
    const [identity, one] = [this.space.zeros('point'), this.numbers.from(1)];
    layout.sizes.forEach((n, block) => {
      for (let i = 0; i < n; i++) this.numbers.set(identity, layout.position(block, i, i), one);
    });
    return identity;
  }

  private identityStart(): Iterate<N, V> {
    const one = this.numbers.from(1);
    return {
      X: this.identity(),
      y: this.space.zeros('rows'),
      S: this.identity(),
      tau: one,
      rho: one,
      theta: one,
    };
  }

  private restore({ X, y, S, tau, rho, theta, point }: Snapshot): Iterate<N, V> {
    const { vector, set, fromFixed } = this.numbers;
    const restored = (values: readonly bigint[]): V => {
      const result = vector(values.length);
      values.forEach((value, k) => set(result, k, fromFixed(value, point)));
      return result;
    };
    return {
      X: restored(X),
      y: restored(y),
      S: restored(S),
      tau: fromFixed(tau, point),
      rho: fromFixed(rho, point),
      theta: fromFixed(theta, point),
    };
  }
}

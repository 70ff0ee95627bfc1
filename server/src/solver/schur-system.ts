import { cholesky, multiplySymmetric, solveFactored } from '../linalg/dense';
import type { Workspace } from '../linalg/workspace';

/**
 * The diagonal grows by this share, to outweigh rounding, and by more each time that
 * proves too little. Refinement takes the effect out again.
 */
const FIRST_SHIFT = 8 * Number.EPSILON;
const SHIFT_GROWTH = 8;
const LARGEST_SHIFT = 1e4 * Number.EPSILON;

/** From this order on, conjugate gradients get their chance while M is still well conditioned. */
const ITERATIVE_FROM = 1000;
/** A factorisation takes as long as this many products with M, for each of its rows. */
const PRODUCTS_PER_ROW = 1 / 20;
/** An iteration of the path needs about this many times the products of the one before. */
const HARDENING = 3;
const REDUCTION = 1e-8;

/** The Schur complement M, and solves with it. */
export class SchurSystem {
  private readonly matrix: Float64Array;
  private readonly floors: Float64Array;
  private readonly vectors: Float64Array[];
  private readonly allowance: number;
  private shift = FIRST_SHIFT;
  /** Where terms cancel, as in H∞ problems, rounding follows their size and not that of the diagonal. */
  private cancels = false;
  /** The products with the present M so far; infinite once M has had to be factored. */
  private products = 0;

  /** `build` overwrites the lower triangle at an address with M. */
  constructor(
    private readonly workspace: Workspace,
    private readonly order: number,
    private readonly build: (matrix: number) => void,
    private readonly termSizes?: () => Float64Array,
  ) {
    this.matrix = workspace.doubles(order * order);
    [this.floors, ...this.vectors] = [0, 1, 2, 3, 4].map(() => workspace.doubles(order));
    this.allowance = order >= ITERATIVE_FROM ? PRODUCTS_PER_ROW * order : 0;
  }

  /** For a new run, which must not depend on the one before. */
  reset(): void {
    this.shift = FIRST_SHIFT;
    this.cancels = false;
    this.products = 0;
  }

  /** Makes ready for solves at a new point. False if M has broken down. */
  update(): boolean {
    this.build(this.matrix.byteOffset);
    if (HARDENING * this.products >= this.allowance) return this.factor();
    this.products = 0;
    return true;
  }

  solve(out: Float64Array, right: Float64Array): void {
    if (this.products < Infinity) {
      if (this.iterate(out, right)) return;
      this.factor();
    }
    out.set(right);
    solveFactored(this.workspace, this.matrix.byteOffset, this.order, out.byteOffset);
  }

  private factor(): boolean {
    const { matrix, floors, order: m } = this;
    this.products = Infinity;
    for (;;) {
      // Without rounding, no pivot would be below its shift.
      const sizes = this.cancels ? this.termSizes?.() : undefined;
      for (let i = 0; i < m; i++) {
        const added = this.shift * Math.max(Math.abs(matrix[i * m + i]), sizes?.[i] ?? 0);
        matrix[i * m + i] += added;
        floors[i] = added / 4;
      }
      const skipped = cholesky(this.workspace, matrix.byteOffset, m, floors.byteOffset);
      if (skipped === 0 || this.shift > LARGEST_SHIFT) return skipped < Math.max(m, 1);
      if (this.cancels) this.shift *= SHIFT_GROWTH;
      this.cancels = true;
      this.build(matrix.byteOffset);
    }
  }

  /** Conjugate gradients, preconditioned by the diagonal. False if the allowance runs out first. */
  private iterate(out: Float64Array, right: Float64Array): boolean {
    const { matrix, order: m } = this;
    const { dot, addScaled } = this.workspace.kernels;
    const [rest, search, image, diagonal] = this.vectors;
    for (let i = 0; i < m; i++) diagonal[i] = matrix[i * m + i];
    rest.set(right);
    search.fill(0);
    out.fill(0);
    for (let first = 0, size = Infinity; this.products < this.allowance; this.products++) {
      for (let i = 0; i < m; i++) image[i] = rest[i] / diagonal[i];
      const next = dot(rest.byteOffset, image.byteOffset, m);
      first ||= next;
      if (next <= REDUCTION ** 2 * first) return true;
      for (let i = 0; i < m; i++) search[i] = image[i] + (next / size) * search[i];
      size = next;
      multiplySymmetric(this.workspace, image.byteOffset, matrix.byteOffset, m, search.byteOffset);
      const length = size / dot(search.byteOffset, image.byteOffset, m);
      addScaled(out.byteOffset, length, search.byteOffset, m);
      addScaled(rest.byteOffset, -length, image.byteOffset, m);
    }
    return false;
  }
}

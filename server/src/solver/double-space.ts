import { MOVE_COST } from '../linalg/dense';
import { sparseRows, transpose, type CompressedRows, type SparseRows } from '../linalg/sparse';
import type { Workspace } from '../linalg/workspace';
import type { Cone, Terms } from './cones/cone';
import { NonnegativeCone } from './cones/nonnegative';
import { Pattern } from './cones/pattern';
import { SchurPlan, type SchurBlock } from './cones/schur-plan';
import { SecondOrderCone } from './cones/second-order';
import { SemidefiniteCone } from './cones/semidefinite';
import type { Layout } from './layout';
import { SchurSystem } from './schur-system';
import type { Arithmetic, Shape, Space } from './space';

const DOUBLES: Arithmetic<number> = {
  from: (value) => value,
  toNumber: (value) => value,
  add: (a, b) => a + b,
  subtract: (a, b) => a - b,
  multiply: (a, b) => a * b,
  divide: (a, b) => a / b,
};

function sliceRows({ start, index, value }: CompressedRows, from: number, to: number): CompressedRows {
  return {
    start: start.slice(from, to + 1).map((k) => k - start[from]),
    index: index.subarray(start[from], start[to]),
    value: value.subarray(start[from], start[to]),
  };
}

/** The fast path: every vector lives in the workspace, where the WebAssembly kernels reach it. */
export class DoubleSpace implements Space<number, Float64Array> {
  readonly arithmetic = DOUBLES;
  readonly degree: number;
  readonly b: Float64Array;
  readonly C: Float64Array;
  /** Estimates for building and factoring the Schur complement, and for one direction from it. */
  readonly flops: { readonly factor: number; readonly direction: number };
  readonly schur: SchurSystem;
  private readonly A: SparseRows;
  private readonly cones: Cone[];
  private readonly semidefinite: SchurBlock[] = [];

  constructor(
    private readonly workspace: Workspace,
    private readonly layout: Layout,
  ) {
    const m = layout.b.length;
    const { blocks } = layout.data;
    this.b = workspace.doublesFrom(layout.b);
    this.C = workspace.doublesFrom(layout.C);
    this.A = sparseRows(workspace, layout.A);
    const largest = blocks.reduce((most, { cone, size }) => Math.max(most, cone === 'psd' ? size : 0), 0);
    const spare = workspace.doubles(largest * largest).byteOffset;
    const allColumns = transpose(layout.A, layout.C.length);
    this.cones = layout.placements.map((at, b) => {
      const [from, to] = [at.slack, layout.slackEnd(b)];
      const columns = sliceRows(allColumns, from, to);
      if (blocks[b].cone === 'nonnegative') return new NonnegativeCone(workspace, at, columns, m);
      if (blocks[b].cone === 'second-order') return new SecondOrderCone(workspace, at, columns, m);
      const pattern = new Pattern(
        workspace,
        at.size,
        layout.rows.subarray(from, to),
        layout.columns.subarray(from, to),
      );
      const cone = new SemidefiniteCone(workspace, at, pattern, spare);
      this.semidefinite.push({ cone, pattern, columns });
      return cone;
    });
    const plan = new SchurPlan(workspace, this.semidefinite, m);
    const build = (matrix: number): void => {
      plan.build(matrix);
      for (const cone of this.cones) cone.addSchur?.(matrix);
    };
    const weights = this.zeros('slack');
    this.schur = new SchurSystem(workspace, m, build, () => this.termSizes(weights));
    this.degree = this.cones.reduce((sum, cone) => sum + cone.degree, 0);
    const passes = MOVE_COST * (m * m + 4 * layout.A.index.length + 10 * layout.C.length);
    this.flops = {
      factor: m ** 3 / 3 + plan.flops,
      direction: this.cones.reduce((sum, cone) => sum + (cone.directionFlops ?? 0), passes),
    };
  }

  zeros(shape: Shape): Float64Array {
    return this.workspace.doubles(
      shape === 'point' ? this.layout.pointSize : shape === 'rows' ? this.b.length : this.C.length,
    );
  }

  combine(out: Float64Array, ...terms: (readonly [number, Float64Array])[]): void {
    const { kernels } = this.workspace;
    const [first, second = [0, first[1]] as const] = terms;
    kernels.blend(out.byteOffset, first[0], first[1].byteOffset, second[0], second[1].byteOffset, out.length);
    for (let k = 2; k < terms.length; k++)
      kernels.addScaled(out.byteOffset, terms[k][0], terms[k][1].byteOffset, out.length);
  }

  dot(a: Float64Array, b: Float64Array): number {
    return this.workspace.kernels.dot(a.byteOffset, b.byteOffset, a.length);
  }

  sample(out: Float64Array, X: Float64Array): void {
    for (const cone of this.cones) cone.sample(out, X);
  }

  apply(out: Float64Array, sample: Float64Array): void {
    this.workspace.kernels.sparseTimes(out.byteOffset, this.A.address, out.length, sample.byteOffset);
  }

  adjoint(out: Float64Array, y: Float64Array): void {
    this.workspace.kernels.sparseTransposeTimes(
      out.byteOffset,
      this.A.address,
      y.length,
      out.length,
      y.byteOffset,
    );
  }

  addIdentity(X: Float64Array, xi: number, S: Float64Array, eta: number): void {
    for (const cone of this.cones) cone.addIdentity(X, xi, S, eta);
  }

  setPoint(X: Float64Array, S: Float64Array): boolean {
    return this.cones.every((cone) => cone.setPoint(X, S));
  }

  /** The size of the terms that add up to each diagonal entry of M. `weights` is a slack to work in. */
  private termSizes(weights: Float64Array): Float64Array {
    for (const { cone } of this.semidefinite) cone.sampleDiagonals(weights);
    const { start, index, value } = this.A;
    const sizes = new Float64Array(this.b.length);
    for (let i = 0; i < sizes.length; i++) {
      for (let k = start[i]; k < start[i + 1]; k++) sizes[i] += value[k] * value[k] * weights[index[k]];
    }
    return sizes;
  }

  /** Makes ready for `linearise` at the point last set. */
  invertSlack(): void {
    for (const { cone } of this.semidefinite) cone.invertSlack();
  }

  factorSchur(): boolean {
    this.invertSlack();
    return this.schur.update();
  }

  solveSchur(out: Float64Array, right: Float64Array): void {
    this.schur.solve(out, right);
  }

  linearise(out: Float64Array, terms: Terms): void {
    for (const cone of this.cones) cone.linearise(out, terms);
  }

  lineariseSample(out: Float64Array, terms: Terms): void {
    for (const cone of this.cones) cone.lineariseSample(out, terms);
  }

  maxStep(dX: Float64Array, dS: Float64Array, limit: number): number {
    return this.cones.reduce((shortest, cone) => cone.maxStep(dX, dS, shortest), limit);
  }
}

import { cholesky, invertFactored, MOVE_COST, multiply, rowTasks } from '../../linalg/dense';
import { CHUNK, LANCZOS_STEPS } from '../../linalg/kernels.generated';
import type { Workspace } from '../../linalg/workspace';
import type { Cone, Placement, Terms } from './cone';
import { sparseFactor, type Pattern, type SparseFactor } from './pattern';

/** A dot product for each entry runs at about a quarter of the speed of a whole product. */
const DOT_COST = 4;
/** The calls into the kernels for one direction take as long as this many flops. */
const CALLS_COST = 1e5;
/** A multiplication through an index takes as long as this many flops of a product. */
const SCALAR_COST = 24;
/** A usual run of Lanczos' method, in flops for each entry of the block. */
const LANCZOS_COST = 100;
const STEP_TOLERANCE = 0.03;

/** X is dense, and S keeps the sparsity of the data. Private numbers are addresses of n × n matrices. */
export class SemidefiniteCone implements Cone {
  readonly degree: number;
  readonly directionFlops: number;
  /** The addresses of X and S⁻¹, for the Schur complement. */
  x = 0;
  readonly inverse: number;
  private readonly n: number;
  private readonly factorX: number;
  private readonly factorS: number;
  private readonly sparse: SparseFactor | null;
  /** The kernels' `Operands`. */
  private readonly operands: Int32Array;
  private readonly bounds: Float64Array;
  private readonly solveFlops: number;

  /** `spare` is room for one matrix, shared by all blocks. */
  constructor(
    private readonly workspace: Workspace,
    private readonly at: Placement,
    private readonly pattern: Pattern,
    private readonly spare: number,
  ) {
    const n = (this.n = this.degree = at.size);
    [this.inverse, this.factorX, this.factorS] = [0, 1, 2].map(() => workspace.doubles(n * n).byteOffset);
    this.sparse = sparseFactor(workspace, pattern);
    this.operands = workspace.integers(6);
    this.bounds = workspace.doubles(2);
    this.solveFlops = this.sparse ? n * (4 * this.sparse.entries + MOVE_COST * n) : 2 * n ** 3;
    this.directionFlops =
      CALLS_COST + 2 * this.solveFlops + n * (16 * pattern.places.length + 16 * MOVE_COST * n);
  }

  addIdentity(X: Float64Array, xi: number, S: Float64Array, eta: number): void {
    const { size, point, slack } = this.at;
    for (let i = 0; i < size; i++) {
      X[point + i * size + i] += xi;
      S[slack + i] += eta;
    }
  }

  sample(out: Float64Array, X: Float64Array): void {
    this.sampleMatrix(out, this.pointOf(X));
  }

  setPoint(X: Float64Array, S: Float64Array): boolean {
    const { workspace, n, factorX, factorS, sparse } = this;
    const { rows, columns } = this.pattern;
    this.x = this.pointOf(X);
    workspace.kernels.copyLower(factorX, this.x, n);
    if (cholesky(workspace, factorX, n) > 0) return false;
    workspace.kernels.scatterLower(
      factorS,
      n,
      this.slackOf(S),
      rows.byteOffset,
      columns.byteOffset,
      rows.length,
    );
    if (sparse && SCALAR_COST * sparse.work < n ** 3 / 3)
      return workspace.kernels.factorSparse(factorS, n, sparse.halves[0].matrix.address) !== 0;
    return cholesky(workspace, factorS, n) === 0;
  }

  invertSlack(): void {
    const { workspace, n, sparse, factorS } = this;
    for (const { matrix, sources } of sparse?.halves ?? []) {
      workspace.kernels.gather(matrix.value.byteOffset, -1, factorS, sources.byteOffset, sources.length);
    }
    if (!sparse || (n > CHUNK && this.solveFlops > (2 * n ** 3) / 3))
      return invertFactored(workspace, this.inverse, factorS, n);
    this.operands[1] = this.operands[3] = 0;
    this.solve(this.inverse);
    workspace.pool.run('mirrorLower', rowTasks(n), MOVE_COST * n * n, this.inverse, n);
  }

  sampleDiagonals(out: Float64Array): void {
    const { rows, columns } = this.pattern;
    this.workspace.kernels.sampleDiagonals(
      this.slackOf(out),
      this.n,
      this.x,
      this.inverse,
      rows.byteOffset,
      columns.byteOffset,
      rows.length,
    );
  }

  linearise(out: Float64Array, terms: Terms): void {
    this.lineariseMatrix(this.pointOf(out), terms);
  }

  lineariseSample(out: Float64Array, terms: Terms): void {
    const { workspace, n, pattern, spare } = this;
    const flops = 2 * n * pattern.places.length;
    if (DOT_COST * flops > this.solveFlops) {
      this.lineariseMatrix(spare, terms);
      return this.sampleMatrix(out, spare);
    }
    this.setOperands(terms);
    workspace.pool.run(
      'sparseSample',
      Math.ceil(n / CHUNK),
      DOT_COST * flops + MOVE_COST * n * n,
      spare,
      this.prepared(),
      this.inverse,
    );
    this.sampleMatrix(out, this.inverse);
    const { places, rows } = pattern;
    workspace.kernels.foldSample(
      this.slackOf(out),
      rows.length,
      terms.centre,
      spare,
      places.byteOffset,
      places.length,
    );
  }

  maxStep(dX: Float64Array, dS: Float64Array, limit: number): number {
    const { workspace, n } = this;
    const work = workspace.scratch(2 * (LANCZOS_STEPS + 2) * (n + 2));
    const rows = this.sparse ? this.sparse.halves[0].matrix.address : 0;
    workspace.pool.run(
      'boundSteps',
      2,
      LANCZOS_COST * n * n,
      n,
      this.factorS,
      rows,
      this.spread(0, dS),
      this.factorX,
      this.pointOf(dX),
      1 / limit,
      STEP_TOLERANCE,
      work,
      this.bounds.byteOffset,
    );
    return 1 / Math.max(1 / limit, -this.bounds[0], -this.bounds[1]);
  }

  private lineariseMatrix(out: number, terms: Terms): void {
    const { workspace, n } = this;
    this.setOperands(terms);
    this.solve(out);
    workspace.pool.run(
      'subtractSymmetricPart',
      rowTasks(n),
      MOVE_COST * n * n,
      out,
      n,
      terms.centre,
      this.inverse,
    );
  }

  /** out = S⁻¹ times the operands' product. */
  private solve(out: number): void {
    const { workspace, n, sparse } = this;
    const tasks = Math.ceil(n / CHUNK);
    const flops = n * (2 * this.pattern.places.length + MOVE_COST * n);
    if (sparse) {
      const [rows, columns] = [sparse.halves[0].matrix.address, sparse.halves[1].matrix.address];
      workspace.pool.run(
        'sparseSolve',
        tasks,
        flops + this.solveFlops,
        out,
        this.prepared(),
        this.factorS,
        rows,
        columns,
      );
    } else {
      workspace.pool.run('sparseSolve', tasks, flops, out, this.prepared(), 0, 0, 0);
      multiply(workspace, out, this.inverse, out, n);
    }
  }

  private setOperands({ slack, second }: Terms): void {
    const { operands } = this;
    operands[1] = this.spread(0, slack);
    operands[2] = this.x;
    operands[3] = second ? this.spread(1, second.dS) : 0;
    operands[4] = second ? this.pointOf(second.dX) : 0;
  }

  private prepared(): number {
    const { workspace, operands, n } = this;
    operands[0] = n;
    operands[5] = workspace.scratch(2 * n * CHUNK * workspace.pool.threads);
    return operands.byteOffset;
  }

  /** The block of a slack as a sparse matrix. */
  private spread(which: 0 | 1, slack: Float64Array): number {
    const { matrices, places } = this.pattern;
    this.workspace.kernels.gather(
      matrices[which].value.byteOffset,
      1,
      this.slackOf(slack),
      places.byteOffset,
      places.length,
    );
    return matrices[which].address;
  }

  private sampleMatrix(out: Float64Array, matrix: number): void {
    const { rows, columns } = this.pattern;
    this.workspace.kernels.sampleSymmetric(
      this.slackOf(out),
      this.n,
      matrix,
      rows.byteOffset,
      columns.byteOffset,
      rows.length,
    );
  }

  private pointOf(vector: Float64Array): number {
    return vector.byteOffset + 8 * this.at.point;
  }

  private slackOf(vector: Float64Array): number {
    return vector.byteOffset + 8 * this.at.slack;
  }
}

import { groupBy, sparseRows, transpose, type SparseRows } from '../../linalg/sparse';
import type { Workspace } from '../../linalg/workspace';

/** Sparse solves cost 4n flops an entry of the factor, and beat the 2n³ of a dense product below this share of n². */
const SPARSE_FACTOR = 0.25;
/** In a block this small, one call for the whole product matters more than its flops. */
const TINY = 24;

/** The places of a semidefinite block that a slack can hold: the diagonal, then each pair once. */
export class Pattern {
  readonly rows: Int32Array;
  readonly columns: Int32Array;
  /** Both triangles by rows, twice over, for the two slacks of a product. */
  readonly matrices: readonly [SparseRows, SparseRows];
  /** The place of each entry of those matrices. */
  readonly places: Int32Array;

  constructor(
    workspace: Workspace,
    readonly n: number,
    rows: Int32Array,
    columns: Int32Array,
  ) {
    this.rows = workspace.integersFrom(rows);
    this.columns = workspace.integersFrom(columns);
    const keys = new Int32Array(2 * rows.length - n);
    keys.set(rows);
    keys.set(columns.subarray(n), rows.length);
    const { start, members } = groupBy(keys, n);
    const index = keys;
    this.places = workspace.integers(members.length);
    for (let k = 0; k < members.length; k++) {
      const mirrored = members[k] >= rows.length;
      const place = (this.places[k] = mirrored ? members[k] - rows.length + n : members[k]);
      index[k] = mirrored ? rows[place] : columns[place];
    }
    this.matrices = [sparseRows(workspace, { start, index }), sparseRows(workspace, { start, index })];
  }
}

/** −L without its diagonal, by rows and by columns, and where each entry lies in the dense factor. */
export interface SparseFactor {
  readonly halves: readonly { readonly matrix: SparseRows; readonly sources: Int32Array }[];
  readonly entries: number;
  /** The multiplications that factoring entry by entry takes. */
  readonly work: number;
}

/** The nonzeros of the pattern's Cholesky factor, from its elimination tree; null if they are too many. */
export function sparseFactor(workspace: Workspace, { n, matrices }: Pattern): SparseFactor | null {
  const pattern = matrices[0];
  const most = n <= TINY ? Infinity : SPARSE_FACTOR * n * n;
  if (pattern.index.length / 2 > most) return null;
  const parent = new Int32Array(n).fill(-1);
  const reached = new Int32Array(n).fill(-1);
  const start = new Int32Array(n + 1);
  const found: number[] = [];
  for (let i = 0; i < n; i++) {
    for (let k = pattern.start[i]; k < pattern.start[i + 1]; k++) {
      for (let j = pattern.index[k]; j < i && reached[j] !== i; j = parent[j]) {
        reached[j] = i;
        found.push(j);
        if (parent[j] < 0) parent[j] = i;
      }
    }
    if ((start[i + 1] = found.length) > most) return null;
  }
  const byColumns = transpose(
    { start, index: Int32Array.from(found), value: new Float64Array(found.length) },
    n,
  );
  const halves = [transpose(byColumns, n), byColumns].map((half, transposed) => {
    const sources = workspace.integers(found.length);
    for (let i = 0; i < n; i++) {
      for (let k = half.start[i]; k < half.start[i + 1]; k++) {
        sources[k] = transposed ? half.index[k] * n + i : i * n + half.index[k];
      }
    }
    return { matrix: sparseRows(workspace, half), sources };
  });
  const work = found.reduce((sum, j) => sum + start[j + 1] - start[j], 0);
  return { halves, entries: found.length, work };
}

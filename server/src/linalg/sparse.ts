import { operands, padded, rowTasks } from './dense';
import { ACCUMULATE, LOWER } from './kernels.generated';
import type { Workspace } from './workspace';

/** Row i holds `index` and `value` from start[i] up to start[i + 1]. */
export interface CompressedRows {
  readonly start: Int32Array;
  readonly index: Int32Array;
  readonly value: Float64Array;
}

/** Compressed rows inside a workspace, with the address by which kernels know them. */
export interface SparseRows extends CompressedRows {
  readonly address: number;
}

export function sparseRows(
  workspace: Workspace,
  rows: { start: ArrayLike<number>; index: ArrayLike<number>; value?: ArrayLike<number> },
): SparseRows {
  const start = workspace.integersFrom(rows.start);
  const index = workspace.integersFrom(rows.index);
  const value = rows.value ? workspace.doublesFrom(rows.value) : workspace.doubles(index.length);
  const address = workspace.integersFrom([start.byteOffset, index.byteOffset, value.byteOffset]).byteOffset;
  return { start, index, value, address };
}

export interface Groups {
  readonly start: Int32Array;
  readonly members: Int32Array;
}

/** A stable counting sort of 0, 1, … by their keys, which lie below `count`. Negative keys are left out. */
export function groupBy(keys: ArrayLike<number>, count: number): Groups {
  const start = new Int32Array(count + 1);
  for (let k = 0; k < keys.length; k++) if (keys[k] >= 0) start[keys[k] + 1]++;
  for (let i = 0; i < count; i++) start[i + 1] += start[i];
  const next = start.slice();
  const members = new Int32Array(start[count]);
  for (let k = 0; k < keys.length; k++) if (keys[k] >= 0) members[next[keys[k]]++] = k;
  return { start, members };
}

/** From triplets, keeping their order within each row. Those in a negative row are left out. */
export function compress(
  rows: ArrayLike<number>,
  columns: ArrayLike<number>,
  values: ArrayLike<number>,
  count: number,
): CompressedRows {
  const { start, members } = groupBy(rows, count);
  const index = new Int32Array(members.length);
  const value = new Float64Array(members.length);
  for (let k = 0; k < members.length; k++) {
    index[k] = columns[members[k]];
    value[k] = values[members[k]];
  }
  return { start, index, value };
}

/** The result's indices ascend within each row. */
export function transpose({ start, index, value }: CompressedRows, columns: number): CompressedRows {
  const rows = new Int32Array(index.length);
  for (let i = 0; i + 1 < start.length; i++) rows.fill(i, start[i], start[i + 1]);
  return compress(index, rows, value, columns);
}

/** A vector this full is multiplied faster as a dense one. */
const DENSE_SHARE = 0.25;
const DENSE_BATCH = 192;

/** Sums weighted outer products of fixed vectors of length n, each given with ascending indices. */
export class OuterProducts {
  readonly vectors: SparseRows;
  readonly weights: Float64Array;
  private readonly sparse: Int32Array;
  private readonly dense: Int32Array;

  constructor(
    private readonly workspace: Workspace,
    vectors: CompressedRows,
    private readonly n: number,
  ) {
    const count = vectors.start.length - 1;
    const kinds = new Uint8Array(count);
    for (let k = 0; k < count; k++)
      kinds[k] = Number(vectors.start[k + 1] - vectors.start[k] > 8 + DENSE_SHARE * n);
    const { start, members } = groupBy(kinds, 2);
    this.vectors = sparseRows(workspace, vectors);
    this.weights = workspace.doubles(count);
    this.sparse = workspace.integersFrom(members.subarray(0, start[1]));
    this.dense = workspace.integersFrom(members.subarray(start[1]));
  }

  /** Adds the sum to the lower triangle of an n × n matrix. */
  addTo(out: number): void {
    const { workspace, n, sparse, dense } = this;
    const [vectors, weights] = [this.vectors.address, this.weights.byteOffset];
    workspace.kernels.addOuterProducts(out, n, vectors, weights, sparse.byteOffset, sparse.length);
    for (let first = 0; first < dense.length; first += DENSE_BATCH) {
      const count = Math.min(DENSE_BATCH, dense.length - first);
      const [left, right, edges] = operands(workspace, padded(n) * padded(count));
      const mode = ACCUMULATE | LOWER;
      workspace.kernels.packOuterProducts(
        left,
        right,
        n,
        vectors,
        weights,
        dense.byteOffset + 4 * first,
        count,
      );
      workspace.pool.run(
        'multiplyPacked',
        rowTasks(n),
        n * n * count,
        out,
        n,
        n,
        n,
        left,
        right,
        count,
        1,
        mode,
        edges,
      );
    }
  }
}

import { positionsOf } from '../linalg/positions';
import { compress, groupBy, type CompressedRows } from '../linalg/sparse';
import { zeroBlocks } from '../problem/evaluate';
import type { ConicData, Solution } from '../problem/problem';
import type { Placement } from './cones/cone';
import type { Iterate } from './embedding';

type Vectors = Pick<Iterate<number, Float64Array>, 'X' | 'y' | 'S'>;

/** Lays a problem without equalities out as the paper's flat A, b and C, and carries solutions both ways. */
export class Layout {
  readonly placements: Placement[] = [];
  readonly pointSize: number;
  /** Row and column, within its block, of each place of a slack. */
  readonly rows: Int32Array;
  readonly columns: Int32Array;
  /** The variable behind each row of A. Sparser ones come first, which suits the Schur formulas. */
  readonly variables: Int32Array;
  readonly A: CompressedRows;
  readonly b: Float64Array;
  readonly C: Float64Array;

  constructor(readonly data: ConicData) {
    const { matrix, block, row, column, value } = data.entries;
    const { count, of, witness } = positionsOf(data);
    const places = new Int32Array(count);
    const capacity = data.blocks.reduce((sum, { size }) => sum + size, count);
    const [rows, columns] = [new Int32Array(capacity), new Int32Array(capacity)];
    let [point, slack, p] = [0, 0, 0];
    data.blocks.forEach(({ cone, size }, b) => {
      const first = slack;
      this.placements.push({ size, point, slack });
      for (let i = 0; i < size; i++, slack++) rows[slack] = columns[slack] = i;
      for (; p < count && block[witness[p]] === b; p++) {
        const k = witness[p];
        places[p] = row[k] === column[k] ? first + row[k] : slack++;
        rows[places[p]] = row[k];
        columns[places[p]] = column[k];
      }
      point += cone === 'psd' ? size * size : size;
    });
    this.pointSize = point;
    this.rows = rows.subarray(0, slack);
    this.columns = columns.subarray(0, slack);

    const m = data.cost.length;
    const lengths = new Int32Array(m + 1);
    for (let k = 0; k < matrix.length; k++) lengths[matrix[k]]++;
    // Sorting by magnitude alone keeps the file's order, and with it locality, among rows of a kind.
    this.variables = groupBy(
      lengths.subarray(1).map((length) => 32 - Math.clz32(length)),
      33,
    ).members;
    const rowOf = new Int32Array(m + 1).fill(-1);
    this.variables.forEach((variable, i) => (rowOf[variable + 1] = i));
    const [entryRows, entryPlaces] = [new Int32Array(matrix.length), new Int32Array(matrix.length)];
    this.C = new Float64Array(slack);
    for (let k = 0; k < matrix.length; k++) {
      entryRows[k] = rowOf[matrix[k]];
      entryPlaces[k] = places[of[k]];
      if (matrix[k] === 0) this.C[entryPlaces[k]] = -value[k];
    }
    this.A = compress(entryRows, entryPlaces, value, m);
    this.b = Float64Array.from(this.variables, (variable) => data.cost[variable]);
  }

  /** The end of block b within a slack. */
  slackEnd(b: number): number {
    return this.placements[b + 1]?.slack ?? this.rows.length;
  }

  toSolution({ X, y, S }: Vectors, factor: number): Solution {
    const x = new Float64Array(y.length);
    this.variables.forEach((variable, i) => (x[variable] = -factor * y[i]));
    const [Z, Y] = [zeroBlocks(this.data.blocks), zeroBlocks(this.data.blocks)];
    this.placements.forEach(({ point }, b) => {
      const target = Y[b];
      for (let k = 0; k < target.length; k++) target[k] = factor * X[point + k];
    });
    this.eachPlace((b, place, k, mirrored) => (Z[b][k] = Z[b][mirrored] = factor * S[place]));
    return { x, Z, Y };
  }

  fromSolution(out: Vectors, { x, Z, Y }: Solution): void {
    this.variables.forEach((variable, i) => (out.y[i] = -x[variable]));
    this.placements.forEach(({ point }, b) => out.X.set(Y[b], point));
    this.eachPlace((b, place, k) => (out.S[place] = Z[b][k]));
  }

  private eachPlace(visit: (block: number, place: number, index: number, mirrored: number) => void): void {
    const { rows, columns } = this;
    this.placements.forEach(({ size, slack }, b) => {
      const stride = this.data.blocks[b].cone === 'psd' ? size : 0;
      for (let place = slack, end = this.slackEnd(b); place < end; place++) {
        visit(b, place, rows[place] * stride + columns[place], columns[place] * stride + rows[place]);
      }
    });
  }
}

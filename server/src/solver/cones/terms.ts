import { rankOne, type Piece } from '../../linalg/rank-one';
import type { CompressedRows } from '../../linalg/sparse';

/** No way of writing a piece takes more vectors, or more entries, than this many times its own entries. */
const GROWTH = 4;
/** Below this, finding that a piece has rank one costs more than it saves. */
const RANK_ONE_FROM = 6;

/** Writes symmetric matrices as Σ u_t v_tᵀ with few sparse terms: rows 2t and 2t + 1 of a list of vectors. */
export class Terms {
  private readonly start: Int32Array;
  private readonly index: Int32Array;
  private readonly value: Float64Array;
  private vectors = 0;
  /** The rows that the present piece touches. */
  private readonly support: Int32Array;
  /** By row, and zero between pieces: its entries, its pairs as their busier end, and its diagonal entry. */
  private readonly degree: Int32Array;
  private readonly owned: Int32Array;
  private readonly diagonal: Float64Array;
  /** By row, where its next entry goes. */
  private readonly next: Int32Array;

  constructor(largestOrder: number, entries: number) {
    this.start = new Int32Array(GROWTH * entries + 1);
    this.index = new Int32Array(GROWTH * entries);
    this.value = new Float64Array(GROWTH * entries);
    [this.support, this.degree, this.owned, this.next] = [0, 1, 2, 3].map(() => new Int32Array(largestOrder));
    this.diagonal = new Float64Array(largestOrder);
  }

  get count(): number {
    return this.vectors / 2;
  }

  finish(): CompressedRows {
    const { start, index, value, vectors } = this;
    const used = start[vectors];
    return {
      start: start.subarray(0, vectors + 1),
      index: index.subarray(0, used),
      value: value.subarray(0, used),
    };
  }

  /** Adds the matrix that these of the block's entries make up. */
  add(block: Piece, from: number, to: number): void {
    if (to - from >= RANK_ONE_FROM && this.addRankOne(block, from, to)) return;
    const { support, degree, owned, diagonal } = this;
    const touched = this.survey(block, from, to);
    // Giving each pair to its busier end leaves few rows b_i, with A = Σ e_i b_iᵀ + b_i e_iᵀ.
    // Where that is no shorter, each row of A is a term.
    let terms = 0;
    for (let p = 0; p < touched; p++) terms += owned[support[p]] > 0 ? 2 : Number(diagonal[support[p]] !== 0);
    const paired = terms < touched;
    for (let p = 0; p < touched; p++) this.makeRoom(support[p], paired);
    this.fill(block, from, to, paired);
    for (let p = 0; p < touched; p++) degree[support[p]] = owned[support[p]] = diagonal[support[p]] = 0;
  }

  private addRankOne({ rows, columns, values }: Piece, from: number, to: number): boolean {
    const found = rankOne({
      rows: rows.subarray(from, to),
      columns: columns.subarray(from, to),
      values: values.subarray(from, to),
    });
    if (!found) return false;
    const { support, vector, pivot } = found;
    for (const divisor of [pivot, 1]) {
      const first = this.append(support.length);
      this.index.set(support, first);
      vector.forEach((entry, k) => (this.value[first + k] = entry / divisor));
    }
    return true;
  }

  private survey({ rows, columns, values }: Piece, from: number, to: number): number {
    const { support, degree, owned, diagonal } = this;
    let touched = 0;
    for (let k = from; k < to; k++) {
      const i = rows[k];
      const j = columns[k];
      if (degree[i]++ === 0) support[touched++] = i;
      if (i === j) diagonal[i] = values[k];
      else if (degree[j]++ === 0) support[touched++] = j;
    }
    for (let k = from; k < to; k++) {
      if (rows[k] !== columns[k]) owned[degree[columns[k]] > degree[rows[k]] ? columns[k] : rows[k]]++;
    }
    return touched;
  }

  /** Lays out e_i b_iᵀ, and b_i e_iᵀ straight after it if the row owns pairs. */
  private makeRoom(i: number, paired: boolean): void {
    const length = paired ? this.owned[i] + Number(this.diagonal[i] !== 0) : this.degree[i];
    if (length === 0) return;
    this.appendUnit(i);
    this.next[i] = this.append(length);
    if (!paired || this.owned[i] === 0) return;
    this.append(length);
    this.appendUnit(i);
  }

  private fill({ rows, columns, values }: Piece, from: number, to: number, paired: boolean): void {
    const { degree, owned, diagonal, next, index, value } = this;
    for (let k = from; k < to; k++) {
      const i = degree[columns[k]] > degree[rows[k]] ? columns[k] : rows[k];
      const j = rows[k] + columns[k] - i;
      const place = next[i]++;
      const twice = paired && owned[i] > 0;
      index[place] = j;
      value[place] = twice && i === j ? values[k] / 2 : values[k];
      if (!twice && i === j) continue;
      const other = twice ? place + owned[i] + Number(diagonal[i] !== 0) : next[j]++;
      index[other] = twice ? j : i;
      value[other] = value[place];
    }
  }

  /** Starts a vector of this length, and gives the place of its first entry. */
  private append(length: number): number {
    const first = this.start[this.vectors];
    this.start[++this.vectors] = first + length;
    return first;
  }

  private appendUnit(i: number): void {
    const place = this.append(1);
    this.index[place] = i;
    this.value[place] = 1;
  }
}

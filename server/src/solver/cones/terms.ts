import { rankOne, type Piece } from '../../linalg/rank-one';
import { groupBy } from '../../linalg/sparse';

/** Writes symmetric matrices as Σ u_t v_tᵀ with few sparse terms: rows 2t and 2t + 1 of a list of vectors. */
export class Terms {
  readonly start: number[] = [0];
  readonly index: number[] = [];
  readonly value: number[] = [];
  /** Both are indexed by row, and cleared after each piece. */
  private readonly degree: Int32Array;
  private readonly diagonal: Float64Array;

  constructor(largestOrder: number) {
    this.degree = new Int32Array(largestOrder);
    this.diagonal = new Float64Array(largestOrder);
  }

  get count(): number {
    return (this.start.length - 1) / 2;
  }

  add(piece: Piece): void {
    const { rows, columns, values } = piece;
    const { degree, diagonal } = this;
    // Most pieces of most problems are one entry.
    if (rows.length === 1) {
      const [i, j] = [rows[0], columns[0]];
      for (const [u, v] of i === j
        ? [[i, i]]
        : [
            [i, j],
            [j, i],
          ]) {
        this.push([u], [1]);
        this.push([v], [values[0]]);
      }
      return;
    }
    if (this.addRankOne(piece)) return;
    const support: number[] = [];
    for (let k = 0; k < rows.length; k++) {
      if (degree[rows[k]]++ === 0) support.push(rows[k]);
      if (rows[k] === columns[k]) diagonal[rows[k]] = values[k];
      else if (degree[columns[k]]++ === 0) support.push(columns[k]);
    }
    this.addByRows(piece, support);
    for (const i of support) degree[i] = diagonal[i] = 0;
  }

  private addRankOne(piece: Piece): boolean {
    const found = rankOne(piece);
    if (!found) return false;
    const { support, vector, pivot } = found;
    this.push(
      support,
      vector.map((entry) => entry / pivot),
    );
    this.push(support, vector);
    return true;
  }

  /**
   * Giving each pair to its busier end leaves few rows b_i, with A = Σ e_i b_iᵀ + b_i e_iᵀ.
   * Where that is no shorter, each row of A is a term.
   */
  private addByRows({ rows, columns, values }: Piece, support: number[]): void {
    const { degree, diagonal } = this;
    const busier = rows.map((i, k) => (degree[columns[k]] > degree[i] ? columns[k] : i));
    const owners = new Set(busier.filter((_, k) => rows[k] !== columns[k]));
    const lonely = support.filter((i) => diagonal[i] !== 0 && !owners.has(i));
    const paired = 2 * owners.size + lonely.length < support.length;
    const length = rows.length;
    const keys = new Int32Array(paired ? length : 2 * length);
    support.forEach((i, place) => (degree[i] = place));
    for (let k = 0; k < length; k++) {
      keys[k] = degree[paired ? busier[k] : rows[k]];
      if (!paired) keys[length + k] = rows[k] === columns[k] ? -1 : degree[columns[k]];
    }
    const { start, members } = groupBy(keys, support.length);
    support.forEach((i, place) => {
      const twice = paired && owners.has(i);
      const [index, value]: number[][] = [[], []];
      for (let p = start[place]; p < start[place + 1]; p++) {
        const k = members[p] % length;
        index.push(rows[k] + columns[k] - i);
        value.push(twice && rows[k] === columns[k] ? values[k] / 2 : values[k]);
      }
      if (index.length === 0) return;
      this.push([i], [1]);
      this.push(index, value);
      if (!twice) return;
      this.push(index, value);
      this.push([i], [1]);
    });
  }

  private push(index: number[], value: number[]): void {
    for (let k = 0; k < index.length; k++) {
      this.index.push(index[k]);
      this.value.push(value[k]);
    }
    this.start.push(this.index.length);
  }
}

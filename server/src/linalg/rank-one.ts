/** The entries of a symmetric matrix, each pair once. */
export interface Piece {
  readonly rows: Int32Array;
  readonly columns: Int32Array;
  readonly values: Float64Array;
}

/** The matrix is v vᵀ / pivot, where v is nonzero on `support`. */
export interface RankOne {
  readonly support: number[];
  readonly vector: number[];
  readonly pivot: number;
}

/** Null unless the matrix has rank one up to rounding. */
export function rankOne({ rows, columns, values }: Piece): RankOne | null {
  const size = (Math.sqrt(8 * rows.length + 1) - 1) / 2;
  if (!Number.isInteger(size)) return null;
  const first = rows[0];
  const [support, vector]: number[][] = [[], []];
  for (let k = 0; k < rows.length; k++) {
    if (rows[k] !== first && columns[k] !== first) continue;
    support.push(rows[k] + columns[k] - first);
    vector.push(values[k]);
  }
  if (support.length !== size) return null;
  const line: number[] = [];
  support.forEach((i, place) => (line[i] = vector[place]));
  const pivot = line[first];
  for (let k = 0; k < rows.length; k++) {
    const product = (line[rows[k]] * line[columns[k]]) / pivot;
    if (!(Math.abs(product - values[k]) <= 4 * Number.EPSILON * Math.abs(values[k]))) return null;
  }
  return { support, vector, pivot };
}

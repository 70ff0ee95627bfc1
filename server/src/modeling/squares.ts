import { indefiniteness } from '../linalg/spectrum';
import { seek, toDoubles, type Affine } from './affine';
import { gather } from './algebra';
import { eliminate } from './elimination';
import { integer, powerOfTen } from './integer';
import { requireWithin, type Budget } from './limits';
import { Constants, scalar, Terms } from './terms';

/** The term wᵀ M⁻¹ w of a quadratic form in v, with w = factor × v and M = middle positive definite. */
export interface Square {
  readonly factor: Affine;
  readonly middle: Affine;
}

interface Squares {
  readonly squares: readonly Square[];
  /** False where some of Q had to be factored in doubles. */
  readonly exact: boolean;
}

/** A part of Q up to this order can be its own middle. A larger block would slow the solver down. */
const LARGEST_WHOLE = 200;
/** Far above the rounding errors of Cholesky's method at that order, so that success proves definiteness. */
const MARGIN = 1e-10;
/** What rounding can leave in the remainder of a matrix with unit diagonal, for each of its rows. */
const NOISE = 16 * Number.EPSILON;

/** A symmetric constant matrix as a sum of squares; null if it is not positive semidefinite. */
export function squaresOf(Q: Affine, budget: Budget): Squares | null {
  const parts: Square[][] = [];
  let exact = true;
  budget.spend(4 * Q.value.length);
  for (const indices of connectedParts(Q)) {
    let squares = asItStands(Q, indices) ?? factored(Q, indices, budget);
    if (!squares) [squares, exact] = [rounded(Q, indices, budget), false];
    if (!squares) return null;
    parts.push(squares);
  }
  return { squares: parts.flat(), exact };
}

/** The indices of the nonzero rows, in the groups that no entry connects. */
function connectedParts(Q: Affine): number[][] {
  const seen = new Set<number>();
  const parts: number[][] = [];
  for (let k = 0; k < Q.position.length;) {
    const first = Math.floor(Q.position[k] / Q.rows);
    k = seek(Q, (first + 1) * Q.rows);
    if (seen.has(first)) continue;
    const part = [first];
    seen.add(first);
    for (const i of part) {
      for (let l = seek(Q, i * Q.rows), end = seek(Q, (i + 1) * Q.rows); l < end; l++) {
        const j = Q.position[l] - i * Q.rows;
        if (!seen.has(j)) part.push(j);
        seen.add(j);
      }
    }
    parts.push(part.sort((i, j) => i - j));
  }
  return parts;
}

function submatrix(Q: Affine, indices: readonly number[]): Affine {
  const n = indices.length;
  return gather(Q, { rows: n, columns: n }, (k) => indices[Math.floor(k / n)] * Q.rows + indices[k % n]);
}

/** The matrix in doubles, scaled to a unit diagonal, and the scales. A bad diagonal leaves no finite number. */
function balanced(matrix: Affine): [entries: Float64Array, scale: Float64Array] {
  const n = matrix.rows;
  const entries = toDoubles(matrix);
  const scale = Float64Array.from({ length: n }, (_, i) => Math.sqrt(entries[i * (n + 1)]));
  return [entries.map((entry, k) => entry / scale[Math.floor(k / n)] / scale[k % n]), scale];
}

/** vᵀQv = (Qv)ᵀ Q⁻¹ (Qv) needs no factor, and keeps the user's own short numbers for proofs. */
function asItStands(Q: Affine, indices: readonly number[]): Square[] | null {
  const n = indices.length;
  if (n > LARGEST_WHOLE) return null;
  const middle = submatrix(Q, indices);
  const shifted = balanced(middle)[0].map((entry, k) => (k % (n + 1) === 0 ? entry - MARGIN : entry));
  if (!shifted.every(Number.isFinite) || (n > 1 && indefiniteness(shifted, n) > 0)) return null;
  const rows = new Terms({ rows: n, columns: Q.columns }, middle.value.length);
  middle.value.forEach((value, k) => {
    const position = middle.position[k];
    rows.add(Math.floor(position / n) * Q.columns + indices[position % n], 0, value);
  });
  return [{ factor: rows.finish(Q.denominator), middle }];
}

/** By the exact LDLᵀ, which serves singular and large sparse matrices. */
function factored(Q: Affine, indices: readonly number[], budget: Budget): Square[] | null {
  const pivots = eliminate(Q, indices, budget);
  if (!pivots) return null;
  return pivots.map(({ row, divisor }) => {
    // A power of ten near the divisor's root keeps both parts of moderate size.
    const places = (String(divisor).length - 1) >> 1;
    const factor = new Constants();
    for (const [j, value] of row) factor.add(j, integer(value), -places);
    return {
      factor: factor.finish({ rows: 1, columns: Q.columns }),
      middle: scalar(integer(divisor), powerOfTen(2 * places)),
    };
  });
}

/** By Cholesky's factor in doubles, with pivoting. Null if Q is indefinite by more than rounding explains. */
function rounded(Q: Affine, indices: readonly number[], budget: Budget): Square[] | null {
  const n = indices.length;
  requireWithin('quadraticOrder', n, 'rows in a dense quadratic form');
  budget.spend(n ** 3 / 100 + 20 * n * n);
  const [entries, scale] = balanced(submatrix(Q, indices));
  if (!entries.every(Number.isFinite)) return null;
  const remaining = new Float64Array(n).fill(1);
  const open = new Set(scale.keys());
  const lower = new Float64Array(n * n);
  const squares: Square[] = [];
  const remainder = (i: number, j: number): number => {
    let rest = entries[i * n + j];
    for (let k = 0, rank = squares.length; k < rank; k++) rest -= lower[i * n + k] * lower[j * n + k];
    return rest;
  };
  while (open.size > 0) {
    const pivot = [...open].reduce((best, i) => (remaining[i] > remaining[best] ? i : best));
    if (!(remaining[pivot] > NOISE)) break;
    const root = Math.sqrt(remaining[pivot]);
    const factor = new Constants();
    for (const i of open) {
      const entry = (lower[i * n + squares.length] = i === pivot ? root : remainder(i, pivot) / root);
      if (!((remaining[i] -= entry * entry) >= -n * NOISE)) return null;
      factor.read(indices[i], String(entry * scale[i]));
    }
    open.delete(pivot);
    squares.push({ factor: factor.finish({ rows: 1, columns: Q.columns }), middle: scalar(1) });
  }
  for (const i of open)
    for (const j of open) if (j <= i && !(Math.abs(remainder(i, j)) <= n * NOISE)) return null;
  return squares;
}

import { cholesky } from './dense';
import { withWorkspace } from './workspace';

/** Enough to narrow Gershgorin's interval to the rounding error of its ends. */
const HALVINGS = 56;

export function largestMagnitude(values: ArrayLike<number>): number {
  let largest = 0;
  for (let i = 0; i < values.length; i++) largest = Math.max(largest, Math.abs(values[i]));
  return largest;
}

function lowestEigenvalues(matrix: ArrayLike<number>, n: number, count: number): Float64Array {
  const scale = largestMagnitude(matrix);
  if (scale === 0 || !Number.isFinite(scale)) return new Float64Array(count).fill(scale === 0 ? 0 : NaN);
  return withWorkspace((workspace) => {
    const { kernels } = workspace;
    const a = workspace.doublesFrom(matrix);
    for (let k = 0; k < a.length; k++) a[k] /= scale;
    const [diagonal, off, work] = [workspace.doubles(n), workspace.doubles(n), workspace.doubles(n)];
    for (let i = n - 1; i >= 0; i--) {
      diagonal[i] = a[i * n + i];
      if (i > 0) off[i] = kernels.reflect(a.byteOffset, n, i, work.byteOffset);
    }
    return Float64Array.from(
      { length: count },
      (_, rank) => scale * kernels.bisect(diagonal.byteOffset, off.byteOffset, n, rank, HALVINGS),
    );
  });
}

/** Of a full symmetric n × n matrix, ascending. */
export function eigenvalues(matrix: ArrayLike<number>, n: number): Float64Array {
  return lowestEigenvalues(matrix, n, n);
}

export function smallestEigenvalue(matrix: ArrayLike<number>, n: number): number {
  return lowestEigenvalues(matrix, n, 1)[0];
}

function hasOffDiagonal(matrix: ArrayLike<number>, n: number, i: number): boolean {
  for (let j = 0; j < n; j++) if (matrix[i * n + j] !== 0 && j !== i) return true;
  return false;
}

/** max(0, −λ_min), by one Cholesky factorisation where the matrix is positive definite. */
export function indefiniteness(matrix: ArrayLike<number>, n: number): number {
  // A row with only its diagonal entry is an eigenvalue by itself.
  const coupled: number[] = [];
  let worst = 0;
  for (let i = 0; i < n; i++) {
    if (hasOffDiagonal(matrix, n, i)) coupled.push(i);
    else worst = Math.max(worst, -matrix[i * n + i]);
  }
  const order = coupled.length;
  if (order === 0) return worst;
  return withWorkspace((workspace) => {
    const part = workspace.doubles(order * order);
    const copy = (): Float64Array => {
      if (order === n) part.set(matrix);
      else coupled.forEach((i, p) => coupled.forEach((j, q) => (part[p * order + q] = matrix[i * n + j])));
      return part;
    };
    if (cholesky(workspace, copy().byteOffset, order) === 0) return worst;
    return Math.max(worst, -smallestEigenvalue(copy(), order));
  });
}

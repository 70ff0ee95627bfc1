import { cholesky, solveFactored } from '../../linalg/dense';
import { largestMagnitude } from '../../linalg/spectrum';
import { withWorkspace } from '../../linalg/workspace';
import type { ConicData, Entries } from '../../problem/problem';
import { dropVariables } from './dependent';
import { filterEntries, type ForcedRow, type Reduction } from './reduction';

/** As shares of the block's largest entry: an eigenvalue that rounding allows, and one that only a kernel lies below. */
const SHIFTS = { rounding: 1e-10, kernel: 1e-5 };
/** The corner is running away if the kernel makes it this many times as large. */
const RUNAWAY = 1.5;
/** Keeps the completed block off the boundary. */
const MARGIN = 1.01;

/** The row of Σ x_i F_i − constant · F₀, from the entries that lie in it. */
function slackRow(entries: Entries, r: number, n: number, x: Float64Array, constant: number): Float64Array {
  const { matrix, row, column, value } = entries;
  const out = new Float64Array(n);
  for (let k = 0; k < value.length; k++)
    out[row[k] + column[k] - r] += value[k] * (matrix[k] === 0 ? -constant : x[matrix[k] - 1]);
  return out;
}

/** sᵀ(Z + shift I)⁻¹s: the least corner with which s can border Z + shift I and leave it semidefinite. */
function leastCorner(Z: Float64Array, s: Float64Array, shift: number): number {
  return withWorkspace((workspace) => {
    const n = s.length;
    const [factor, solved] = [workspace.doublesFrom(Z), workspace.doublesFrom(s)];
    for (let i = 0; i < n; i++) factor[i * n + i] += shift;
    cholesky(workspace, factor.byteOffset, n, workspace.doubles(n).byteOffset);
    solveFactored(workspace, factor.byteOffset, n, solved.byteOffset);
    return s.reduce((sum, entry, i) => sum + entry * solved[i], 0);
  });
}

/**
 * Where an equality forces a diagonal entry of Y to 0, drops that row and the equality, which leaves the dual
 * as it was. The primal is relaxed, and the way back makes the equality's x as large as Z needs. That grows like
 * 1/μ unless the row is orthogonal to the kernel of the rest, so it tells whether the optimum is only approached.
 */
export function restrictToFace(
  data: ConicData,
  { variable, block, row: r, coefficient }: ForcedRow,
): Reduction {
  const { entries } = data;
  const inRow = (k: number): boolean =>
    entries.block[k] === block && (entries.row[k] === r || entries.column[k] === r);
  const border = filterEntries(entries, inRow);
  const rest = dropVariables({ ...data, entries: filterEntries(entries, (k) => !inRow(k)) }, [variable]);
  const n = data.blocks[block].size;
  let runsAway = false;
  return {
    ...rest,
    runsAway: () => runsAway,
    restore(onFace, constant) {
      const solution = rest.restore(onFace, constant);
      const Z = solution.Z[block];
      const s = slackRow(border, r, n, solution.x, constant);
      const [given, size] = [s[r], largestMagnitude(Z)];
      s[r] = 0;
      const corner = leastCorner(Z, s, SHIFTS.rounding * size);
      runsAway = corner > RUNAWAY * leastCorner(Z, s, SHIFTS.kernel * size);
      s[r] = MARGIN * corner;
      s.forEach((entry, j) => (Z[r * n + j] = Z[j * n + r] = entry));
      solution.x[variable] = (s[r] - given) / coefficient;
      return solution;
    },
  };
}

import type { ConicData } from '../problem/problem';
import { cholesky, solveFactored } from './dense';
import { positionsOf } from './positions';
import { compress, groupBy, OuterProducts, sparseRows, transpose, type CompressedRows } from './sparse';
import { requireMemory, withWorkspace, type Workspace } from './workspace';

/** F_variable = Σ weight · F_other, up to rounding, with variables counted from 0 as in x. An empty F has no terms. */
export interface Dependency {
  readonly variable: number;
  readonly terms: readonly (readonly [other: number, weight: number])[];
  /** c_variable − Σ weight · c_other, or 0 within rounding. Unless it is 0, the dual's equalities contradict each other. */
  readonly mismatch: number;
}

/** A pivot of the Gram matrix is a squared distance, so it can only name candidates. */
const CANDIDATE = Number.EPSILON ** 0.7;
/** What is left of a sum counts as rounding below this share of its terms. */
const CANCELLED = Number.EPSILON ** 0.85;
const CONSISTENT = Number.EPSILON ** 0.7;
const REFINEMENTS = 3;

/** Drops each row that has a column to itself, again and again: it cannot be part of a dependency. */
function entangledRows(rows: CompressedRows, columns: number): number[] {
  const count = rows.start.length - 1;
  const users = new Int32Array(columns);
  const lastUser = new Int32Array(columns);
  for (let i = 0; i < count; i++) {
    for (let k = rows.start[i]; k < rows.start[i + 1]; k++) {
      users[rows.index[k]]++;
      lastUser[rows.index[k]] ^= i;
    }
  }
  const dropped = new Uint8Array(count);
  const queue: number[] = [];
  const visit = (column: number): void => {
    if (users[column] !== 1 || dropped[lastUser[column]]) return;
    dropped[lastUser[column]] = 1;
    queue.push(lastUser[column]);
  };
  for (let column = 0; column < columns; column++) visit(column);
  for (let next = 0; next < queue.length && queue.length < count; next++) {
    const i = queue[next];
    for (let k = rows.start[i]; k < rows.start[i + 1]; k++) {
      users[rows.index[k]]--;
      lastUser[rows.index[k]] ^= i;
      visit(rows.index[k]);
    }
  }
  return Array.from({ length: count }, (_, i) => i).filter((i) => !dropped[i]);
}

/** Some of the rows, with each column scaled to a largest entry of 1 after each row was. */
function balanced(
  rows: CompressedRows,
  chosen: number[],
  columns: number,
): [CompressedRows, scales: number[]] {
  const [owner, index, value]: number[][] = [[], [], []];
  const largest = new Float64Array(columns);
  const scales = chosen.map((i, place) => {
    let scale = 0;
    for (let k = rows.start[i]; k < rows.start[i + 1]; k++) scale = Math.max(scale, Math.abs(rows.value[k]));
    for (let k = rows.start[i]; k < rows.start[i + 1]; k++) {
      owner.push(place);
      index.push(rows.index[k]);
      value.push(rows.value[k] / scale);
      largest[rows.index[k]] = Math.max(largest[rows.index[k]], Math.abs(rows.value[k] / scale));
    }
    return scale;
  });
  for (let k = 0; k < value.length; k++) value[k] /= largest[index[k]];
  return [compress(owner, index, value, chosen.length), scales];
}

/** For each row that earlier ones span, the weights that sum all rows to zero, its own being −1. */
function* nullVectors(
  workspace: Workspace,
  rows: CompressedRows,
  columns: number,
): Generator<[number, Float64Array]> {
  const { kernels } = workspace;
  const n = rows.start.length - 1;
  const gram = workspace.doubles(n * n);
  const products = new OuterProducts(workspace, transpose(rows, columns), n);
  products.weights.fill(1);
  products.addTo(gram.byteOffset);
  const squares = Float64Array.from({ length: n }, (_, i) => gram[i * n + i]);
  const floors = workspace.doublesFrom(squares.map((square) => CANDIDATE * square));
  if (cholesky(workspace, gram.byteOffset, n, floors.byteOffset) === 0) return;

  const matrix = sparseRows(workspace, rows).address;
  const [weights, step, rest] = [workspace.doubles(n), workspace.doubles(n), workspace.doubles(columns)];
  for (let i = 0; i < n; i++) {
    if (gram[i * n + i] ** 2 <= 2 * squares[i]) continue;
    weights.fill(0)[i] = -1;
    for (let round = 0; round <= REFINEMENTS; round++) {
      kernels.sparseTransposeTimes(rest.byteOffset, matrix, n, columns, weights.byteOffset);
      const size = weights.reduce((sum, weight, j) => sum + weight * weight * squares[j], 0);
      if (kernels.dot(rest.byteOffset, rest.byteOffset, columns) <= CANCELLED ** 2 * size) {
        yield [
          i,
          weights.map((weight, j) => (weight * weight * squares[j] > CANCELLED ** 2 * size ? weight : 0)),
        ];
        break;
      }
      kernels.sparseTimes(step.byteOffset, matrix, n, rest.byteOffset);
      solveFactored(workspace, gram.byteOffset, n, step.byteOffset);
      kernels.addScaled(weights.byteOffset, -1, step.byteOffset, n);
    }
  }
}

/**
 * The F_i that are combinations of earlier ones. Those that sparsity alone does not clear cost a dense
 * factorisation; if they number more than `maxOrder`, only empty matrices are reported.
 */
export function findDependencies(data: ConicData, maxOrder = Infinity): Dependency[] {
  const { cost, entries } = data;
  const positions = positionsOf(data);
  const variables = entries.matrix.map((matrix) => matrix - 1);
  const rows = compress(variables, positions.of, entries.value, cost.length);
  const candidates = entangledRows(rows, positions.count);
  const { start, members } = groupBy(
    candidates.map((i) => Number(rows.start[i] < rows.start[i + 1])),
    2,
  );
  const sorted = Array.from(members, (k) => candidates[k]);
  const [empty, core] = [sorted.slice(0, start[1]), sorted.slice(start[1])];
  const found: Dependency[] = empty.map((variable) => ({ variable, terms: [], mismatch: cost[variable] }));
  if (core.length === 0 || core.length > maxOrder) return found;

  requireMemory(8 * core.length ** 2, `Solving with a Schur complement of order ${core.length}`);
  const [scaled, scales] = balanced(rows, core, positions.count);
  withWorkspace((workspace) => {
    for (const [i, weights] of nullVectors(workspace, scaled, positions.count)) {
      const terms: [number, number][] = [];
      weights.forEach((weight, j) => {
        if (weight !== 0 && j !== i) terms.push([core[j], (weight * scales[i]) / scales[j]]);
      });
      const parts = [cost[core[i]], ...terms.map(([other, weight]) => -weight * cost[other])];
      const mismatch = parts.reduce((sum, part) => sum + part);
      const size = parts.reduce((sum, part) => sum + Math.abs(part), 0);
      found.push({
        variable: core[i],
        terms,
        mismatch: Math.abs(mismatch) > CONSISTENT * size ? mismatch : 0,
      });
    }
  });
  return found.sort((a, b) => a.variable - b.variable);
}

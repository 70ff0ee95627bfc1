import { dot } from '../problem/evaluate';
import type { Constraint, Model, Rows, Variable } from '../problem/model';
import type { BlockMatrix, Problem } from '../problem/problem';
import { partOf } from './values';

export interface Weighted<T> {
  readonly item: T;
  /** Of the whole certificate, from 0 to 1. */
  readonly share: number;
}

/** A share below this is the solver's rounding. */
export const NEGLIGIBLE_SHARE = 1e-6;

/** For each row of each block, the sum of squares of its entries in F₁ … F_m, and in F₀ if asked. */
export function rowSquares({ blocks, entries }: Problem, withConstant: boolean): Float64Array[] {
  const squares = blocks.map(({ size }) => new Float64Array(size));
  const { matrix, block, row, column, value } = entries;
  for (let k = 0; k < value.length; k++) {
    if (withConstant || matrix[k] > 0)
      squares[block[k]][row[k]] += (row[k] === column[k] ? 1 : 2) * value[k] ** 2;
  }
  return squares;
}

/** For each x_i, the sum of squares of its entries, and of its cost if asked. */
export function columnSquares(
  { cost, entries: { matrix, value } }: Problem,
  withCost: boolean,
): Float64Array {
  const squares = cost.map((each) => (withCost ? each ** 2 : 0));
  for (let k = 0; k < value.length; k++) if (matrix[k] > 0) squares[matrix[k] - 1] += value[k] ** 2;
  return squares;
}

/** A row without variables can be the whole contradiction, so there its constant counts instead. */
function orElse(coefficients: Float64Array, withConstants: Float64Array): Float64Array {
  return coefficients.map((square, k) => square || withConstants[k]);
}

function ranked<T>(items: readonly T[], weigh: (item: T) => number): Weighted<T>[] {
  const weights = items.map((item) => weigh(item) || 0);
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  return items.map((item, i) => ({ item, share: weights[i] / total || 0 })).sort((a, b) => b.share - a.share);
}

/** Heaviest first. A multiplier counts times the size of its constraint's coefficients, so units do not matter. */
export function rankConstraints(
  model: Model,
  constraints: readonly Constraint[],
  Y: BlockMatrix,
): Weighted<Constraint>[] {
  const [coefficients, all] = [false, true].map((withConstant) => rowSquares(model.problem, withConstant));
  const weigh = (part: Rows): number => {
    const y = partOf(model, Y, part);
    const rows = (squares: Float64Array[]): Float64Array =>
      squares[part.block].subarray(part.first, part.first + part.count);
    const data = orElse(rows(coefficients), rows(all));
    if (model.problem.blocks[part.block].cone === 'psd') {
      return Math.sqrt((dot(y, y) * data.reduce((sum, square) => sum + square, 0)) / part.count);
    }
    return data.reduce((sum, square, k) => sum + Math.sqrt(square) * Math.abs(y[k]), 0);
  };
  return ranked(constraints, ({ parts }) => parts.reduce((first, part) => first || weigh(part), 0));
}

/** The same for the dual's equalities, whose multipliers are the x_i. */
export function rankVariables({ problem, source }: Model, x: ArrayLike<number>): Weighted<Variable>[] {
  const squares = orElse(columnSquares(problem, false), columnSquares(problem, true));
  return ranked(source.variables(), ({ indices }) =>
    Math.sqrt(Array.from(indices).reduce((sum, i) => sum + squares[i] * x[i] ** 2, 0)),
  );
}

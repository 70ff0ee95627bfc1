import type { Entry } from '../../problem/build';
import type { Block, Problem, Side, Solution } from '../../problem/problem';
import { extendedProblem, identityOf, identityRows, traces } from '../extend';
import { largestOf } from '../values';
import { rowSquares } from '../weights';

/**
 * A number that a repair may move. On the primal side, the slack of a row grows by the amount: the whole
 * diagonal of a semidefinite block, the first entry of a second-order one. On the dual side, c[row] does.
 */
export interface Lever {
  readonly block: number;
  readonly row: number;
  /** An equality can be moved either way. */
  readonly twoWay: boolean;
  /** Of the data in its row, in the units of the amount. */
  readonly size: number;
}

export interface Leeway {
  /** The price of a large point. With none, a weakly infeasible side has no least change. */
  readonly sizePrice: number;
  /** How far inside the cones the repaired side must have a point, beside the size of a typical slack. */
  readonly depth: number;
  /** Whether an amount counts beside its lever's size, and not in the file's units. */
  readonly relative: boolean;
}

/** The problem of least Σ weight · |amount|, and the amounts in its solution. */
export interface Elastic {
  readonly problem: Problem;
  readonly amounts: (solution: Solution) => number[];
  /** The point of the repaired side. */
  readonly point: (solution: Solution) => Solution;
}

/** Adds a diagonal to F₀ in the cones, some entries at new positions, and a nonnegative block. */
function extended(
  problem: Problem,
  diagonal: (block: number, row: number) => number,
  cost: number[],
  rows: number,
  added: Entry<number>[],
): Problem {
  const { matrix, block, row, column } = problem.entries;
  const value = problem.entries.value.slice();
  const missing = problem.blocks.map(
    (each, b) => new Set(identityRows(each).filter((i) => diagonal(b, i) !== 0)),
  );
  for (let k = 0; k < value.length; k++) {
    if (matrix[k] === 0 && row[k] === column[k] && missing[block[k]].delete(row[k]))
      value[k] += diagonal(block[k], row[k]);
  }
  const all = [
    ...added,
    ...missing.flatMap((set, b) => [...set].map((i) => [0, b, i, i, diagonal(b, i)] as const)),
  ];
  const blocks: Block[] = [...problem.blocks, { cone: 'nonnegative', size: rows }];
  return extendedProblem(cost, blocks, { ...problem.entries, value }, all);
}

/** The size of each row's slack at a point of the size that the median constant calls for. */
function typicalSlacks(problem: Problem): Float64Array[] {
  const sizes = rowSquares(problem, false).map((squares, b) => {
    const whole = problem.blocks[b].cone === 'psd' && largestOf(squares);
    return squares.map((square) => Math.sqrt(whole || square));
  });
  const { matrix, block, row, value } = problem.entries;
  const ratios = value
    .map((constant, k) => (matrix[k] === 0 ? Math.abs(constant) / sizes[block[k]][row[k]] : Infinity))
    .filter(Number.isFinite)
    .sort();
  return sizes.map((rows) => rows.map((size) => size * (ratios[ratios.length >> 1] ?? 1)));
}

/** min Σ w s + price · Tr(Σ x_i F_i)  with  Z + Σ ±s E − depth · I in the cones, and s ≥ 0. */
function primalElastic(
  problem: Problem,
  levers: readonly Lever[],
  weights: readonly number[],
  leeway: Leeway,
): Elastic {
  const cost = traces(problem).map((trace) => trace * leeway.sizePrice);
  const typical = typicalSlacks(problem);
  const added: Entry<number>[] = [];
  const firsts = levers.map(({ block, row, twoWay }, j) => {
    const first = cost.length;
    const rows = problem.blocks[block].cone === 'psd' ? identityRows(problem.blocks[block]) : [row];
    for (const sign of twoWay ? [1, -1] : [1]) {
      const own = cost.length - problem.cost.length;
      const matrix = cost.push(weights[j]);
      added.push([matrix, problem.blocks.length, own, own, 1]);
      for (const i of rows) added.push([matrix, block, i, i, sign]);
    }
    return first;
  });
  return {
    problem: extended(
      problem,
      (b, i) => leeway.depth * typical[b][i],
      cost,
      cost.length - problem.cost.length,
      added,
    ),
    amounts: ({ x }) => levers.map(({ twoWay }, j) => x[firsts[j]] - (twoWay ? x[firsts[j] + 1] : 0)),
    point: (solution) => ({ ...solution, x: solution.x.subarray(0, problem.cost.length) }),
  };
}

/** min Σ w (u + v) + price · Tr Y  with  ⟨F_i, Y + depth · I⟩ = c_i + u_i − v_i, as the dual of the result. */
function dualElastic(
  problem: Problem,
  levers: readonly Lever[],
  weights: readonly number[],
  leeway: Leeway,
): Elastic {
  const last = problem.blocks.length;
  const depth =
    leeway.depth && leeway.depth * (largestOf(problem.cost) / largestOf(problem.entries.value) || 1);
  const cost = traces(problem).map((trace, i) => problem.cost[i] - trace * depth);
  const added = levers.flatMap(({ row }, j) =>
    [-1, 1].flatMap((sign, k): Entry<number>[] => [
      [row + 1, last, 2 * j + k, 2 * j + k, sign],
      [0, last, 2 * j + k, 2 * j + k, -weights[j]],
    ]),
  );
  return {
    problem: extended(problem, () => -leeway.sizePrice, cost, 2 * levers.length, added),
    amounts: ({ Y }) => levers.map((_, j) => Y[last][2 * j] - Y[last][2 * j + 1]),
    point: (solution) => ({
      ...solution,
      Y: identityOf(problem).map((ones, b) => ones.map((one, k) => solution.Y[b][k] + depth * one)),
    }),
  };
}

/** `problem` holds one side's data alone: no costs for the primal, no F₀ for the dual. */
export function elastic(
  problem: Problem,
  side: Side,
  levers: readonly Lever[],
  weights: readonly number[],
  leeway: Leeway,
): Elastic {
  return (side === 'primal' ? primalElastic : dualElastic)(problem, levers, weights, leeway);
}

import type { Entry } from '../../problem/build';
import type { Block, Problem, Side, Solution } from '../../problem/problem';
import { extendedProblem, identityRows, traces } from '../extend';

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
  /** How far inside the cones the repaired side must have a point. */
  readonly depth: number;
  /** Whether an amount counts beside its lever's size, and not in the file's units. */
  readonly relative: boolean;
}

/** The problem of least Σ weight · |amount|, and the amounts in its solution. */
export interface Elastic {
  readonly problem: Problem;
  readonly amounts: (solution: Solution) => number[];
}

/** Adds multiple · I to F₀ in the cones, some entries at new positions, and a nonnegative block. */
function extended(
  problem: Problem,
  multiple: number,
  cost: number[],
  rows: number,
  added: Entry<number>[],
): Problem {
  const { matrix, block, row, column } = problem.entries;
  const value = problem.entries.value.slice();
  const missing = problem.blocks.map((each) => new Set(multiple === 0 ? [] : identityRows(each)));
  for (let k = 0; k < value.length; k++) {
    if (matrix[k] === 0 && row[k] === column[k] && missing[block[k]].delete(row[k])) value[k] += multiple;
  }
  const all = [
    ...added,
    ...missing.flatMap((set, b) => [...set].map((i) => [0, b, i, i, multiple] as const)),
  ];
  const blocks: Block[] = [...problem.blocks, { cone: 'nonnegative', size: rows }];
  return extendedProblem(cost, blocks, { ...problem.entries, value }, all);
}

/** min Σ w s + price · Tr(Σ x_i F_i)  with  Z + Σ ±s E − depth · I in the cones, and s ≥ 0. */
function primalElastic(
  problem: Problem,
  levers: readonly Lever[],
  weights: readonly number[],
  leeway: Leeway,
): Elastic {
  const cost = traces(problem).map((trace) => trace * leeway.sizePrice);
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
    problem: extended(problem, leeway.depth, cost, cost.length - problem.cost.length, added),
    amounts: ({ x }) => levers.map(({ twoWay }, j) => x[firsts[j]] - (twoWay ? x[firsts[j] + 1] : 0)),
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
  const cost = traces(problem).map((trace, i) => problem.cost[i] - trace * leeway.depth);
  const added = levers.flatMap(({ row }, j) =>
    [-1, 1].flatMap((sign, k): Entry<number>[] => [
      [row + 1, last, 2 * j + k, 2 * j + k, sign],
      [0, last, 2 * j + k, 2 * j + k, -weights[j]],
    ]),
  );
  return {
    problem: extended(problem, -leeway.sizePrice, cost, 2 * levers.length, added),
    amounts: ({ Y }) => levers.map((_, j) => Y[last][2 * j] - Y[last][2 * j + 1]),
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

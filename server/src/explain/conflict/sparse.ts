import type { Entry } from '../../problem/build';
import type { Model } from '../../problem/model';
import type { Block, Problem, Side, Solution } from '../../problem/problem';
import { extendedProblem, identityRows } from '../extend';
import { constraintsOf, largestOf } from '../values';
import { columnSquares, rowSquares } from '../weights';

// The embedding's ray uses every member that any ray uses. The ray of least total weight uses few.

/** A problem whose solution holds the cheapest ray against one side of a restriction. */
export interface RaySearch {
  readonly problem: Problem;
  readonly ray: (solution: Solution) => Solution;
}

/** What a unit of a member's share costs, by its name. */
type Price = (name: string) => number;

/** min t, where each constraint may be missed by t times its price. An equality becomes two inequalities. */
function againstPrimal(model: Model, price: Price): RaySearch {
  const { cost, blocks, entries } = model.problem;
  const all = blocks.map(({ cone, size }): Block => ({ cone: cone === 'zero' ? 'nonnegative' : cone, size }));
  const mirrors = blocks.map(({ cone }, b) => (cone === 'zero' ? all.push(all[b]) - 1 : null));
  const added: Entry<number>[] = [];
  entries.block.forEach((b, k) => {
    const mirror = mirrors[b];
    if (mirror) added.push([entries.matrix[k], mirror, entries.row[k], entries.row[k], -entries.value[k]]);
  });
  const squares = rowSquares(model.problem, true);
  for (const { name, role, parts } of constraintsOf(model)) {
    if (role !== 'constraint') continue;
    const [{ block, first, count }] = parts;
    const weight = price(name) * (Math.sqrt(largestOf(squares[block].subarray(first, first + count))) || 1);
    for (const i of identityRows({ cone: all[block].cone, size: count })) {
      for (const b of [block, mirrors[block]])
        if (b !== null) added.push([cost.length + 1, b, first + i, first + i, weight]);
    }
  }
  return {
    problem: extendedProblem([...cost, 1], all, entries, added),
    ray: (solution) => ({
      ...solution,
      Y: mirrors.map((mirror, b) =>
        mirror ? solution.Y[b].map((y, i) => y - solution.Y[mirror][i]) : solution.Y[b],
      ),
    }),
  };
}

/** min cᵀx with Σ x_i F_i in the cones, |x_i| ≤ u for the entries of each variable, and Σ price · u ≤ 1. */
function againstDual({ problem, source }: Model, price: Price): RaySearch {
  const squares = columnSquares(problem, true);
  const cost = [...problem.cost];
  const last = problem.blocks.length;
  const added: Entry<number>[] = [[0, last, 0, 0, -1]];
  let row = 1;
  for (const { name, indices } of source.variables()) {
    const u = cost.push(0);
    added.push([u, last, 0, 0, -price(name)]);
    for (const i of new Set(Array.from(indices))) {
      for (const sign of [1, -1]) {
        added.push([u, last, row, row, 1], [i + 1, last, row, row, sign * (Math.sqrt(squares[i]) || 1)]);
        row++;
      }
    }
  }
  const blocks: Block[] = [...problem.blocks, { cone: 'nonnegative', size: row }];
  return { problem: extendedProblem(cost, blocks, problem.entries, added), ray: (solution) => solution };
}

/** `model` holds one side's data alone. */
export function raySearch(model: Model, side: Side, price: Price): RaySearch {
  return (side === 'primal' ? againstPrimal : againstDual)(model, price);
}

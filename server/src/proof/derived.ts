import { buildProblem, type Entry } from '../problem/build';
import { once } from '../problem/once';
import type { ExactData, Problem, Side } from '../problem/problem';
import { ONE, ZERO, type Rational } from '../problem/rational';

export const SIDES: readonly Side[] = ['primal', 'dual'];

export function otherSide(side: Side): Side {
  return side === 'primal' ? 'dual' : 'primal';
}

export function exactEntries({ entries }: Problem, data: ExactData): Entry<Rational>[] {
  return data.value.map((value, k) => [
    entries.matrix[k],
    entries.block[k],
    entries.row[k],
    entries.column[k],
    value,
  ]);
}

/** The problem with a zero objective on one side, which makes the other side feasible at 0. */
export function withoutObjective(problem: Problem, side: Side): Problem {
  const { matrix, block, row, column, value } = problem.entries;
  const kept = (_: unknown, k: number): boolean => matrix[k] > 0;
  const exact = once((): ExactData | null => {
    const data = problem.exact();
    if (!data) return null;
    const changed =
      side === 'primal' ? { cost: data.cost.map(() => ZERO) } : { value: data.value.filter(kept) };
    return { ...data, ...changed, offset: ZERO };
  });
  const bare = { ...problem, offset: 0, exact };
  if (side === 'primal') return { ...bare, cost: new Float64Array(problem.cost.length) };
  const entries = {
    matrix: matrix.filter(kept),
    block: block.filter(kept),
    row: row.filter(kept),
    column: column.filter(kept),
    value: value.filter(kept),
  };
  return { ...bare, entries };
}

/** A problem whose other side's feasible points are the rays, with a gain of 1, against this side. */
export function rayProblem(problem: Problem, data: ExactData, side: Side): Problem {
  const entries = exactEntries(problem, data);
  const { blocks } = problem;
  if (side === 'primal') {
    const last = data.cost.length + 1;
    return buildProblem({
      blocks,
      cost: [...data.cost.map(() => ZERO), ONE],
      entries: entries.map(([matrix, ...rest]) => [matrix || last, ...rest]),
    });
  }
  const gain = [ONE, ...data.cost.map((cost) => cost.neg())];
  return buildProblem({
    blocks: [...blocks, { cone: 'zero', size: 1 }],
    cost: data.cost.map(() => ZERO),
    entries: [
      ...entries.filter(([matrix]) => matrix > 0),
      ...gain.map((value, matrix): Entry<Rational> => [matrix, blocks.length, 0, 0, value]),
    ],
  });
}

import { canShift, type Shift } from '../../formats/shift';
import type { Constraint, Model, Variable } from '../../problem/model';
import type { Problem, Side } from '../../problem/problem';
import { fromDouble, ZERO, type Rational } from '../../problem/rational';
import type { Member } from '../conflict/restrict';
import { largestOf } from '../values';
import { columnSquares, rowSquares } from '../weights';
import type { Lever } from './elastic';

/** A lever, and the number in the file that it stands for. */
export interface FileLever extends Lever {
  readonly member: Member;
  /** The number that the amount is added to, up to its sign. */
  readonly from: () => Rational;
  readonly shift: (amount: Rational) => Shift;
}

export function canRepair(model: Model, side: Side, member: Member): boolean {
  return side === 'primal' ? canShift(model, member as Constraint) : model.format.startsWith('sdpa');
}

/** The slack of a row at x = 0. */
function constantOf(problem: Problem, block: number, row: number): Rational {
  const { entries } = problem;
  const k = entries.matrix.findIndex(
    (matrix, k) => matrix === 0 && entries.block[k] === block && entries.row[k] === row,
  );
  return k < 0 ? ZERO : (problem.exact()?.value[k] ?? fromDouble(entries.value[k])).neg();
}

function primalLevers({ problem, source }: Model, members: readonly Constraint[]): FileLever[] {
  const squares = rowSquares(problem, true);
  const parts = new Map(source.constraints().map(({ name, parts }) => [name, parts[0]]));
  return members.flatMap((constraint) => {
    const part = parts.get(constraint.name);
    if (!part) return [];
    const { block, first, count } = part;
    const { cone } = problem.blocks[block];
    const entrywise = cone === 'zero' || cone === 'nonnegative';
    return Array.from({ length: entrywise ? count : 1 }, (_, row) => ({
      block,
      row: first + row,
      twoWay: cone === 'zero',
      size: Math.sqrt(entrywise ? squares[block][first + row] : largestOf(squares[block])) || 1,
      member: constraint,
      from: () => (cone === 'psd' && count > 1 ? ZERO : constantOf(problem, block, first + row)),
      shift: (amount: Rational) => ({ constraint, row, amount }),
    }));
  });
}

function dualLevers({ problem }: Model, members: readonly Variable[]): FileLever[] {
  const squares = columnSquares(problem, true);
  return members.map((member) => {
    const row = member.indices[0];
    return {
      block: 0,
      row,
      twoWay: true,
      size: Math.sqrt(squares[row]) || 1,
      member,
      from: () => problem.exact()?.cost[row] ?? fromDouble(problem.cost[row]),
      shift: (amount) => ({ cost: row, amount }),
    };
  });
}

/** The members are the whole problem's, and the levers are placed in its restriction to one side. */
export function leversOf(restricted: Model, side: Side, members: readonly Member[]): FileLever[] {
  return side === 'primal'
    ? primalLevers(restricted, members as Constraint[])
    : dualLevers(restricted, members as Variable[]);
}

import { splitTens } from '../../formats/write/decimal';
import { slackOf } from '../../problem/evaluate';
import type { Problem, Side, Solution } from '../../problem/problem';
import { fromDouble, isZero, toDouble, ZERO, type Rational } from '../../problem/rational';
import { roomIn } from '../start';
import { largestOf } from '../values';
import type { FileLever } from './levers';
import { roundAmount } from './round';

// Equalities that depend on each other must agree exactly, which their least changes, once rounded, do not.
// So a point is rounded instead, and each right-hand side is moved to what that point gives.

export interface ExactMove {
  readonly lever: FileLever;
  readonly amount: Rational;
}

const MOST_DIGITS = 9;
/** Beside its row's data, a miss below this is the rounding of doubles. */
const NOISE = 1e-13;

/** To so many digits of the largest value. */
function onGrid(parts: readonly Float64Array[], digits: number): Float64Array[] {
  const exponent = Math.floor(Math.log10(largestOf(parts.map(largestOf)) || 1)) + 1 - digits;
  return parts.map((part) =>
    part.map((value) => Number(`${Math.round(value / 10 ** exponent)}e${exponent}`)),
  );
}

/** The amount that makes each equality hold at the point, exactly. Null for irrational data. */
function equalityAmounts(
  problem: Problem,
  side: Side,
  { x, Y }: Solution,
): ((lever: FileLever) => Rational) | null {
  const exact = problem.exact();
  if (!exact) return null;
  const { matrix, block, row, column } = problem.entries;
  const sums = new Map<string, Rational>();
  const add = (key: string, term: Rational): unknown => sums.set(key, (sums.get(key) ?? ZERO).add(term));
  exact.value.forEach((value, k) => {
    const { cone, size } = problem.blocks[block[k]];
    if (side === 'dual') {
      const y = Y[block[k]][cone === 'psd' ? row[k] * size + column[k] : row[k]];
      add(`0 ${matrix[k] - 1}`, value.mul(fromDouble(y)).mul(row[k] === column[k] ? 1 : 2));
    } else if (cone === 'zero') {
      add(`${block[k]} ${row[k]}`, matrix[k] === 0 ? value : value.mul(fromDouble(-x[matrix[k] - 1])));
    }
  });
  return (lever) =>
    (sums.get(`${lever.block} ${lever.row}`) ?? ZERO).sub(side === 'dual' ? lever.from() : ZERO);
}

function movesTo(
  problem: Problem,
  side: Side,
  levers: readonly FileLever[],
  point: Solution,
): ExactMove[] | null {
  const amountOf = equalityAmounts(problem, side, point);
  if (!amountOf) return null;
  const slack = side === 'primal' ? slackOf(problem, point.x) : [];
  const moves = levers.flatMap((lever) => {
    if (lever.twoWay) return isZero(amountOf(lever)) ? [] : { lever, amount: amountOf(lever) };
    const block = problem.blocks[lever.block];
    const miss = -(block.cone === 'nonnegative'
      ? slack[lever.block][lever.row]
      : roomIn(block, slack[lever.block]));
    const amount = miss > NOISE * lever.size && roundAmount(lever.from(), miss, 'outward');
    return amount ? { lever, amount } : [];
  });
  return moves.every(({ amount }) => splitTens(amount.d).rest === 1n) ? moves : null;
}

/** The moves that let in `point` once it is rounded, with ever more digits, where they add up to `most` at most. */
export function* snappedMoves(
  problem: Problem,
  side: Side,
  levers: readonly FileLever[],
  point: Solution,
  most: number,
): Generator<ExactMove[]> {
  for (let digits = 1; digits <= MOST_DIGITS; digits++) {
    const rounded = side === 'primal' ? { x: onGrid([point.x], digits)[0] } : { Y: onGrid(point.Y, digits) };
    const moves = movesTo(problem, side, levers, { ...point, ...rounded });
    if (moves && moves.reduce((sum, { amount }) => sum + Math.abs(toDouble(amount)), 0) <= most) yield moves;
  }
}

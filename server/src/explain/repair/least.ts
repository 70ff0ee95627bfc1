import type { Problem, Side, Solution } from '../../problem/problem';
import { solveAside, type Budget } from '../budget';
import { largestOf } from '../values';
import { elastic, type Leeway, type Lever } from './elastic';

export interface Move<L extends Lever = Lever> {
  readonly lever: L;
  readonly amount: number;
}

export interface Search<L extends Lever> {
  readonly problem: Problem;
  readonly side: Side;
  /** The likeliest first. */
  readonly levers: readonly L[];
  readonly leeway: Leeway;
  readonly budget: Budget;
}

/** Each lever is a further variable, so only this many are brought in at a time. */
const POOL = 600;
/** Enough for a proposal, since a repair is rounded and then solved again. */
const USABLE_ACCURACY = 1e-5;
const NEGLIGIBLE_MOVE = 1e-5;
/** How much more change in all is worth it for fewer changed numbers. */
const SPARSITY_PREMIUM = 1.1;
const TIE_BREAK = 0.02;
const REWEIGHTINGS = 4;
/** Beside the largest. Smaller moves get no dearer than this one. */
const SMALL_MOVE = 0.01;

export interface Least<L extends Lever> {
  readonly moves: Move<L>[];
  /** A point that the moves make feasible. */
  readonly point: Solution;
}

type Outcome<L extends Lever> = Least<L> | { ray: Solution } | null;

const unitOf = ({ leeway }: Search<Lever>, lever: Lever): number => (leeway.relative ? lever.size : 1);

/** What a move counts for in the total. */
const costOf = (search: Search<Lever>, { lever, amount }: Move): number =>
  Math.abs(amount) / unitOf(search, lever);

function solveElastic<L extends Lever>(
  search: Search<L>,
  levers: readonly L[],
  weights?: readonly number[],
): Outcome<L> {
  const prices = levers.map((lever, j) => (weights?.[j] ?? 1) / unitOf(search, lever));
  const { problem, amounts, point } = elastic(search.problem, search.side, levers, prices, search.leeway);
  const result = solveAside(problem, search.budget, 'Looking for the least repair');
  if (!result) return null;
  const { status, solution, accuracy } = result;
  if (status === `${search.side}_infeasible`) return { ray: solution };
  if (status !== 'optimal' && !(status === 'inconclusive' && accuracy <= USABLE_ACCURACY)) return null;
  const moves = amounts(solution)
    .map((amount, j) => ({ lever: levers[j], amount }))
    .filter(({ lever, amount }) => lever.twoWay || amount > 0);
  const floor = largestOf(moves.map((move) => costOf(search, move))) * NEGLIGIBLE_MOVE;
  return { moves: moves.filter((move) => costOf(search, move) > floor), point: point(solution) };
}

function weightInRay({ problem, side }: Search<Lever>, { block, row }: Lever, { x, Y }: Solution): number {
  if (side === 'dual') return Math.abs(x[row]);
  return problem.blocks[block].cone === 'psd' ? largestOf(Y[block]) : Math.abs(Y[block][row]);
}

/** While the levers in use are not enough, a ray says which others would help. */
function leastTotal<L extends Lever>(search: Search<L>): Least<L> | 'impossible' | null {
  const pool = search.levers.slice(0, POOL);
  const rest = search.levers.slice(POOL);
  while (!search.budget.spent()) {
    const outcome = solveElastic(search, pool);
    if (!outcome || 'moves' in outcome) return outcome;
    if (rest.length === 0) return 'impossible';
    rest.sort((a, b) => weightInRay(search, b, outcome.ray) - weightInRay(search, a, outcome.ray));
    pool.push(...rest.splice(0, POOL));
  }
  return null;
}

/**
 * The moves of least total size, then fewer of them where that costs little. An interior-point method spreads
 * a change evenly over levers that tie, so ties are broken first, and small moves are then made dearer.
 */
export function leastMoves<L extends Lever>(search: Search<L>): Least<L> | 'impossible' | null {
  const least = leastTotal(search);
  if (!least || least === 'impossible') return least;
  const totalOf = ({ moves }: Least<L>): number => moves.reduce((sum, move) => sum + costOf(search, move), 0);
  const among = (moves: readonly Move<L>[], weights?: readonly number[]): Least<L> | null => {
    const levers = moves.map(({ lever }) => lever);
    const found = search.budget.spent() ? null : solveElastic(search, levers, weights);
    return found && 'moves' in found && totalOf(found) <= SPARSITY_PREMIUM * totalOf(least) ? found : null;
  };
  let best = least;
  let latest: Least<L> | null = least;
  for (let round = 0; round <= REWEIGHTINGS && latest && latest.moves.length > 1; round++) {
    // Of two that tie, an inequality moves before an equality, and a large move stays before a small one.
    const order: Move<L>[] = latest.moves.toSorted(
      (a, b) => +a.lever.twoWay - +b.lever.twoWay || costOf(search, b) - costOf(search, a),
    );
    const largest = largestOf(order.map((move) => costOf(search, move)));
    const dearer = (move: Move): number =>
      round === 0 ? 1 : 1 / (costOf(search, move) / largest + SMALL_MOVE);
    latest = among(
      order,
      order.map((move, j) => (1 + (TIE_BREAK * j) / order.length) * dearer(move)),
    );
    if (latest && latest.moves.length < best.moves.length) best = latest;
  }
  // The weights have chosen the levers, but should not decide how the change is shared among them.
  return best === least || best.moves.length === 1 ? best : (among(best.moves) ?? best);
}

import type { Problem, Side, Solution } from '../../problem/problem';
import { solve } from '../../solver/solve';
import type { Budget } from '../budget';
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

const totalOf = (moves: readonly Move[]): number =>
  moves.reduce((sum, { amount }) => sum + Math.abs(amount), 0);

type Outcome<L extends Lever> = { moves: Move<L>[] } | { ray: Solution } | null;

function solveElastic<L extends Lever>(
  search: Search<L>,
  levers: readonly L[],
  weights: readonly number[],
): Outcome<L> {
  const { problem, amounts } = elastic(search.problem, search.side, levers, weights, search.leeway);
  const { threads, deadline } = search.budget.options('Looking for the least repair');
  const { status, solution, accuracy } = solve(problem, { threads, deadline });
  if (status === `${search.side}_infeasible`) return { ray: solution };
  if (status !== 'optimal' && !(status === 'inconclusive' && accuracy <= USABLE_ACCURACY)) return null;
  const all = amounts(solution);
  const floor = largestOf(all) * NEGLIGIBLE_MOVE;
  const moves = levers.map((lever, j) => ({ lever, amount: all[j] }));
  return { moves: moves.filter(({ lever, amount }) => (lever.twoWay ? Math.abs(amount) : amount) > floor) };
}

function weightInRay({ problem, side }: Search<Lever>, { block, row }: Lever, { x, Y }: Solution): number {
  if (side === 'dual') return Math.abs(x[row]);
  return problem.blocks[block].cone === 'psd' ? largestOf(Y[block]) : Math.abs(Y[block][row]);
}

/** While the levers in use are not enough, a ray says which others would help. */
function leastTotal<L extends Lever>(search: Search<L>): Move<L>[] | 'impossible' | null {
  const pool = search.levers.slice(0, POOL);
  const rest = search.levers.slice(POOL);
  while (!search.budget.spent()) {
    const outcome = solveElastic(
      search,
      pool,
      pool.map(() => 1),
    );
    if (!outcome || 'moves' in outcome) return outcome && outcome.moves;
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
export function leastMoves<L extends Lever>(search: Search<L>): Move<L>[] | 'impossible' | null {
  const least = leastTotal(search);
  if (!Array.isArray(least)) return least;
  let best = least;
  let moves = least;
  for (let round = 0; round <= REWEIGHTINGS && moves.length > 1 && !search.budget.spent(); round++) {
    const largest = largestOf(moves.map(({ amount }) => amount));
    // Of two that tie, an inequality moves before an equality, and a large move stays before a small one.
    moves = moves.toSorted(
      (a, b) => +a.lever.twoWay - +b.lever.twoWay || Math.abs(b.amount) - Math.abs(a.amount),
    );
    const weights = moves.map(
      ({ amount }, j) =>
        (1 + (TIE_BREAK * j) / moves.length) *
        (round === 0 ? 1 : largest / (Math.abs(amount) + largest / 100)),
    );
    const outcome = solveElastic(
      search,
      moves.map(({ lever }) => lever),
      weights,
    );
    if (!outcome || !('moves' in outcome) || totalOf(outcome.moves) > SPARSITY_PREMIUM * totalOf(least))
      break;
    moves = outcome.moves;
    if (moves.length < best.length) best = moves;
  }
  return best;
}

import type { Shift } from '../../formats/shift';
import type { Model } from '../../problem/model';
import type { Budget } from '../budget';
import type { Conflict } from '../conflict/find';
import { membersOf, restrict, type Member } from '../conflict/restrict';
import { largestOf } from '../values';
import type { Leeway } from './elastic';
import { leastMoves, type Least, type Move } from './least';
import { canRepair, leversOf, type FileLever } from './levers';
import { roundAmount, type Rounding } from './round';
import { snappedMoves } from './snap';

export type Proposal = readonly { readonly member: Member; readonly shift: Shift }[];

/**
 * Tried in turn. The least change may only reach the cones' boundary, which leaves nothing that solves, or
 * overlook a conflict in far smaller units than another.
 */
const LEEWAYS: readonly Leeway[] = [
  { sizePrice: 0, depth: 0, relative: false },
  { sizePrice: 1e-4, depth: 0, relative: false },
  { sizePrice: 0, depth: 1e-4, relative: false },
  { sizePrice: 0, depth: 0, relative: true },
  { sizePrice: 1e-4, depth: 1e-3, relative: false },
];
/** For equalities, which may have to be met exactly. An inequality is always rounded outward. */
const ROUNDINGS: readonly Rounding[] = ['outward', 2, 3, 4, 6];
/** Where any change will do, one of this size beside the data leaves a solution that solvers can reach. */
const AMPLE = 1e-3;
/** How much more change in all is worth it for a point with fewer digits. */
const ROUND_PREMIUM = 1.1;

function rounded(moves: readonly Move<FileLever>[], rounding: Rounding): Proposal {
  return moves.flatMap(({ lever, amount }) => {
    const exact = roundAmount(
      lever.from(),
      amount,
      lever.twoWay || rounding === 'coarse' ? rounding : 'outward',
    );
    return exact ? [{ member: lever.member, shift: lever.shift(exact) }] : [];
  });
}

function ample(moves: readonly Move<FileLever>[]): Proposal {
  const factor = Math.max(1, AMPLE / largestOf(moves.map(({ lever, amount }) => amount / lever.size)));
  return rounded(
    moves.map(({ lever, amount }) => ({ lever, amount: amount * factor })),
    'coarse',
  );
}

/** Changes that may make one side feasible, the best first. Returns whether there can be none. */
export function* proposals(
  model: Model,
  conflict: Conflict,
  held: ReadonlySet<string>,
  weak: boolean,
  budget: Budget,
): Generator<Proposal, boolean> {
  const { side } = conflict;
  const all = membersOf(model, side);
  const isFree = (member: Member): boolean => !held.has(member.name) && canRepair(model, side, member);
  if (!conflict.members.some(isFree)) return true;
  const restricted = restrict(model, side, all).model;
  const { problem } = restricted;
  const free = leversOf(restricted, side, [...new Set([...conflict.members, ...all])].filter(isFree));
  function* snapped({ moves, point }: Least<FileLever>): Generator<Proposal> {
    const most = ROUND_PREMIUM * moves.reduce((sum, { amount }) => sum + Math.abs(amount), 0);
    for (const exact of snappedMoves(problem, side, free, point, most))
      yield exact.map(({ lever, amount }) => ({ member: lever.member, shift: lever.shift(amount) }));
  }
  let levers = free;
  const attempts = LEEWAYS.filter(({ sizePrice }) => !weak || sizePrice > 0);
  const plain: Least<FileLever>[] = [];
  for (const [attempt, leeway] of [...attempts, ...attempts].entries()) {
    if (attempt === attempts.length) for (const least of plain) yield* snapped(least);
    if (budget.spent() || levers.length === 0) break;
    const least = leastMoves({ problem, side, levers, leeway, budget });
    if (least === 'impossible' && attempt === 0 && held.size > 0) return true;
    if (!least || least === 'impossible') continue;
    const { moves } = least;
    if (weak) yield ample(moves);
    for (const rounding of ROUNDINGS) yield rounded(moves, rounding);
    if (!leeway.relative) plain.push(least);
    // An equality may need a value such as 1/3, which no decimal gives. The second round moves others.
    const stuck = new Set(moves.filter(({ lever }) => lever.twoWay).map(({ lever }) => lever));
    if (attempt + 1 >= attempts.length) levers = levers.filter((lever) => !stuck.has(lever));
  }
  return false;
}

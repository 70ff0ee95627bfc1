import type { Shift } from '../../formats/shift';
import type { Model } from '../../problem/model';
import type { Problem } from '../../problem/problem';
import type { Budget } from '../budget';
import type { Conflict } from '../conflict/find';
import { membersOf, restrict, type Member } from '../conflict/restrict';
import { largestOf } from '../values';
import type { Leeway } from './elastic';
import { leastMoves, type Move } from './least';
import { canRepair, leversOf, type FileLever } from './levers';
import { roundAmount, type Rounding } from './round';

export type Proposal = readonly { readonly member: Member; readonly shift: Shift }[];

/**
 * Tried in turn. The least change may only reach the cones' boundary, which leaves nothing that solves, or
 * overlook a conflict in far smaller units than another.
 */
const LEEWAYS: readonly Leeway[] = [
  { sizePrice: 0, depth: 0, relative: false },
  { sizePrice: 1e-4, depth: 0, relative: false },
  { sizePrice: 0, depth: 0, relative: true },
  { sizePrice: 1e-4, depth: 1e-3, relative: false },
];
/** For equalities, which may have to be met exactly. An inequality is always rounded outward. */
const ROUNDINGS: readonly Rounding[] = ['outward', 2, 3, 4, 6];
/** Where any change will do, one of this size beside the data leaves a solution that solvers can reach. */
const AMPLE = 1e-3;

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

/** The size of a slack of the primal, or of the dual's Y. */
function naturalDepth({ cost, entries }: Problem): number {
  const constants = largestOf(entries.value.filter((_, k) => entries.matrix[k] === 0));
  return constants || largestOf(cost) / largestOf(entries.value) || 1;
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
  let levers = leversOf(restricted, side, [...new Set([...conflict.members, ...all])].filter(isFree));
  const attempts = LEEWAYS.filter(({ sizePrice }) => !weak || sizePrice > 0);
  for (const [attempt, leeway] of [...attempts, ...attempts].entries()) {
    if (budget.spent() || levers.length === 0) break;
    const depth = leeway.depth && leeway.depth * naturalDepth(problem);
    const moves = leastMoves({ problem, side, levers, leeway: { ...leeway, depth }, budget });
    if (moves === 'impossible' && attempt === 0 && held.size > 0) return true;
    if (!Array.isArray(moves)) continue;
    if (weak) yield ample(moves);
    for (const rounding of ROUNDINGS) yield rounded(moves, rounding);
    // An equality may need a value such as 1/3, which no decimal gives. The second round moves others.
    const stuck = new Set(moves.filter(({ lever }) => lever.twoWay).map(({ lever }) => lever));
    if (attempt + 1 >= attempts.length) levers = levers.filter((lever) => !stuck.has(lever));
  }
  return false;
}

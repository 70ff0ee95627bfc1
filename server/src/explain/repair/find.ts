import { readProblem } from '../../formats/read';
import { canShift, shiftEdits, type Change, type Shift } from '../../formats/shift';
import { slackOf } from '../../problem/evaluate';
import type { Constraint, Model, Variable } from '../../problem/model';
import type { Problem, Side } from '../../problem/problem';
import { formatRational, type Rational } from '../../problem/rational';
import { applyEdits, type Edit } from '../../problem/text';
import type { Diagnosis } from '../../proof/diagnosis';
import { feasibility } from '../../proof/feasibility';
import { settle } from '../../proof/settle';
import type { Budget } from '../budget';
import { isInfeasible } from '../certificate';
import type { Conflict } from '../conflict/find';
import { membersOf, restrict, type Member } from '../conflict/restrict';
import type { ModelReading } from '../subject';
import { largestOf } from '../values';
import type { Leeway, Lever } from './elastic';
import { leastMoves, type Move } from './least';
import { roundAmount, type Rounding } from './round';

export interface Repair {
  readonly changes: readonly (Change & { readonly member: Member })[];
  readonly edits: readonly Edit[];
  readonly text: string;
  /** Of the repaired text, read anew. */
  readonly outcome: Diagnosis;
}

/** `impossible`: no change of the right-hand sides that are free to move can help. */
export type RepairFailure = 'impossible' | 'not-found' | 'out-of-time';

interface FileLever extends Lever {
  readonly member: Member;
  /** The number that the amount is added to. */
  readonly from: number;
  readonly shift: (amount: Rational) => Shift;
}

interface Proposal {
  readonly member: Member;
  readonly shift: Shift;
}

/** Tried in turn. A change that only reaches the cones' boundary may leave nothing that solves. */
const LEEWAYS: readonly Leeway[] = [
  { sizePrice: 0, depth: 0 },
  { sizePrice: 1e-4, depth: 0 },
  { sizePrice: 1e-4, depth: 1e-3 },
];
/** For equalities, which may have to be met exactly. An inequality is always rounded outward. */
const ROUNDINGS: readonly Rounding[] = ['outward', 2, 3, 4, 6];

export function canRepair(model: Model, side: Side, member: Member): boolean {
  return side === 'primal' ? canShift(model, member as Constraint) : model.format.startsWith('sdpa');
}

function primalLevers(restricted: Model, members: readonly Constraint[]): FileLever[] {
  const { problem, source } = restricted;
  const constants = slackOf(problem, new Float64Array(problem.cost.length));
  const parts = new Map(source.constraints().map(({ name, parts }) => [name, parts[0]]));
  return members.flatMap((constraint) => {
    const { block, first, count } = parts.get(constraint.name) ?? { block: 0, first: 0, count: 0 };
    const { cone } = problem.blocks[block];
    return Array.from({ length: cone === 'zero' || cone === 'nonnegative' ? count : 1 }, (_, row) => ({
      block,
      row: first + row,
      twoWay: cone === 'zero',
      member: constraint,
      from: cone === 'psd' ? 0 : constants[block][first + row],
      shift: (amount: Rational) => ({ constraint, row, amount }),
    }));
  });
}

function dualLevers({ cost }: Problem, members: readonly Variable[]): FileLever[] {
  return members.map((member) => {
    const row = member.indices[0];
    return {
      block: 0,
      row,
      twoWay: true,
      member,
      from: cost[row],
      shift: (amount) => ({ cost: row, amount }),
    };
  });
}

function* roundings(moves: readonly Move<FileLever>[]): Generator<Proposal[]> {
  for (const rounding of ROUNDINGS) {
    yield moves.flatMap(({ lever, amount }) => {
      const rounded = roundAmount(lever.from, amount, lever.twoWay ? rounding : 'outward');
      return rounded ? [{ member: lever.member, shift: lever.shift(rounded) }] : [];
    });
  }
}

/** Changes that may make one side feasible, the best first. Returns whether there can be none. */
function* proposals(
  model: Model,
  conflict: Conflict,
  held: ReadonlySet<string>,
  weak: boolean,
  budget: Budget,
): Generator<Proposal[], boolean> {
  const { side } = conflict;
  const all = membersOf(model, side);
  const restricted = restrict(model, side, all).model;
  const { problem } = restricted;
  const free = (members: readonly Member[]): Member[] =>
    members.filter((member) => !held.has(member.name) && canRepair(model, side, member));
  if (free(conflict.members).length === 0) return true;
  const members = free([...new Set([...conflict.members, ...all])]);
  let levers =
    side === 'primal'
      ? primalLevers(restricted, members as Constraint[])
      : dualLevers(problem, members as Variable[]);
  const scale = largestOf(levers.map(({ from }) => from)) / largestOf(problem.entries.value) || 1;
  const attempts = LEEWAYS.slice(weak ? 1 : 0);
  for (const [attempt, { sizePrice, depth }] of [...attempts, ...attempts].entries()) {
    if (budget.spent() || levers.length === 0) break;
    const moves = leastMoves({ problem, side, levers, leeway: { sizePrice, depth: depth * scale }, budget });
    if (moves === 'impossible' && attempt === 0) return true;
    if (!Array.isArray(moves)) continue;
    yield* roundings(moves);
    // An equality may need a value such as 1/3, which no decimal gives. The second round moves others.
    const stuck = new Set(moves.filter(({ lever }) => lever.twoWay).map(({ lever }) => lever));
    if (attempt + 1 >= attempts.length) levers = levers.filter((lever) => !stuck.has(lever));
  }
  return false;
}

/** Edits the text, reads it again and solves it. Null unless the sides come out feasible. */
function tryOut(
  reading: ModelReading,
  changes: readonly Proposal[],
  sides: readonly Side[],
  budget: Budget,
): Repair | null {
  const shifted = shiftEdits(
    reading,
    changes.map(({ shift }) => shift),
  );
  const text = applyEdits(reading.text, shifted.edits);
  const { model } = readProblem(text);
  if (!model) return null;
  const stage = 'Solving the repaired problem';
  const outcome = settle(model.problem, budget.options(stage));
  const feasible = (side: Side): boolean =>
    outcome.result.status === 'optimal' ||
    (!isInfeasible(outcome, side) &&
      feasibility(model.problem, side, budget.options(stage)).feasible === true);
  if (!sides.every(feasible)) return null;
  const named = shifted.changes.map((change, j) => ({ ...change, member: changes[j].member }));
  return { changes: named, edits: shifted.edits, text, outcome };
}

/** The sides are repaired one after the other, since neither's feasibility depends on the other's constants. */
export function findRepair(
  reading: ModelReading,
  diagnosis: Diagnosis,
  conflicts: readonly Conflict[],
  held: ReadonlySet<string>,
  budget: Budget,
): Repair | RepairFailure {
  let found: { repair: Repair; changes: Proposal[] } | null = null;
  for (const [index, conflict] of conflicts.entries()) {
    const earlier: Proposal[] = found?.changes ?? [];
    const sides = conflicts.slice(0, index + 1).map(({ side }) => side);
    const weak = diagnosis.sides[conflict.side].state === 'weakly_infeasible';
    const candidates = proposals(reading.model, conflict, held, weak, budget);
    const tried = new Set(['']);
    found = null;
    while (!budget.spent()) {
      const next = candidates.next();
      if (next.done && next.value) return 'impossible';
      if (next.done) break;
      const key = next.value
        .map(({ member, shift }) => `${member.name} ${formatRational(shift.amount)}`)
        .join();
      if (tried.has(key)) continue;
      tried.add(key);
      const changes = [...earlier, ...next.value];
      const repair = tryOut(reading, changes, sides, budget);
      if (!repair) continue;
      // Feasible but without a verdict is kept only until something better turns up.
      const solves =
        !['ill_posed', 'inconclusive'].includes(repair.outcome.result.status) || index + 1 < conflicts.length;
      if (solves || !found) found = { repair, changes };
      if (solves) break;
    }
    if (!found) break;
  }
  return found?.repair ?? (budget.spent() ? 'out-of-time' : 'not-found');
}

import { readProblem } from '../../formats/read';
import { shiftEdits, type Change } from '../../formats/shift';
import type { Problem, Side } from '../../problem/problem';
import { formatRational } from '../../problem/rational';
import { applyEdits, type Edit } from '../../problem/text';
import type { Diagnosis } from '../../proof/diagnosis';
import { feasibility } from '../../proof/feasibility';
import { settle } from '../../proof/settle';
import { withinLimits, type Budget } from '../budget';
import { isInfeasible } from '../certificate';
import type { Conflict } from '../conflict/find';
import type { Member } from '../conflict/restrict';
import type { ModelReading } from '../subject';
import { proposals, type Proposal } from './propose';

export interface Repair {
  readonly proposal: Proposal;
  readonly changes: readonly (Change & { readonly member: Member })[];
  readonly edits: readonly Edit[];
  readonly text: string;
  /** These two are of the repaired text, read anew. */
  readonly problem: Problem;
  readonly outcome: Diagnosis;
}

/** `impossible`: no change of the right-hand sides that are free to move can help. */
export type RepairFailure = 'impossible' | 'not-found' | 'out-of-time';

/** After this many repairs that are feasible but ill-posed, the fault is taken to lie with the other side. */
const MOST_ILL_POSED = 3;

/** Edits the text, reads it again and solves it. Null unless the sides come out feasible. */
function tryOut(
  reading: ModelReading,
  proposal: Proposal,
  sides: readonly Side[],
  budget: Budget,
): Repair | null {
  const { edits, changes } = shiftEdits(
    reading,
    proposal.map(({ shift }) => shift),
  );
  const text = applyEdits(reading.text, edits);
  const problem = readProblem(text).model?.problem;
  if (!problem) return null;
  const stage = 'Solving the repaired problem';
  const outcome = withinLimits(() => settle(problem, budget.options(stage)));
  if (!outcome) return null;
  const feasible = (side: Side): boolean =>
    !isInfeasible(outcome, side) &&
    (outcome.result.status === 'optimal' ||
      (outcome.sides[side].feasible ?? feasibility(problem, side, budget.options(stage)).feasible) === true);
  if (!sides.every(feasible)) return null;
  const named = changes.map((change, j) => ({ ...change, member: proposal[j].member }));
  return { proposal, changes: named, edits, text, problem, outcome };
}

function firstThatSolves(
  candidates: Generator<Proposal, boolean>,
  attempt: (proposal: Proposal) => Repair | null,
  budget: Budget,
): Repair | RepairFailure {
  const tried = new Set(['']);
  const illPosed: Repair[] = [];
  while (!budget.spent() && illPosed.length < MOST_ILL_POSED) {
    const next = candidates.next();
    if (next.done)
      return illPosed[0] ?? (next.value ? 'impossible' : budget.spent() ? 'out-of-time' : 'not-found');
    const key = next.value
      .map(({ member, shift }) => `${member.name} ${formatRational(shift.amount)}`)
      .join();
    if (tried.has(key)) continue;
    tried.add(key);
    const repair = attempt(next.value);
    if (!repair) continue;
    if (!['ill_posed', 'inconclusive'].includes(repair.outcome.result.status)) return repair;
    illPosed.push(repair);
  }
  return illPosed[0] ?? 'out-of-time';
}

/** The sides are repaired one after the other, since neither's feasibility depends on the other's constants. */
export function findRepair(
  reading: ModelReading,
  diagnosis: Diagnosis,
  conflicts: readonly Conflict[],
  held: ReadonlySet<string>,
  budget: Budget,
): Repair | RepairFailure {
  let found: Repair | RepairFailure = 'not-found';
  for (const [index, conflict] of conflicts.entries()) {
    const earlier: Proposal = typeof found === 'string' ? [] : found.proposal;
    const sides = conflicts.slice(0, index + 1).map(({ side }) => side);
    const weak = diagnosis.sides[conflict.side].state === 'weakly_infeasible';
    const candidates = proposals(reading.model, conflict, held, weak, budget);
    found = firstThatSolves(
      candidates,
      (proposal) => tryOut(reading, [...earlier, ...proposal], sides, budget),
      budget,
    );
    if (typeof found === 'string') break;
  }
  return found;
}

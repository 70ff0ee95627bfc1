import type { Constraint, Model } from '../../problem/model';
import type { Side } from '../../problem/problem';
import { toDouble } from '../../problem/rational';
import { checkProof } from '../../proof/checker/check';
import type { Proof } from '../../proof/checker/proof';
import type { Diagnosis } from '../../proof/diagnosis';
import { feasibility, prove } from '../../proof/feasibility';
import type { Budget } from '../budget';
import { blocksOfStep, proofAgainst } from '../certificate';
import { NEGLIGIBLE_SHARE, rankConstraints, rankVariables, type Weighted } from '../weights';
import { counted } from '../words';
import { liftProof, membersOf, restrict, type Member } from './restrict';
import { shrinkConflict } from './search';

export interface Conflict {
  readonly side: Side;
  /** In the file's order. */
  readonly members: readonly Member[];
  /** How many there were to choose from. */
  readonly total: number;
  readonly irreducible: boolean;
  readonly outOfTime: boolean;
  /** The members as a problem of their own. */
  readonly model: Model;
}

const LARGEST_GUESS = 16;

/** By their weight in the proof's steps, or else in the ray, or in the last iterate, which is nearly one. */
function rankMembers(
  model: Model,
  diagnosis: Diagnosis,
  side: Side,
  members: readonly Member[],
): Weighted<Member>[] {
  const { x, Y } = diagnosis.result.solution;
  const constraints = members as readonly Constraint[];
  const rankings: Weighted<Member>[][] = proofAgainst(diagnosis, side)?.steps.map((step) =>
    'Y' in step
      ? rankConstraints(model, constraints, blocksOfStep(model.problem, step.Y))
      : rankVariables(model, step.x.map(toDouble)),
  ) ?? [side === 'primal' ? rankConstraints(model, constraints, Y) : rankVariables(model, x)];
  const shares = new Map<Member, number>();
  for (const { item, share } of rankings.flat()) shares.set(item, Math.max(share, shares.get(item) ?? 0));
  return members.map((item) => ({ item, share: shares.get(item) ?? 0 })).sort((a, b) => b.share - a.share);
}

/** Where the weights drop most steeply. */
function guessSize(ranked: readonly Weighted<Member>[]): number {
  const shares = ranked.slice(0, LARGEST_GUESS + 1).map(({ share }) => Math.max(share, NEGLIGIBLE_SHARE));
  const drops = shares.slice(1).map((share, i) => shares[i] / share);
  return drops.indexOf(Math.max(...drops)) + 1;
}

/** For a side that the diagnosis found infeasible. */
export function findConflict(model: Model, diagnosis: Diagnosis, side: Side, budget: Budget): Conflict {
  const all = membersOf(model, side);
  const ranked = rankMembers(model, diagnosis, side, all);
  const feasible = (members: readonly Member[]): boolean | null => {
    const { problem } = restrict(model, side, members).model;
    // Without a constant, 0 is a feasible point.
    if (!problem.entries.matrix.includes(0) && problem.cost.every((cost) => cost === 0)) return true;
    const stage = `Looking for a conflict among ${counted(members.length, side === 'primal' ? 'constraint' : 'variable')}`;
    return feasibility(problem, side, budget.options(stage)).feasible;
  };
  const found = shrinkConflict(
    ranked.map(({ item }) => item),
    guessSize(ranked),
    { feasible, outOfTime: budget.spent },
  );
  const chosen = new Set(found.members);
  const members = all.filter((member) => chosen.has(member));
  return {
    side,
    members,
    total: all.length,
    irreducible: found.irreducible,
    outOfTime: budget.spent(),
    model: restrict(model, side, members).model,
  };
}

class OutOfTime extends Error {}

/** A proof for the whole problem that uses the conflict's members alone, and so is short enough to read. */
export function proveConflict(model: Model, { side, members }: Conflict, budget: Budget): Proof | null {
  const restriction = restrict(model, side, members);
  const proof = prove(restriction.model.problem, side, budget.options('Proving the conflict'));
  if (!proof) return null;
  const lifted = liftProof(model.problem, restriction, proof);
  const spend = (): void => {
    if (budget.spent()) throw new OutOfTime();
  };
  try {
    return checkProof(model.problem, lifted, spend).accepted ? lifted : null;
  } catch (error) {
    if (error instanceof OutOfTime) return null;
    throw error;
  }
}

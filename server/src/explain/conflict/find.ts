import type { Constraint, Model } from '../../problem/model';
import type { BlockMatrix, Side } from '../../problem/problem';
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

/** A ray, or one step of a proof: Y against the primal, and x against the dual. */
type Weights = { readonly Y: BlockMatrix } | { readonly x: ArrayLike<number> };

/** The proof's steps, or else the ray, or the last iterate, which is nearly one. */
export function certificateOf({ problem }: Model, diagnosis: Diagnosis, side: Side): Weights[] {
  return (
    proofAgainst(diagnosis, side)?.steps.map((step) =>
      'Y' in step ? { Y: blocksOfStep(problem, step.Y) } : { x: step.x.map(toDouble) },
    ) ?? [diagnosis.result.solution]
  );
}

function rankMembers(
  model: Model,
  side: Side,
  members: readonly Member[],
  certificate: readonly Weights[],
): Weighted<Member>[] {
  const rank = (weights: Weights): Weighted<Member>[] => {
    if (side === 'dual') return 'x' in weights ? rankVariables(model, weights.x) : [];
    return 'Y' in weights ? rankConstraints(model, members as readonly Constraint[], weights.Y) : [];
  };
  const shares = new Map<Member, number>();
  for (const { item, share } of certificate.flatMap(rank))
    shares.set(item, Math.max(share, shares.get(item) ?? 0));
  return members.map((item) => ({ item, share: shares.get(item) ?? 0 })).sort((a, b) => b.share - a.share);
}

/** Where the weights drop most steeply. */
function guessSize(ranked: readonly Weighted<Member>[]): number {
  const shares = ranked.slice(0, LARGEST_GUESS + 1).map(({ share }) => Math.max(share, NEGLIGIBLE_SHARE));
  const drops = shares.slice(1).map((share, i) => shares[i] / share);
  return drops.indexOf(Math.max(...drops)) + 1;
}

/** For a side that is known to be infeasible. */
export function findConflict(
  model: Model,
  side: Side,
  certificate: readonly Weights[],
  budget: Budget,
): Conflict {
  const all = membersOf(model, side);
  const ranked = rankMembers(model, side, all, certificate);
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
export function proveConflict(
  model: Model,
  { side, members, total }: Conflict,
  budget: Budget,
): Proof | null {
  if (members.length === total) return null;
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

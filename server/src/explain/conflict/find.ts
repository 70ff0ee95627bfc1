import type { Model } from '../../problem/model';
import type { Problem, Side } from '../../problem/problem';
import { toDouble } from '../../problem/rational';
import { checkProof } from '../../proof/checker/check';
import type { Proof } from '../../proof/checker/proof';
import { denseCost, TINY } from '../../proof/cost';
import type { Diagnosis } from '../../proof/diagnosis';
import { feasibility, prove } from '../../proof/feasibility';
import { showsRay } from '../../proof/inquiry';
import { hasLongNumbers } from '../../proof/noise';
import { solveAside, type Budget } from '../budget';
import { blocksOfStep, proofAgainst } from '../certificate';
import { NEGLIGIBLE_SHARE } from '../weights';
import { counted } from '../words';
import { likelySize, rankMembers, sparseRanking, type Weights } from './rank';
import { liftProof, membersOf, restrict, type Member } from './restrict';
import { shrinkConflict, type Oracle } from './search';

export interface Conflict {
  readonly side: Side;
  /** In the file's order. */
  readonly members: readonly Member[];
  /** How many there were to choose from. */
  readonly total: number;
  readonly irreducible: boolean;
  /** Infeasible in floating point, though the digits as written leave feasible points of absurd size. */
  readonly withinRounding: boolean;
  readonly outOfTime: boolean;
  /** The members as a problem of their own. */
  readonly model: Model;
}

const LARGEST_GUESS = 16;
/** A set of up to this size is quickly shrunk. A larger one is worth some solves for a sparser ray. */
const HANDFUL = 32;
const SPARSE_ROUNDS = 4;

/** The proof's steps, or else the ray, or the last iterate, which is nearly one. */
export function certificateOf({ problem }: Model, diagnosis: Diagnosis, side: Side): Weights[] {
  return (
    proofAgainst(diagnosis, side)?.steps.map((step) =>
      'Y' in step ? { Y: blocksOfStep(problem, step.Y) } : { x: step.x.map(toDouble) },
    ) ?? [diagnosis.result.solution]
  );
}

/**
 * In data from floating point, rows that were meant to cancel do so only to the last digits, which leaves
 * feasible points of absurd size. Exact arithmetic would find those, so a clear ray in doubles goes first.
 */
function mayBeRounding(problem: Problem): boolean {
  return denseCost(problem) <= TINY && hasLongNumbers(problem);
}

function oracleOf(model: Model, side: Side, budget: Budget): Oracle<Member> {
  const ask = (members: readonly Member[]): boolean | null => {
    const { problem } = restrict(model, side, members).model;
    // Without a constant, 0 is a feasible point.
    if (!problem.entries.matrix.includes(0) && problem.cost.every((cost) => cost === 0)) return true;
    const stage = `Looking for a conflict among ${counted(members.length, side === 'primal' ? 'constraint' : 'variable')}`;
    const inDoubles = mayBeRounding(problem) && solveAside(problem, budget, stage);
    if (inDoubles && inDoubles.clearCut && showsRay(inDoubles, side)) return false;
    return feasibility(problem, side, budget.options(stage)).feasible;
  };
  const answers = new Map<string, boolean | null>();
  return {
    outOfTime: budget.spent,
    feasible: (members) => {
      const key = JSON.stringify(members.map(({ name }) => name).sort());
      if (!answers.has(key)) answers.set(key, ask(members));
      return answers.get(key) ?? null;
    },
  };
}

/** The members with the likeliest first, and a guess at how many are needed. */
function candidates(
  model: Model,
  side: Side,
  certificate: readonly Weights[],
  oracle: Oracle<Member>,
  budget: Budget,
): [ranked: Member[], guess: number] {
  let ranking = rankMembers(model, side, certificate);
  const first = (count: number): Member[] => ranking.slice(0, count).map(({ item }) => item);
  let guess = likelySize(ranking, LARGEST_GUESS);
  for (let round = 0; ranking.length > HANDFUL && !budget.spent(); round++) {
    const sizes = [likelySize(ranking, LARGEST_GUESS), HANDFUL];
    const enough = sizes.find((size) => oracle.feasible(first(size)) === false);
    if (enough) return [first(Infinity), enough];
    const sparser = round < SPARSE_ROUNDS && sparseRanking(model, side, ranking, round > 0, budget);
    if (!sparser) break;
    const before = guess;
    ranking = sparser;
    guess = ranking.filter(({ share }) => share > NEGLIGIBLE_SHARE).length;
    if (round > 0 && guess === before && guess > HANDFUL) break;
  }
  return [first(Infinity), guess];
}

/** For a side that is known to be infeasible. */
export function findConflict(
  model: Model,
  side: Side,
  certificate: readonly Weights[],
  budget: Budget,
): Conflict {
  const all = membersOf(model, side);
  const oracle = oracleOf(model, side, budget);
  const found = shrinkConflict(...candidates(model, side, certificate, oracle, budget), oracle);
  const chosen = new Set(found.members);
  const members = all.filter((member) => chosen.has(member));
  const outOfTime = budget.spent();
  const own = restrict(model, side, members).model;
  const withinRounding =
    members.length < all.length &&
    mayBeRounding(own.problem) &&
    feasibility(own.problem, side, budget.options('Checking the conflict exactly')).feasible === true;
  return {
    side,
    members,
    total: all.length,
    irreducible: found.irreducible,
    withinRounding,
    outOfTime,
    model: own,
  };
}

class OutOfTime extends Error {}

/** A proof for the whole problem that uses the conflict's members alone, and so is short enough to read. */
export function proveConflict(
  model: Model,
  { side, members, total, withinRounding }: Conflict,
  budget: Budget,
): Proof | null {
  if (members.length === total || withinRounding) return null;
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

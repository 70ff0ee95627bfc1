import type { Model } from '../problem/model';
import { SIDES } from '../proof/derived';
import { diagnose } from '../proof/diagnose';
import type { DiagnoseOptions, Diagnosis } from '../proof/diagnosis';
import { feasibility } from '../proof/feasibility';
import { DEFAULT_TOLERANCE } from '../solver/result';
import { budgetOf, type Budget } from './budget';
import { isInfeasible, proofAgainst } from './certificate';
import { findConflict, proveConflict, type Conflict } from './conflict/find';
import { membersOf } from './conflict/restrict';
import type { Findings } from './context';
import { findRepair } from './repair/find';
import { canRepair } from './repair/levers';
import type { ModelReading } from './subject';
import { withTightEpigraphs } from './tighten';

export interface InvestigateOptions extends DiagnoseOptions {
  /** The names of constraints that a repair must leave as they are. */
  readonly hold?: readonly string[];
}

/** The parts of the time limit that each search may take, so that a settled verdict is not kept waiting. */
const SHARES = { conflict: 1 / 5, proof: 1 / 20, repair: 1 / 6, start: 1 / 20 };
const WITHOUT_DEADLINE = 60_000;

/** The names that `hold` accepts. */
export function holdableNames(model: Model): string[] {
  return SIDES.flatMap((side) =>
    membersOf(model, side).filter((member) => side === 'primal' || canRepair(model, side, member)),
  ).map(({ name }) => name);
}

/** Prefers a proof that uses the conflict alone, unless it needs facial reduction where a ray will do. */
function withShortProof(model: Model, diagnosis: Diagnosis, conflict: Conflict, budget: Budget): Diagnosis {
  const { side, members, total } = conflict;
  if (members.length === total) return diagnosis;
  const old = proofAgainst(diagnosis, side);
  const weak = diagnosis.sides[side].state === 'weakly_infeasible';
  if (!old && weak) return diagnosis;
  const proof = proveConflict(model, conflict, budget);
  if (!proof || proof.steps.length > (old?.steps.length ?? 1) || (weak && proof.steps.length === 1))
    return diagnosis;
  const proofs = SIDES.flatMap((each) => (each === side ? proof : (proofAgainst(diagnosis, each) ?? [])));
  const claimsNoMore = diagnosis.result.status === `${side}_infeasible`;
  return { ...diagnosis, proofs, evidence: claimsNoMore ? 'proved' : diagnosis.evidence };
}

/** Diagnoses the problem, then looks for conflicts and a repair in the time that is left. */
export function investigate(reading: ModelReading, options: InvestigateOptions): Findings {
  const began = performance.now();
  const { model } = reading;
  const limit = options.deadline === undefined ? WITHOUT_DEADLINE : options.deadline - began;
  const budget = (share: number): Budget => budgetOf(options, limit * share);
  let diagnosis = withTightEpigraphs(model, diagnose(model.problem, options));

  const infeasible = SIDES.filter((side) => isInfeasible(diagnosis, side));
  const conflicts = infeasible.map((side) =>
    findConflict(model, diagnosis, side, budget(SHARES.conflict / infeasible.length)),
  );
  for (const conflict of conflicts)
    diagnosis = withShortProof(model, diagnosis, conflict, budget(SHARES.proof));

  const held = new Set(options.hold);
  // No right-hand side of a model can bound its objective. An SDPA file's c is the right-hand side of its dual.
  const mendable = conflicts.filter(({ side }) => side === 'primal' || reading.format.startsWith('sdpa'));
  const repair =
    mendable.length > 0 ? findRepair(reading, diagnosis, mendable, held, budget(SHARES.repair)) : null;

  const unbounded = diagnosis.result.status === 'dual_infeasible' && diagnosis.sides.primal.feasible;
  const point =
    unbounded &&
    feasibility(model.problem, 'primal', budget(SHARES.start).options('Looking for a point to start from'));
  return {
    command: 'diagnose',
    diagnosis,
    tolerance: options.tolerance ?? DEFAULT_TOLERANCE,
    conflicts,
    repair,
    held,
    start: point && point.feasible ? (point.solution?.x ?? null) : null,
    seconds: (performance.now() - began) / 1000,
  };
}

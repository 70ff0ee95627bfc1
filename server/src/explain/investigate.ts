import type { Model } from '../problem/model';
import type { Side, Solution } from '../problem/problem';
import type { Proof } from '../proof/checker/proof';
import { SIDES } from '../proof/derived';
import { diagnose } from '../proof/diagnose';
import type { DiagnoseOptions, Diagnosis } from '../proof/diagnosis';
import { DEFAULT_TOLERANCE } from '../solver/result';
import { budgetOf, type Budget } from './budget';
import { isInfeasible, stepCount } from './certificate';
import { certificateOf, findConflict, proveConflict, type Conflict } from './conflict/find';
import { membersOf } from './conflict/restrict';
import type { Findings } from './context';
import { findRepair } from './repair/find';
import { canRepair } from './repair/levers';
import { startingPoint } from './start';
import type { ModelReading } from './subject';
import { withTightEpigraphs } from './tighten';

export interface InvestigateOptions extends DiagnoseOptions {
  /** The names of constraints that a repair must leave as they are. */
  readonly hold?: readonly string[];
}

/**
 * What each search may take: a part of the time limit, so that a settled verdict is not kept waiting, and a part
 * of the time that is left, so that those after it get their turn.
 */
const SHARES = {
  conflict: { ofLimit: 1 / 5, ofRest: 0.7 },
  proof: { ofLimit: 1 / 20, ofRest: 0.3 },
  repair: { ofLimit: 1 / 6, ofRest: 0.9 },
  start: { ofLimit: 1 / 20, ofRest: 1 },
};
/** A shorter limit than this keeps nobody waiting, so the searches may use it up. */
const USUAL_LIMIT = 60_000;

/** The names that `hold` accepts. */
export function holdableNames(model: Model): string[] {
  return SIDES.flatMap((side) =>
    membersOf(model, side).filter((member) => side === 'primal' || canRepair(model, side, member)),
  ).map(({ name }) => name);
}

/** Prefers a proof that uses the conflict alone, unless it takes more steps. */
function withShortProof(model: Model, diagnosis: Diagnosis, conflict: Conflict, budget: Budget): Diagnosis {
  const steps = stepCount(diagnosis, conflict.side);
  const proof = steps > 0 && proveConflict(model, conflict, budget);
  if (!proof || proof.steps.length > steps || (proof.steps.length === 1 && steps > 1)) return diagnosis;
  return {
    ...diagnosis,
    proofs: diagnosis.proofs.map((old) => (old.infeasible === conflict.side ? proof : old)),
  };
}

/** Diagnoses the problem, then looks for conflicts and a repair in the time that is left. */
export function investigate(reading: ModelReading, options: InvestigateOptions): Findings {
  const began = performance.now();
  const { model } = reading;
  const { deadline = Infinity } = options;
  const limit = Math.max((options.deadline ?? began) - began, USUAL_LIMIT);
  const budget = ({ ofLimit, ofRest }: (typeof SHARES)['conflict'], among = 1): Budget =>
    budgetOf(options, Math.min(limit * ofLimit, (deadline - performance.now()) * ofRest) / among);

  // A large problem's ray can be hard to make exact, where that of its conflict is easy.
  const early: Partial<Record<Side, Conflict>> = {};
  const shortProof = (side: Side, ray: Solution): Proof | null => {
    const conflict = (early[side] = findConflict(model, side, [ray], budget(SHARES.conflict)));
    const proof = proveConflict(model, conflict, budget(SHARES.proof));
    return proof?.steps.length === 1 ? proof : null;
  };
  const hooked = { ...options, shortProof };
  let diagnosis = withTightEpigraphs(model, diagnose(model.problem, hooked));

  const infeasible = SIDES.filter((side) => isInfeasible(diagnosis, side));
  const conflicts = infeasible.map((side) => {
    if (early[side]) return early[side];
    const conflict = findConflict(
      model,
      side,
      certificateOf(model, diagnosis, side),
      budget(SHARES.conflict, infeasible.length),
    );
    diagnosis = withShortProof(model, diagnosis, conflict, budget(SHARES.proof));
    return conflict;
  });

  const held = new Set(options.hold);
  // No right-hand side of a model can bound its objective. An SDPA file's c is the right-hand side of its dual.
  const mendable = conflicts.filter(({ side }) => side === 'primal' || reading.format.startsWith('sdpa'));
  const repair =
    mendable.length > 0 ? findRepair(reading, diagnosis, mendable, held, budget(SHARES.repair)) : null;

  const unbounded = diagnosis.result.status === 'dual_infeasible' && diagnosis.sides.primal.feasible;
  return {
    command: 'diagnose',
    diagnosis,
    tolerance: options.tolerance ?? DEFAULT_TOLERANCE,
    conflicts,
    repair,
    held,
    start: unbounded ? startingPoint(model.problem, budget(SHARES.start)) : null,
    seconds: (performance.now() - began) / 1000,
  };
}

import { once } from '../problem/once';
import type { Model } from '../problem/model';
import type { Side, Solution } from '../problem/problem';
import type { Diagnosis } from '../proof/diagnosis';
import { checkRay, dimacsErrors, objectiveValues, worstOf } from '../solver/errors';
import type { RayCheck } from '../solver/result';
import { againstOptimum, againstRay, caveats, hasExactRay, secondOpinion } from './audit/second-opinion';
import { balancedError, missedOnItsOwn } from './audit/units';
import { formatError, formatNumber } from './words';

/** Other solvers stop near 1e-8 in their own measures, which leaves their DIMACS errors below this. */
const AUDIT_TOLERANCE = 1e-6;

/** DSDP bounds its variables, so its rays are no better than this. They count only beside an exact one. */
const ROUGH_RAY = 1e-3;

const CLAIMS = ['optimal', 'primal_infeasible', 'dual_infeasible', 'both_infeasible'] as const;
export type Claim = (typeof CLAIMS)[number];

/** The meanings of the six DIMACS errors. */
export const ERROR_NAMES = [
  "the dual's equalities",
  "the dual's cones",
  "the slack's equation",
  "the primal's cones",
  'the gap between the values',
  'complementarity',
];

export interface Audit {
  readonly passed: boolean;
  /** What the file says it is; without that, what it passes as or else comes nearest to being. */
  readonly claim: Claim;
  /** It passed, yet only comes close to something that does not exist. */
  readonly isIllPosed?: boolean;
  /** The tolerance that it was held to. */
  readonly tolerance: number;
  readonly values: Readonly<Record<Side, number>>;
  readonly errors: readonly number[];
  readonly rays: Readonly<Record<Side, RayCheck>>;
  /** Sentences, none exactly when it passes. */
  readonly faults: readonly string[];
  readonly notes: readonly string[];
}

export function raySidesOf(claim: Claim): Side[] {
  if (claim === 'optimal') return [];
  return claim === 'both_infeasible'
    ? ['primal', 'dual']
    : [claim === 'primal_infeasible' ? 'primal' : 'dual'];
}

function pairFaults(
  model: Model,
  solution: Solution,
  errors: readonly number[],
  tolerance: number,
): string[] {
  const faults = errors.flatMap((error, k) =>
    Math.abs(error) <= tolerance ? [] : `The error in ${ERROR_NAMES[k]} is ${formatError(Math.abs(error))}.`,
  );
  // Solvers do not aim at these measures, so only half the digits are asked of them.
  const limit = Math.sqrt(tolerance);
  const missed = missedOnItsOwn(model, solution, limit);
  if (missed) faults.push(`${missed}.`);
  if (faults.length > 0) return faults;
  const balanced = balancedError(model.problem, solution);
  if (balanced <= limit) return [];
  return [
    `The errors are small only in the file's units: in balanced ones they reach ${formatError(balanced)}.`,
  ];
}

function rayFaults(side: Side, { gain, error }: RayCheck, tolerance: number): string[] {
  const ray = `The ray against the ${side}`;
  if (!(gain > 0)) return [`${ray} has a gain of ${formatError(gain)}, which must be positive.`];
  return error <= tolerance ? [] : [`${ray} has an error of ${formatError(error)}, relative to the data.`];
}

type Measures = Pick<Audit, 'values' | 'errors' | 'rays'>;

function valueFaults(
  { values: { primal } }: Measures,
  stated: number | undefined,
  tolerance: number,
): string[] {
  if (stated === undefined || Math.abs(stated - primal) <= tolerance * (1 + Math.abs(primal))) return [];
  return [
    `The file gives the value ${formatNumber(stated, 10)}, but its point has ${formatNumber(primal, 10)}.`,
  ];
}

function errorOf({ errors, rays }: Measures, claim: Claim): number {
  return worstOf(claim === 'optimal' ? errors : raySidesOf(claim).map((side) => rays[side].error));
}

/** The claims to try, the likeliest first. */
function candidates(measures: Measures, status: string | null, tolerance: number): Claim[] {
  const stated = CLAIMS.filter((claim) => claim === status);
  if (stated.length > 0) return stated;
  const rank = (claim: Claim): number => {
    const error = Math.min(errorOf(measures, claim), Number.MAX_VALUE);
    return claim === 'both_infeasible' && error <= tolerance ? -1 : error;
  };
  return CLAIMS.toSorted((a, b) => rank(a) - rank(b));
}

function objections(
  { values }: Measures,
  claim: Claim,
  opinion: Diagnosis | null,
  tolerance: number,
): string[] {
  if (!opinion) return [];
  const found =
    claim === 'optimal'
      ? [againstOptimum(opinion, values.primal, Math.sqrt(tolerance))]
      : raySidesOf(claim).map((side) => againstRay(opinion, side));
  return found.flatMap((objection) =>
    objection ? `The errors are small, but ${objection}, as \`farkas diagnose\` explains.` : [],
  );
}

/**
 * Judges a solution on the problem's own data. `status` and `value` are what its file claims, if anything; a file that
 * claims no verdict may be an optimal pair or a ray.
 */
export function auditSolution(
  model: Model,
  solution: Solution,
  status: string | null,
  asked?: number,
  value?: number,
): Audit {
  const { problem, notes } = model;
  const tolerance = asked ?? AUDIT_TOLERANCE;
  const rays = { primal: checkRay(problem, 'primal', solution), dual: checkRay(problem, 'dual', solution) };
  const measures = {
    values: objectiveValues(problem, solution),
    errors: dimacsErrors(problem, solution),
    rays,
  };
  const opinion = once(() => secondOpinion(problem));

  const failures: Audit[] = [];
  for (const claim of candidates(measures, status, tolerance)) {
    const faults =
      claim === 'optimal'
        ? [
            ...pairFaults(model, solution, measures.errors, tolerance),
            ...valueFaults(measures, value, tolerance),
          ]
        : raySidesOf(claim).flatMap((side) => rayFaults(side, rays[side], tolerance));
    if (faults.length === 0) faults.push(...objections(measures, claim, opinion(), tolerance));
    const audit = { ...measures, passed: faults.length === 0, claim, tolerance, faults, notes };
    if (audit.passed)
      return {
        ...audit,
        isIllPosed: opinion()?.result.status === 'ill_posed',
        notes: [...caveats(opinion()), ...notes],
      };
    failures.push(audit);
  }

  const [nearest] = failures;
  const isRough =
    asked === undefined && nearest.claim !== 'optimal' && errorOf(measures, nearest.claim) <= ROUGH_RAY;
  if (!isRough || !raySidesOf(nearest.claim).every((side) => hasExactRay(opinion(), side))) return nearest;
  const note = 'The ray is rough, but what it claims has been proved here in exact arithmetic.';
  return { ...nearest, passed: true, tolerance: ROUGH_RAY, faults: [], notes: [note, ...notes] };
}

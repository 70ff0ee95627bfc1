import { zeroBlocks } from '../problem/evaluate';
import type { Side, Solution } from '../problem/problem';
import { checkRay, dimacsErrors } from '../solver/errors';
import type { Case, SolveResult, Status } from '../solver/result';
import { raySolution } from './certificates/ray';
import { checkProof } from './checker/check';
import { SIDES } from './derived';
import type { Diagnosis, SideDiagnosis, State } from './diagnosis';
import type { Inquiry } from './inquiry';
import { isNear, polish } from './polish';
import { faceOf, gapOf, isProved, stateOf, valueOfSide } from './verdict';

const CASES: Readonly<Record<Status, Case | null>> = {
  optimal: 'I',
  primal_infeasible: 'II',
  dual_infeasible: 'II',
  both_infeasible: 'II',
  ill_posed: 'III',
  inconclusive: null,
};

/** A pair with larger errors is not called optimal, even where an optimal pair is known to exist. */
const ROUGH = 1e-5;

function rayOf({ problem, findings, budget }: Inquiry, side: Side): Solution | undefined {
  const { proof, ray, solution } = findings[side];
  if (proof?.steps.length !== 1) return ray ? solution : undefined;
  const gain = budget.attempt(() => checkProof(problem, proof, budget.spend).steps[0].gain);
  return gain ? raySolution(problem, proof.steps[0], gain) : solution;
}

/** The rays, each exact before it was rounded wherever it has been proved. */
function withRays(inquiry: Inquiry, first: SolveResult): SolveResult {
  const { problem } = inquiry;
  const [primal, dual] = SIDES.map((side) => rayOf(inquiry, side));
  if (!primal && !dual) return { ...first, primalValue: null, dualValue: null };
  const solution = {
    x: dual?.x ?? new Float64Array(problem.cost.length),
    Z: dual?.Z ?? zeroBlocks(problem.blocks),
    Y: primal?.Y ?? zeroBlocks(problem.blocks),
  };
  const rays = {
    ...(primal && { primal: checkRay(problem, 'primal', solution) }),
    ...(dual && { dual: checkRay(problem, 'dual', solution) }),
  };
  const accuracy = Math.max(...Object.values(rays).map(({ error }) => error));
  const errors = dimacsErrors(problem, solution);
  return { ...first, solution, rays, accuracy, errors, primalValue: null, dualValue: null };
}

function withPair(
  inquiry: Inquiry,
  first: SolveResult,
  { status, fallback, mostWork, polish: always }: Conclusion,
): SolveResult {
  const better = polish(inquiry, first, { isOptimal: status === 'optimal', always, mostWork });
  const { isOptimal = false, ...pair } = better ?? {};
  const result: SolveResult = { ...first, ...pair, rays: {}, status: status ?? fallback };
  if (isOptimal) return { ...result, stop: 'converged' };
  const isRough = result.primalValue === null || (first.status !== 'optimal' && result.accuracy > ROUGH);
  return status === 'optimal' && isRough ? { ...result, status: 'inconclusive' } : result;
}

/** What the status of a solve in doubles says of a side. */
function stateByStatus({ status, clearCut }: SolveResult): State {
  return status === 'optimal' && clearCut ? 'attained' : 'unknown';
}

export interface Conclusion {
  /** Undefined where the findings leave it open, and `fallback` is all there is. */
  readonly status: Status | undefined;
  readonly fallback: Status;
  readonly mostWork: number;
  /** Whether to find an optimal pair to full accuracy even where the first will do. */
  readonly polish: boolean;
}

/** Puts the findings together with the first solve. The result's values are still those of its point. */
export function conclude(inquiry: Inquiry, first: SolveResult, conclusion: Conclusion): Diagnosis {
  const { problem, findings, budget } = inquiry;
  const faces = { primal: faceOf(inquiry, 'primal'), dual: faceOf(inquiry, 'dual') };
  const claimed = conclusion.status ?? conclusion.fallback;
  const point =
    CASES[claimed] === 'II'
      ? { ...withRays(inquiry, first), status: claimed }
      : withPair(inquiry, first, conclusion);
  const { status } = point;
  const result: SolveResult = {
    ...point,
    leaning: CASES[claimed] ?? first.leaning,
    clearCut: status === conclusion.status || (first.clearCut && status === first.status),
  };
  const [primal, dual] = SIDES.map((side): SideDiagnosis => {
    const { feasible, interior } = findings[side];
    const found = stateOf(findings, side);
    const state = found === 'unknown' ? stateByStatus(result) : found;
    const ofPair = status === 'optimal' && state === 'attained' ? result[`${side}Value`] : null;
    return {
      state,
      value: valueOfSide(problem, findings, side) ?? ofPair,
      feasible: feasible ?? (state === 'attained' || null),
      interior: feasible === false ? false : (interior ?? null),
      face: faces[side],
    };
  });
  return {
    result,
    evidence: isProved(findings, status) ? 'proved' : 'numerical',
    sides: { primal, dual },
    gap: status === 'optimal' ? 0 : gapOf(findings),
    proofs: SIDES.flatMap((side) => findings[side].proof ?? []),
    bits: budget.bits,
    timedOut: first.stop === 'time-limit',
    notes: [],
  };
}

/** The objective of an ill-posed problem's iterates need be neither side's value, so the sides' own replace it. */
export function withOwnValues(diagnosis: Diagnosis): Diagnosis {
  const { result, sides } = diagnosis;
  if (result.status !== 'ill_posed') return diagnosis;
  return {
    ...diagnosis,
    result: { ...result, primalValue: sides.primal.value, dualValue: sides.dual.value },
  };
}

/** A point that looks optimal, with errors below `accuracy`, although the sides' own values say otherwise. */
export function misleadingPoint(
  first: SolveResult,
  { result, sides }: Diagnosis,
  accuracy: number,
): SolveResult | null {
  const point = result.primalValue === null ? first : result;
  const isContradicted = ({ feasible, value }: SideDiagnosis): boolean =>
    feasible === false || !isNear(point.primalValue, value);
  return point.primalValue !== null && point.accuracy <= accuracy && Object.values(sides).some(isContradicted)
    ? point
    : null;
}

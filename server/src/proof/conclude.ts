import { zeroBlocks } from '../problem/evaluate';
import type { Side, Solution } from '../problem/problem';
import { checkRay, dimacsErrors } from '../solver/errors';
import { DEFAULT_TOLERANCE, type SolveResult, type Status } from '../solver/result';
import { acceptable } from '../solver/verdict';
import { raySolution } from './certificates/ray';
import { checkProof } from './checker/check';
import { denseCost, TINY, WORK } from './cost';
import { SIDES } from './derived';
import { CASES, type Diagnosis, type SideDiagnosis, type State } from './diagnosis';
import { isNear } from './doubt';
import type { Inquiry } from './inquiry';
import { resultNotes } from './notes';
import { bestIterate, optimalPair, rayByPath } from './polish';
import { faceOf, gapOf, isProved, stateOf, valueOfSide } from './verdict';

function rayOf(inquiry: Inquiry, side: Side): Solution | undefined {
  const { problem, findings, budget } = inquiry;
  const { proof, ray, solution } = findings[side];
  if (proof?.steps.length !== 1) return ray ? (solution ?? rayByPath(inquiry, side, WORK.large)) : undefined;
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

/** Whether the first pair of a problem that is known to have an optimal one needs no more precision. */
function willDo({ problem, findings, budget }: Inquiry, first: SolveResult, tolerance: number): boolean {
  if (first.status !== 'optimal') return false;
  const truth = valueOfSide(problem, findings, 'primal');
  if (truth !== null) return first.accuracy <= tolerance && hasValue(first, truth, tolerance);
  // Where it took more than doubles to find an interior point, small errors say little about the value.
  return !budget.isExtended && ((first.clearCut && first.accuracy <= tolerance) || denseCost(problem) > TINY);
}

function hasValue({ primalValue, dualValue }: SolveResult, truth: number | null, tolerance: number): boolean {
  return [primalValue, dualValue].every((value) => isNear(value, truth, tolerance));
}

function withPair(
  inquiry: Inquiry,
  first: SolveResult,
  { status, fallback, mostWork, polish }: Conclusion,
): SolveResult {
  const tolerance = inquiry.options.tolerance ?? DEFAULT_TOLERANCE;
  const claim = { rays: {}, status: status ?? fallback };
  if (status === 'optimal') {
    if (!polish && willDo(inquiry, first, tolerance)) return { ...first, ...claim };
    const pair = optimalPair(inquiry, polish ? 0 : tolerance, mostWork);
    // Both the verdict and the value are then settled, however much of the pair is lost in rounding it to doubles.
    if (pair) {
      const isBetter = pair.accuracy <= Math.max(tolerance, first.accuracy);
      const isRight = hasValue(first, pair.primalValue, tolerance);
      return { ...first, ...((isBetter || !isRight) && pair), ...claim, stop: 'converged' };
    }
  }
  const result = {
    ...first,
    ...(claim.status !== 'optimal' || status ? bestIterate(inquiry, first, mostWork) : null),
    ...claim,
  };
  const isRough = result.primalValue === null || result.accuracy > acceptable(tolerance);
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
    notes: resultNotes(first, point, inquiry.options.tolerance ?? DEFAULT_TOLERANCE),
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
    notes: SIDES.filter((side) => findings[side].feasible === false && findings[side].ray === undefined).map(
      (side) => `The ${side} is infeasible, but whether strongly or weakly is not settled.`,
    ),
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

/** Whether a pair's objective, or its very existence, is at odds with what is known of the sides. */
export function isMisleading({ primalValue }: SolveResult, { result, sides }: Diagnosis): boolean {
  const isAtOdds = ({ feasible, value }: SideDiagnosis): boolean =>
    value === null ? feasible === false || result.status === 'ill_posed' : !isNear(primalValue, value);
  return primalValue !== null && Object.values(sides).some(isAtOdds);
}

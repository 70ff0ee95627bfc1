import type { Side } from '../problem/problem';
import type { SolveResult } from '../solver/result';
import { shortfall } from '../solver/solve';
import { acceptable } from '../solver/verdict';
import { SIDES } from './derived';
import type { Diagnosis, State } from './diagnosis';
import type { Inquiry } from './inquiry';
import type { Denoised } from './noise';

const STATES: Readonly<Record<State, string>> = {
  attained: 'attains its value',
  unattained: 'does not attain its value',
  unbounded: 'is unbounded',
  strongly_infeasible: 'is strongly infeasible',
  weakly_infeasible: 'is weakly infeasible',
  unknown: 'is not settled',
};

function short(value: number, digits = 7): string {
  return String(Number(value.toPrecision(digits))).replace(/^-?\d{10,}(\.\d*)?$/, () =>
    value.toExponential(digits - 1),
  );
}

function inWords({ sides }: Diagnosis): string {
  const ofSide = (side: Side): string => {
    const { state, value } = sides[side];
    if (value === null) return `the ${side} ${STATES[state]}`;
    return `the ${side} ${state === 'unknown' ? 'has a value' : STATES[state]} of ${short(value)}`;
  };
  return SIDES.map(ofSide).join(' and ');
}

/** The first solve's notes, with what it says of its shortcomings brought up to date. */
export function resultNotes(first: SolveResult, last: SolveResult, tolerance: number): string[] {
  if (last.solution === first.solution && last.status === first.status) return [...first.notes];
  const outdated = shortfall(first, tolerance);
  const kept = first.notes.filter((note) => !outdated.includes(note));
  if (last.status === 'ill_posed') return kept;
  if (last.status === 'inconclusive' && first.primalValue === null && first.status !== 'inconclusive') {
    return [
      ...kept,
      `Doubles give a ray with an error of ${first.accuracy.toExponential(1)}, but it was not confirmed. It rules out only points of moderate size, and a problem whose feasible points are all huge looks the same.`,
    ];
  }
  if (last.status !== 'inconclusive' && last.accuracy > acceptable(tolerance)) {
    return [
      ...kept,
      `The verdict was settled beyond double precision, which cannot hold the ${last.status === 'optimal' ? 'optimal pair' : 'ray'}: rounded to doubles, it ${Number.isFinite(last.accuracy) ? `has errors of ${last.accuracy.toExponential(1)}` : 'fails its check'}.`,
    ];
  }
  if (last.status !== 'inconclusive') return [...kept, ...shortfall(last, tolerance)];
  return [
    ...kept,
    `The errors reached ${last.accuracy.toExponential(1)}, but more precision did not confirm a verdict: the problem may be ill-posed or close to it, and its true values may differ from those shown.`,
  ];
}

/** Where rounding off the noise changes a side's state. */
export function noiseNote(written: Diagnosis, clean: Diagnosis, { count, largest }: Denoised): string[] {
  const differs = (side: Side): boolean =>
    ![written.sides[side].state, 'unknown'].includes(clean.sides[side].state);
  if (!SIDES.some(differs)) return [];
  const kind = SIDES.some((side) => clean.sides[side].state === 'weakly_infeasible')
    ? 'a weakly infeasible problem'
    : clean.result.status === 'ill_posed'
      ? 'an ill-posed problem'
      : 'another verdict';
  return [
    `This verdict is about the numbers exactly as written, and ${count} of them ${count === 1 ? 'looks' : 'look'} like rounding noise, off by at most ${largest.toExponential(1)}. ` +
      `Rounding off that noise gives ${kind}: ${inWords(clean)}${clean.evidence === 'proved' ? ' (proved)' : ''}.`,
  ];
}

/** Where the exact state of data from floating point is not what a point with small errors suggests. */
export function lastDigitsNote(exact: Diagnosis, { accuracy, primalValue }: SolveResult): string {
  return (
    `Taken exactly as written, ${inWords(exact)}. Yet a point with errors of ${accuracy.toExponential(0)} has the objective ${short(primalValue ?? 0)}. ` +
    'The data has the long digits of floating point, and lies within rounding of an ill-posed problem, so the exact answer may rest on digits that mean nothing.'
  );
}

/** Why a side is not settled, or not proved. */
export function limitNotes({ problem, findings }: Inquiry, { sides, timedOut }: Diagnosis): string[] {
  return SIDES.flatMap((side) => {
    const { reduction, proof, feasible } = findings[side];
    if (reduction?.outcome === 'irrational') {
      return `No rational step of facial reduction was found for the ${side}, and there need not be one. What is said of it is read from rates along the path.`;
    }
    const missing =
      sides[side].state === 'unknown'
        ? `the ${side}'s state`
        : feasible === false && !proof && `a proof against the ${side}`;
    if (!missing) return [];
    if (timedOut) return `The time limit came before ${missing} was found.`;
    if (problem.entries.value.length < 1e6 && !problem.exact())
      return `The data is irrational, which puts ${missing} out of reach.`;
    return `At this size or degree of degeneracy, ${missing} is out of reach within the time limit.`;
  });
}

import { statedValue, type Problem } from '../problem/problem';
import type { SideDiagnosis } from '../proof/diagnosis';
import type { SolveResult } from '../solver/result';
import { isInfeasible } from './certificate';
import { membersOf } from './conflict/restrict';
import type { Context } from './context';
import type { Prose, Report, Tone } from './report';
import { hasObjective } from './subject';
import { domainsOf } from './values';
import { formatError, formatNumber, listed, prose } from './words';

export interface Verdict {
  readonly title: string;
  readonly tone: Tone;
  readonly verdict: Prose;
}

const MOST_DIGITS = 8;
/** What Diagnose promises for the value of a side that it had to reduce. */
const SIDE_DIGITS = 7;

export function senseWords({ model }: Context): { best: string; bound: string; improves: string } {
  return model.problem.sense === 'maximise'
    ? { best: 'maximum', bound: 'supremum', improves: 'rises' }
    : { best: 'minimum', bound: 'infimum', improves: 'falls' };
}

export function sideValue({ value }: SideDiagnosis): string {
  return value === null ? 'unknown' : formatNumber(Math.abs(value) < 1e-12 ? 0 : value, SIDE_DIGITS);
}

/** With the digits that the two sides and the accuracy vouch for. */
export function optimalValue(
  problem: Problem,
  { primalValue, dualValue, accuracy, solution }: SolveResult,
): string {
  const { cost } = problem;
  const value = primalValue ?? statedValue(problem, 0);
  const terms = cost.reduce((sum, c, i) => sum + Math.abs(c * solution.x[i]), 0);
  const doubt =
    2 * Math.max(Math.abs(value - (dualValue ?? value)), accuracy * Math.abs(value), Number.EPSILON * terms);
  if (Math.abs(value) <= doubt) return '0';
  const digits = Math.floor(Math.log10(Math.abs(value))) - Math.ceil(Math.log10(doubt)) + 1;
  return formatNumber(value, Math.max(1, Math.min(MOST_DIGITS, digits)));
}

function optimal(context: Context): Verdict {
  const { accuracy } = context.diagnosis.result;
  const short = accuracy > context.tolerance;
  const caveat = short
    ? `, to an accuracy of ${formatError(accuracy)} where ${formatError(context.tolerance)} was asked for`
    : '';
  if (!hasObjective(context.model)) {
    return {
      title: 'Feasible',
      tone: 'good',
      verdict: [`There is a point that meets every constraint${caveat}.`],
    };
  }
  return {
    title: 'Optimal',
    tone: 'good',
    verdict: [
      `The ${senseWords(context).best} is ${optimalValue(context.model.problem, context.diagnosis.result)}${caveat}.`,
    ],
  };
}

/** "No P satisfies both `positive` and `decay`", without the full stop. */
function nothingSatisfies(context: Context): Prose {
  const conflict = context.conflicts.find(({ side }) => side === 'primal');
  const variables = (conflict?.model ?? context.model).source.variables();
  const one = context.model.source
    .variables()
    .find(({ span }) => variables.every((each) => each.span.start === span.start));
  const point = !context.named ? 'x' : one && variables.length > 0 ? one.name : 'point';
  const names = conflict?.members.map(context.refer) ?? [];
  if (names.length === 0 || (!context.named && conflict?.total === 1)) {
    return [
      context.named
        ? `No ${point} satisfies ${membersOf(context.model, 'primal').length > 1 ? 'all the constraints together' : 'the constraints'}`
        : 'No x makes Σ xᵢ Fᵢ − F₀ positive semidefinite',
    ];
  }
  if (conflict && names.length === 1) {
    const domains = domainsOf(conflict.model);
    const given = domains.length > 0 ? prose`, given ${listed(domains.map(context.refer), 4)}` : '';
    return prose`No ${point} satisfies ${names}${given}`;
  }
  return names.length === 2
    ? prose`No ${point} satisfies both ${listed(names)}`
    : prose`No ${point} satisfies ${listed(names)} together`;
}

function noDualPoint({ named }: Context): string {
  return named ? 'no multipliers can vouch for it' : 'no Y ⪰ 0 satisfies the dual’s equalities';
}

function dualInfeasible(context: Context): Verdict {
  const { improves } = senseWords(context);
  if (context.diagnosis.sides.primal.feasible) {
    const verdict = `The constraints can be met, and the objective ${improves} without limit${context.named ? '' : ', so the dual is infeasible'}.`;
    return { title: 'Unbounded', tone: 'bad', verdict: [verdict] };
  }
  const verdict = `There is no optimum: if any point is feasible, the objective ${improves} from there without limit.`;
  return { title: context.named ? 'No optimum' : 'Dual infeasible', tone: 'bad', verdict: [verdict] };
}

function illPosed(context: Context): Verdict {
  const { sides, gap } = context.diagnosis;
  const { primal, dual } = sides;
  const { best, bound, improves } = senseWords(context);
  const say = (title: string, verdict: Prose | string): Verdict => ({
    title,
    tone: 'warning',
    verdict: prose`${verdict}.`,
  });
  const reached =
    primal.state === 'attained'
      ? `The ${best} is ${sideValue(primal)}`
      : `The objective approaches ${sideValue(primal)}${primal.state === 'unattained' ? ' without reaching it' : ''}`;
  if (primal.state === 'weakly_infeasible') {
    const too = isInfeasible(context.diagnosis, 'dual') ? ', and the dual is infeasible too' : '';
    return say(
      'Weakly infeasible',
      prose`${nothingSatisfies(context)}, though some come arbitrarily close${too}`,
    );
  }
  if (dual.state === 'weakly_infeasible') {
    if (primal.state === 'unbounded') {
      return say(
        'Unbounded along a curve',
        `The objective ${improves} without limit, but along no straight line: the dual is weakly infeasible`,
      );
    }
    const lead = primal.value === null ? 'Whatever the optimal value,' : `${reached}, but`;
    return say(
      'Dual weakly infeasible',
      `${lead} ${noDualPoint(context)}, though some come arbitrarily close`,
    );
  }
  if (gap && sideValue(primal) !== sideValue(dual)) {
    return say(
      'Duality gap',
      `${reached}, but the dual’s best bound is ${sideValue(dual)}: a gap of ${formatNumber(gap, SIDE_DIGITS)}`,
    );
  }
  if (primal.state === 'unattained') {
    const too = dual.state === 'unattained' ? ', and nor does the dual' : '';
    return say(
      'Optimum not attained',
      `The ${bound} is ${sideValue(primal)}, but no feasible point reaches it${too}`,
    );
  }
  if (dual.state === 'unattained' && primal.value !== null) {
    return say(
      'Dual optimum not attained',
      `${reached}, but the dual only approaches that value, with multipliers that grow without limit`,
    );
  }
  return say(
    'Ill-posed',
    'There is neither an optimal pair without a gap nor a ray that shows a side to be infeasible',
  );
}

const STOPS: Record<SolveResult['stop'], string> = {
  converged: 'The solver’s last point did not settle the question',
  stalled: 'The solver stalled before it reached a verdict',
  'iteration-limit': 'The solver ran out of iterations before it reached a verdict',
  'time-limit': 'The time ran out before there was a verdict',
};

function inconclusive(context: Context): Verdict {
  const { result, timedOut } = context.diagnosis;
  const stop = STOPS[timedOut ? 'time-limit' : result.stop];
  const leaning = {
    I: 'its path points to an optimal solution',
    II: 'its path points to an infeasible side',
    III: 'its path points to an ill-posed problem',
  };
  const known = isInfeasible(context.diagnosis, 'primal') || isInfeasible(context.diagnosis, 'dual');
  if (result.onFace && result.leaning === 'III' && !known && !timedOut) {
    const verdict = ['The value was found, but one side seems to approach it without ever reaching it.'];
    return { title: 'Inconclusive', tone: 'unknown', verdict };
  }
  const hint = known
    ? `; the ${isInfeasible(context.diagnosis, 'primal') ? 'problem' : 'dual'} is infeasible, but whether weakly or strongly is not settled`
    : result.leaning && result.stop !== 'time-limit'
      ? `; ${leaning[result.leaning]}`
      : '';
  return { title: 'Inconclusive', tone: 'unknown', verdict: [`${stop}${hint}.`] };
}

export function verdictOf(context: Context): Verdict {
  switch (context.diagnosis.result.status) {
    case 'optimal':
      return optimal(context);
    case 'primal_infeasible':
      return { title: 'Infeasible', tone: 'bad', verdict: prose`${nothingSatisfies(context)}.` };
    case 'dual_infeasible':
      return dualInfeasible(context);
    case 'both_infeasible':
      return {
        title: 'Both sides infeasible',
        tone: 'bad',
        verdict: prose`${nothingSatisfies(context)}, and the dual is infeasible too.`,
      };
    case 'ill_posed':
      return illPosed(context);
    case 'inconclusive':
      return inconclusive(context);
  }
}

export function badgeOf({ diagnosis, named }: Context): Report['badge'] {
  if (diagnosis.result.status === 'inconclusive') return null;
  if (diagnosis.evidence === 'numerical') {
    return {
      label: 'Numerical',
      meaning: 'Computed in floating point, and checked against the file’s own data.',
    };
  }
  const [{ infeasible }, second] = diagnosis.proofs;
  const claim = second
    ? 'both sides are'
    : infeasible === 'primal' && named
      ? 'the problem is'
      : `the ${infeasible} is`;
  return {
    label: 'Proved',
    meaning: `That ${claim} infeasible was checked in exact arithmetic${second ? '' : '; the rest is numerical'}.`,
  };
}

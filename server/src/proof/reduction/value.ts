import { rational, type Rational } from '../../problem/rational';
import type { Budget } from '../budget';
import { abs, bitLength } from '../checker/integers';
import { restrict } from '../exact/face';
import { recogniseFraction } from '../exact/fractions';
import { Run } from '../precision/run';
import {
  feasibleSet,
  levelSet,
  onFace,
  opposite,
  standardise,
  type Program,
  type Standardised,
} from './program';
import { feasibilityByRates, trends } from './rates';
import { reduce, type Reduction } from './reduce';

/** An optimal value that lies within `error` of `estimate`. */
export interface Value {
  readonly estimate: Rational;
  readonly error: Rational;
}

/** What is known of the optimum of a feasible side. */
export interface Optimum {
  /** Null where the side is unbounded. */
  readonly value: Value | null;
  readonly attained: boolean | null;
}

/** Values are found to this many bits: enough to tell a gap from none, and to know a fraction again. */
const VALUE_BITS = 100;
const FEWER_BITS = 34;
const LEAST_BITS = 24;
/** Up to this much work, all those bits are always found. */
const CHEAP = 1e9;
/** The errors that μ/τ² bounds may be this many bits larger. */
const SLACK_BITS = 12;
const CONFIDENCE = 24;

function times2To(value: bigint, exponent: number, divisor: bigint): Rational {
  return rational(value << BigInt(Math.max(0, exponent)), divisor << BigInt(Math.max(0, -exponent)));
}

/** The objective at the run's present iterate. */
function valueAt(run: Run, program: Program, { form, offset, scale }: Standardised): Value {
  const { rows, b, C } = run.scaling;
  const { tau } = run.snapshot();
  const top = rows.reduce((most, size) => Math.max(most, size), 0);
  const sum = run.weights().reduce((total, y, i) => total + ((form.b[i] * y) << BigInt(top - rows[i])), 0n);
  const estimate = times2To(sum, C - top, tau * scale).add(rational(offset, scale));
  const error = times2To(1n, b + C + SLACK_BITS - Math.floor(run.accuracy), scale);
  return { estimate: program.kind === 'span' ? estimate : estimate.neg(), error };
}

export function agree(a: Value, b: Value): boolean {
  return a.estimate.sub(b.estimate).abs().lte(a.error.add(b.error));
}

/** The value of a program that has an optimal pair with no gap. */
function valueOf(program: Program, budget: Budget): Value | undefined {
  const standard = standardise(program, budget.spend);
  const { form, offset, scale } = standard;
  if (form.C.size === 0 || form.b.every((value) => value === 0n)) {
    return { estimate: rational(program.kind === 'span' ? offset : -offset, scale), error: rational(0) };
  }
  const run = new Run(form, budget);
  const size = Math.max(0, run.scaling.b + run.scaling.C - bitLength(scale));
  const follow = (bits: number): void => {
    while (run.accuracy < bits + SLACK_BITS + size && run.step());
  };
  const depth = VALUE_BITS + SLACK_BITS + size;
  budget.attempt(() => {
    follow(FEWER_BITS);
    // A large problem makes do with these digits if more are out of reach, or if they show a simple fraction.
    const isEnough = run.workTo(depth) > CHEAP && asFraction(valueAt(run, program, standard));
    if (!isEnough && run.canAfford(depth)) follow(VALUE_BITS);
  }, 0.9);
  const value = valueAt(run, program, standard);
  return value.error.mul(2 ** LEAST_BITS).lte(value.estimate.abs().add(1)) ? value : undefined;
}

/** The simple fraction that a value all but certainly is. */
export function asFraction({ estimate, error }: Value): Rational | null {
  const unit = estimate.d * error.d;
  const found = recogniseFraction(
    estimate.s * estimate.n * error.d,
    unit,
    abs(error.n * estimate.d),
    CONFIDENCE,
  );
  return found && rational(...found);
}

/** Theorem 3.1 read from the rate of τ: the value where the program has an optimal pair with no gap. */
export function valueByRates(program: Program, budget: Budget): Value | 'no optimal pair' | 'unclear' {
  const standard = standardise(program, budget.spend);
  const run = new Run(standard.form, budget);
  const [tau] = trends(run, () => [-run.history[run.history.length - 1].fall]);
  if (tau === 'steady') return valueAt(run, program, standard);
  return tau === 'vanishing' ? 'no optimal pair' : 'unclear';
}

/** For a program with an interior point, whose opposite therefore attains the same value. */
function isAttained(program: Program, value: Value, budget: Budget): boolean | null {
  const fraction = asFraction(value);
  const outcome =
    fraction && budget.attempt(() => reduce(levelSet(program, fraction, budget.spend), budget), 0.6)?.outcome;
  if (outcome === 'interior' || outcome === 'infeasible') return outcome === 'interior';
  const limit = valueByRates(program, budget);
  if (typeof limit === 'string') return limit === 'unclear' ? null : false;
  // τ can rest for a long way at a wrong value before it falls.
  return agree(limit, value) || null;
}

/** For a program with an interior point, whose opposite has no rational minimal face. */
function optimumByRates(
  program: Program,
  bound: Program,
  { face }: Reduction,
  budget: Budget,
): Optimum | undefined {
  const limit = feasibilityByRates(
    restrict(feasibleSet(bound, budget.spend), face, budget.spend).subspace,
    budget,
  );
  if (limit !== 'feasible') return limit === 'unclear' ? undefined : { value: null, attained: false };
  const value = valueByRates(program, budget);
  return typeof value === 'object' ? { value, attained: true } : undefined;
}

/**
 * The optimum of a feasible side, from its finished reduction. On its minimal face the side has an interior
 * point, so its value is that of its opposite, which is reduced in turn to leave a pair with no pathology.
 */
export function optimumOf(
  side: Program,
  own: Reduction,
  other: Reduction | undefined,
  budget: Budget,
): Optimum | undefined {
  const program = onFace(side, own.face, budget.spend).subspace;
  const bound = opposite(program);
  const reduction =
    own.steps.length === 0 && other ? other : reduce(feasibleSet(bound, budget.spend), budget);
  if (reduction.outcome === 'infeasible') return { value: null, attained: false };
  if (reduction.outcome === 'irrational') return optimumByRates(program, bound, reduction, budget);
  if (reduction.outcome !== 'interior') return undefined;
  const value = valueOf(opposite(onFace(bound, reduction.face, budget.spend).subspace), budget);
  if (!value) return undefined;
  const attained =
    reduction.steps.length === 0 || (budget.attempt(() => isAttained(program, value, budget)) ?? null);
  return { value, attained };
}

import { ONE, ZERO, type Rational } from '../../problem/rational';
import { constant, negated, sum } from '../write/affine';
import type { Condition, Entry, Handle } from './conditions';
import type { Literal } from './fields';
import type { Output } from './functions';

/** An output is at least, or at most, a number of the set or else a fixed one. */
export interface Bound {
  readonly output: number;
  readonly upper: boolean;
  readonly value: Literal | Rational;
}

export function everyOutput(outputs: readonly Output[], upper: boolean): Bound[] {
  return outputs.map((_, output) => ({ output, upper, value: ZERO }));
}

/** One row for each bound. In an equality a bound counts as a lower one. */
export function bounded(
  outputs: readonly Output[],
  relation: Condition['relation'],
  bounds: readonly Bound[],
): Condition {
  const entries = bounds.map(({ output, upper, value }, row): Entry => {
    const source = outputs[output];
    const excess = sum(source.affine, constant(('start' in value ? value.value : value).neg()));
    if (upper) return { row, affine: negated(excess), quadratic: source.quadratic, source };
    return {
      row,
      affine: excess,
      quadratic: source.quadratic.map(([i, j, entry]) => [i, j, entry.neg()]),
      source,
    };
  });
  const handles = (row: number): Handle[] => {
    const { output, upper, value } = bounds[row];
    const factor = upper ? ONE : ONE.neg();
    return ['start' in value ? { output, bound: value, factor } : { output, factor: factor.neg() }];
  };
  return {
    relation,
    parts: [{ cone: relation === '==' ? 'zero' : 'nonnegative', size: entries.length, entries }],
    handles,
  };
}

/** Each output's lower bound and then its upper one; or equalities, where all the pairs coincide. */
export function between(
  outputs: readonly Output[],
  lower: readonly Literal[],
  upper: readonly Literal[],
): Condition {
  const below = lower.map((value, output) => ({ output, upper: false, value }));
  if (!lower.every(({ value }, k) => value.equals(upper[k].value))) {
    return bounded(
      outputs,
      'in',
      below.flatMap((bound, k) => [bound, { ...bound, upper: true, value: upper[k] }]),
    );
  }
  const handles = (row: number): Handle[] =>
    [lower[row], upper[row]].map((bound) => ({ output: row, bound, factor: ONE.neg() }));
  return { ...bounded(outputs, '==', below), handles };
}

import { buildProblem } from '../problem/build';
import type { ExactData, Problem } from '../problem/problem';
import { fromDouble, rational, toDouble, ZERO, type Rational } from '../problem/rational';
import { exactEntries } from './derived';
import { recogniseFraction } from './exact/fractions';
import { doubleToFixed } from './precision/numbers';

/** A number with more digits than this was most likely written by a program from a double. */
const SHORT_DIGITS = 14;
/** Noise is at most this share of the largest number in the same matrix. */
const NOISE = 2 ** -45;
/** A noisy number hides a decimal with this many digits, or a fraction that chance would hardly give. */
const CLEAN_DIGITS = 8;
const CONFIDENCE = 20;
const FIXED_BITS = 128;

function isLong(value: number): boolean {
  return !Number.isInteger(value) && Number(value.toPrecision(SHORT_DIGITS)) !== value;
}

/** Whether any number was rounded to a double's digits, so that its last ones mean nothing. */
export function hasLongNumbers({ cost, entries }: Problem): boolean {
  return cost.some(isLong) || entries.value.some(isLong);
}

function cleaned(value: number, largest: number): Rational | null {
  if (!isLong(value)) return null;
  const tolerance = NOISE * largest;
  if (Math.abs(value) <= tolerance) return ZERO;
  const digits = CLEAN_DIGITS - Math.floor(Math.log10(largest)) + Math.floor(Math.log10(Math.abs(value)));
  const decimal = Number(value.toPrecision(Math.max(1, digits)));
  if (Math.abs(decimal - value) <= tolerance) return fromDouble(decimal);
  const [fixed, unit, within] = [value, 1, tolerance].map((number) => doubleToFixed(number, FIXED_BITS));
  const fraction = recogniseFraction(fixed, unit, within, CONFIDENCE);
  return fraction && rational(...fraction);
}

export interface Denoised {
  readonly problem: Problem;
  /** How many numbers changed, and the largest change. */
  readonly count: number;
  readonly largest: number;
}

/** The problem with numbers such as 6.7e-16 and 1.9999999999999993 rounded off; null if it has none. */
export function denoise(problem: Problem, data: ExactData): Denoised | null {
  const { matrix, value } = problem.entries;
  const sizes = new Float64Array(problem.cost.length + 1);
  value.forEach((entry, k) => (sizes[matrix[k]] = Math.max(sizes[matrix[k]], Math.abs(entry))));
  const costSize = problem.cost.reduce((most, cost) => Math.max(most, Math.abs(cost)), 0);
  let [count, largest] = [0, 0];
  const clean = (exact: Rational, double: number, size: number): Rational => {
    const simple = cleaned(double, size);
    if (!simple || simple.equals(exact)) return exact;
    count++;
    largest = Math.max(largest, Math.abs(toDouble(simple.sub(exact))));
    return simple;
  };
  const cost = data.cost.map((exact, i) => clean(exact, problem.cost[i], costSize));
  const values = data.value.map((exact, k) => clean(exact, value[k], sizes[matrix[k]]));
  if (count === 0) return null;
  const entries = exactEntries(problem, { ...data, value: values });
  const { blocks, sense } = problem;
  return { problem: buildProblem({ cost, blocks, entries, sense, offset: data.offset }), count, largest };
}

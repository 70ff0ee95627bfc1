import type { Problem } from '../../problem/problem';
import type { Span } from '../../problem/text';
import type { Structure } from './structure';

/** Some hundred roundings' worth, relative to the largest number of the same matrix. */
const NEGLIGIBLE = 1e-13;
/** Anything larger may well be data in small units. */
const TINY = 1e-12;
/** Relative distance from a number of six digits, within which chance is no explanation. */
const NEARLY_ROUND = 1e-14;
const SCALES = Array.from({ length: 45 }, (_, n) => Number(`1e${Math.abs(n - 22)}`));

/** The short decimal that a value all but equals, or else the value. */
function rounded(value: number): number {
  if (Number.isInteger(value)) return value;
  const power = 5 - Math.floor(Math.log10(Math.abs(value)));
  if (Math.abs(power) > 22) return value;
  const scale = SCALES[power + 22];
  const scaled = power >= 0 ? value * scale : value / scale;
  const digits = Math.round(scaled);
  if (Math.abs(scaled - digits) > NEARLY_ROUND * Math.abs(digits)) return value;
  return power >= 0 ? digits / scale : digits * scale;
}

export function isNegligible(value: number, largest: number): boolean {
  return Math.abs(value) < Math.min(TINY, NEGLIGIBLE * largest);
}

export function withoutNoise(value: number, largest: number): number {
  return isNegligible(value, largest) ? 0 : rounded(value);
}

/**
 * Visits the nonzero costs, with indices −1, −2, …, and then the entries, each with the largest
 * magnitude of its matrix or of the costs. What the lowering added is left out.
 */
export function forEachNumber(
  { problem, names, starts }: Structure,
  visit: (index: number, value: number, largest: number) => void,
): void {
  const { cost, entries } = problem;
  const { matrix, block, row, value } = entries;
  const largestCost = cost.reduce((most, c) => Math.max(most, Math.abs(c)), 0);
  cost.forEach((c, i) => c !== 0 && names.isStatedVariable(i) && visit(-1 - i, c, largestCost));
  const largest = largestOfMatrices(problem);
  for (let k = 0; k < value.length; k++) {
    if (names.isStatedRow(starts[block[k]] + row[k])) visit(k, value[k], largest[matrix[k]]);
  }
}

function largestOfMatrices({ cost, entries: { matrix, value } }: Problem): Float64Array {
  const largest = new Float64Array(cost.length + 1);
  for (let k = 0; k < value.length; k++)
    largest[matrix[k]] = Math.max(largest[matrix[k]], Math.abs(value[k]));
  return largest;
}

export function spanOfNumber({ model: { source } }: Structure, index: number): Span {
  return index < 0 ? source.costSpan(-1 - index) : source.entrySpan(index);
}

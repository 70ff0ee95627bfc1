import { eigenvalues } from '../linalg/spectrum';
import type { Constraint, Model } from '../problem/model';
import type { ConeKind, Solution } from '../problem/problem';
import { largestOf, partOf } from './values';
import { rowSquares } from './weights';

/** A constraint's slack and multiplier, as eigenvalues paired so that each product is near 0. */
export interface Complementarity {
  readonly constraint: Constraint;
  readonly cone: ConeKind;
  readonly slack: readonly number[];
  readonly multiplier: readonly number[];
  readonly slackRank: number;
  readonly multiplierRank: number;
  /** The sizes that the two would have in this problem's units if they were not 0. */
  readonly slackScale: number;
  readonly multiplierScale: number;
}

/**
 * On the central path each pair has product μ. Where both tend to 0 they are alike, near √μ, so no fixed
 * cut-off finds the rank: an eigenvalue counts when it is this many times its partner, and not negligible.
 */
const DOMINANCE = 100;
const NEGLIGIBLE = 1e-7;

function spectrum(cone: ConeKind, values: Float64Array, size: number): number[] {
  if (cone === 'psd') return Array.from(eigenvalues(values, size));
  if (cone !== 'second-order') return Array.from(values);
  const radius = Math.sqrt(values.subarray(1).reduce((sum, value) => sum + value ** 2, 0));
  return size === 1 ? [values[0]] : [values[0] - radius, values[0] + radius];
}

/** The size of x, or where x is near 0, of the smallest x that the constants call for. */
function pointScale({ problem }: Model, x: Float64Array, squares: readonly Float64Array[]): number {
  const { matrix, block, row, value } = problem.entries;
  let smallest = Infinity;
  for (let k = 0; k < value.length; k++) {
    if (matrix[k] === 0)
      smallest = Math.min(smallest, Math.abs(value[k]) / Math.sqrt(squares[block[k]][row[k]]));
  }
  return Math.max(largestOf(x), Number.isFinite(smallest) ? smallest : 1);
}

export function complementarity(
  model: Model,
  constraints: readonly Constraint[],
  { x, Z, Y }: Solution,
): Complementarity[] {
  const squares = rowSquares(model.problem, false);
  const xScale = pointScale(model, x, squares);
  const costScale = largestOf(model.problem.cost) || 1;
  return constraints.map((constraint) => {
    const [part] = constraint.parts;
    const { cone } = model.problem.blocks[part.block];
    const rows = squares[part.block].subarray(part.first, part.first + part.count);
    const entrywise = cone === 'nonnegative' || cone === 'zero';
    const slack = spectrum(cone, partOf(model, Z, part), part.count);
    const multiplier = spectrum(cone, partOf(model, Y, part), part.count);
    if (!entrywise) slack.reverse();
    const data = Math.sqrt(largestOf(rows) / (cone === 'psd' ? part.count : 1)) || 1;
    let [slackRank, multiplierRank] = [0, 0];
    slack.forEach((value, i) => {
      const units = entrywise ? Math.sqrt(rows[i]) || 1 : data;
      const z = Math.abs(value) / (units * xScale);
      const y = (Math.abs(multiplier[i]) * units) / costScale;
      if (cone !== 'zero' && z > Math.max(DOMINANCE * y, NEGLIGIBLE)) slackRank++;
      if (y > Math.max(DOMINANCE * z, NEGLIGIBLE)) multiplierRank++;
    });
    const scales = { slackScale: data * xScale, multiplierScale: costScale / data };
    return { constraint, cone, slack, multiplier, slackRank, multiplierRank, ...scales };
  });
}

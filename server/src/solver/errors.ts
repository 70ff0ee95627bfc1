import { indefiniteness, largestMagnitude } from '../linalg/spectrum';
import { dot, innerProducts, slackOf } from '../problem/evaluate';
import {
  statedValue,
  type BlockMatrix,
  type ConicData,
  type Problem,
  type Side,
  type Solution,
} from '../problem/problem';
import type { RayCheck } from './result';
import { congruence, unitsOf } from './units';

function norm(values: Float64Array): number {
  const plain = Math.sqrt(dot(values, values));
  if (plain > 1e-140 && plain < 1e140) return plain;
  const scale = largestMagnitude(values);
  return scale > 0 && scale < Infinity ? scale * norm(values.map((value) => value / scale)) : scale;
}

function blockNorm(blocks: BlockMatrix): number {
  return norm(Float64Array.from(blocks, norm));
}

/** max(0, −λ_min) over the blocks that are not equalities. */
function coneViolation({ blocks }: ConicData, matrix: BlockMatrix): number {
  return blocks.reduce((worst, { cone, size }, b) => {
    const values = matrix[b];
    if (cone === 'zero' || size === 0) return worst;
    if (cone === 'psd') return Math.max(worst, indefiniteness(values, size));
    if (cone === 'second-order') return Math.max(worst, norm(values.subarray(1)) - values[0]);
    return values.reduce((most, value) => Math.max(most, -value), worst);
  }, 0);
}

function equalityNorm({ blocks }: ConicData, Z: BlockMatrix): number {
  return blockNorm(Z.filter((_, b) => blocks[b].cone === 'zero'));
}

/**
 * The six DIMACS errors: Y's equalities and cone, Z's equation and cone, the gap in value, and ⟨Z, Y⟩.
 * The last two keep their sign.
 */
export function dimacsErrors(problem: ConicData, { x, Z, Y }: Solution): number[] {
  const { matrix, value } = problem.entries;
  const products = innerProducts(problem, Y);
  const costSize = 1 + largestMagnitude(problem.cost);
  let constantSize = 1;
  for (let k = 0; k < value.length; k++)
    if (matrix[k] === 0) constantSize = Math.max(constantSize, 1 + Math.abs(value[k]));
  const [primal, dual] = [dot(problem.cost, x), products[0]];
  const valueSize = 1 + Math.abs(primal) + Math.abs(dual);
  const misses = products.subarray(1);
  for (let i = 0; i < misses.length; i++) misses[i] -= problem.cost[i];
  const difference = slackOf(problem, x);
  difference.forEach((values, b) => {
    const given = Z[b];
    for (let k = 0; k < values.length; k++) values[k] -= given[k];
  });
  return [
    norm(misses) / costSize,
    coneViolation(problem, Y) / costSize,
    blockNorm(difference) / constantSize,
    Math.max(coneViolation(problem, Z), equalityNorm(problem, Z)) / constantSize,
    (primal - dual) / valueSize,
    Z.reduce((sum, values, b) => sum + dot(values, Y[b]), 0) / valueSize,
  ];
}

/** The largest in size; infinite if any is not a number. */
export function worstOf(errors: readonly number[]): number {
  const worst = largestMagnitude(errors);
  return Number.isNaN(worst) ? Infinity : worst;
}

export function objectiveValues(problem: Problem, { x, Y }: Solution): Record<Side, number> {
  return {
    primal: statedValue(problem, dot(problem.cost, x)),
    dual: statedValue(problem, innerProducts(problem, Y)[0]),
  };
}

export function gainOf(problem: ConicData, side: Side, { x, Y }: Solution): number {
  return side === 'primal' ? innerProducts(problem, Y)[0] : -dot(problem.cost, x);
}

/** Evaluates the ray that would show `side` to be infeasible. Without a positive gain its error is infinite. */
export function checkRay(problem: ConicData, side: Side, solution: Solution): RayCheck {
  const gain = gainOf(problem, side, solution);
  const scale = gain > 0 ? gain : 1;
  const { matrices, cost } = unitsOf(problem);
  const ray =
    side === 'primal' ? solution.Y.map((values) => values.slice()) : slackOf(problem, solution.x, 0);
  const products = side === 'primal' ? innerProducts(problem, ray).subarray(1) : null;
  const residual = products ? norm(products) : equalityNorm(problem, ray);
  const violation = coneViolation(problem, ray);

  congruence(problem, ray, 1, products ? -1 : 1);
  const balanced = products
    ? norm(products.map((product, i) => product * matrices[i + 1]))
    : equalityNorm(problem, ray);
  // A gain that is tiny beside the ray may be rounding error, however well the rest checks out.
  const rounding =
    Number.EPSILON *
    (products ? blockNorm(ray) : norm(solution.x.map((entry, i) => entry / matrices[i + 1])));
  const error =
    worstOf([balanced, coneViolation(problem, ray), rounding]) / (scale * (products ? matrices[0] : cost));
  return {
    gain: gain > 0 ? 1 : gain,
    residual: residual / scale,
    coneViolation: violation / scale,
    error: gain > 0 && gain < Infinity ? error : Infinity,
  };
}

import { largestMagnitude } from '../../linalg/spectrum';
import { innerProducts, slackOf } from '../../problem/evaluate';
import type { Model } from '../../problem/model';
import type { ConicData, Solution } from '../../problem/problem';
import { dimacsErrors, worstOf } from '../../solver/errors';
import { congruence, unitsOf } from '../../solver/units';
import { formatError } from '../words';

// The DIMACS errors divide by 1 plus the largest datum. Tiny data then hides any error, and so does one huge number.

/** The worst DIMACS error once rows, variables and costs are scaled to numbers near 1. */
export function balancedError(problem: ConicData, { x, Z, Y }: Solution): number {
  const { matrices, rows, offsets, cost } = unitsOf(problem);
  const { matrix, block, row, column } = problem.entries;
  const value = problem.entries.value.map(
    (entry, k) =>
      entry * matrices[matrix[k]] * rows[offsets[block[k]] + row[k]] * rows[offsets[block[k]] + column[k]],
  );
  const balanced = {
    blocks: problem.blocks,
    cost: problem.cost.map((c, i) => c * matrices[i + 1] * cost),
    entries: { matrix, block, row, column, value },
  };
  // Without constants, x has no unit but its own size; without costs, neither has Y.
  const sizeOf = (parts: readonly Float64Array[]): number =>
    Math.max(1, largestMagnitude(parts.map(largestMagnitude)));
  const point = {
    x: x.map((entry, i) => (entry * matrices[0]) / matrices[i + 1]),
    Z: congruence(problem, structuredClone(Z), matrices[0], 1),
    Y: congruence(problem, structuredClone(Y), cost, -1),
  };
  const shrink = (parts: readonly Float64Array[], size: number): void => {
    for (const part of parts) part.forEach((entry, k) => (part[k] = entry / size));
  };
  if (!matrix.includes(0)) shrink([point.x, ...point.Z], sizeOf([point.x]));
  if (problem.cost.every((c) => c === 0)) shrink(point.Y, sizeOf(point.Y));
  return worstOf(dimacsErrors(balanced, point));
}

function absolute(problem: ConicData): ConicData {
  return { ...problem, entries: { ...problem.entries, value: problem.entries.value.map(Math.abs) } };
}

/** Names a bound or a cost that is missed by more than `limit` times the size of its own terms. */
export function missedOnItsOwn({ problem, source }: Model, { x, Y }: Solution, limit: number): string | null {
  const sizes = absolute(problem);
  const [slack, terms] = [slackOf(problem, x), slackOf(sizes, x.map(Math.abs), -1)];
  const { matrix, block, row, column } = problem.entries;
  for (let k = matrix.indexOf(0); k >= 0; k = matrix.indexOf(0, k + 1)) {
    const { cone, size } = problem.blocks[block[k]];
    if (row[k] !== column[k] || (cone === 'second-order' && row[k] > 0)) continue;
    const at = cone === 'psd' ? row[k] * (size + 1) : row[k];
    const miss = cone === 'zero' ? Math.abs(slack[block[k]][at]) : -slack[block[k]][at];
    if (miss <= limit * (1 + terms[block[k]][at])) continue;
    const holds = source
      .constraints()
      .find(({ parts }) =>
        parts.some(
          (part) => part.block === block[k] && row[k] >= part.first && row[k] < part.first + part.count,
        ),
      );
    return `\`${holds?.name}\` is violated by ${formatError(miss)}`;
  }

  const [products, shares] = [
    innerProducts(problem, Y),
    innerProducts(
      sizes,
      Y.map((part) => part.map(Math.abs)),
    ),
  ];
  for (const [i, c] of problem.cost.entries()) {
    const miss = Math.abs(products[i + 1] - c);
    if (c === 0 || miss <= limit * (1 + Math.abs(c) + shares[i + 1])) continue;
    const name =
      source.variables().find(({ indices }) => Array.from(indices).includes(i))?.name ?? `x${i + 1}`;
    return `The dual's equality for \`${name}\` is missed by ${formatError(miss)}`;
  }
  return null;
}

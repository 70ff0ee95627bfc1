// Checks results against the data with ml-matrix alone.
import { expect } from 'vitest';
import { solve } from '../../../server/src/solver/solve';
import { inner, matricesOf, outside, slackAt, toProblem } from './planted';

const SMALL = 1e-6;

export function expectOptimum(data, options) {
  const result = solve(toProblem(data), options);
  expect(result.status).toBe('optimal');
  const { blocks, F, cost, value } = data;
  const Y = matricesOf(blocks, result.solution.Y);
  const scale = 1 + Math.abs(value);
  expect(Math.abs(result.primalValue - value) / scale).toBeLessThan(SMALL);
  expect(Math.abs(inner(F[0], Y) - value) / scale).toBeLessThan(SMALL);
  expect(outside(blocks, slackAt(data, result.solution.x), false)).toBeLessThan(SMALL);
  expect(outside(blocks, Y, true)).toBeLessThan(SMALL);
  expect(Math.hypot(...cost.map((c, i) => inner(F[i + 1], Y) - c))).toBeLessThan(SMALL);
  return result;
}

export function expectRay(data, side, options) {
  const result = solve(toProblem(data), options);
  expect(result.status).toBe(`${side}_infeasible`);
  const { blocks, F, cost } = data;
  const { x } = result.solution;
  if (side === 'primal') {
    const Y = matricesOf(blocks, result.solution.Y);
    expect(inner(F[0], Y)).toBeCloseTo(1, 9);
    expect(Math.hypot(...F.slice(1).map((each) => inner(each, Y)))).toBeLessThan(SMALL);
    expect(outside(blocks, Y, true)).toBeLessThan(SMALL);
  } else {
    expect(cost.reduce((sum, c, i) => sum + c * x[i], 0)).toBeCloseTo(-1, 9);
    expect(outside(blocks, slackAt(data, x, 0), false)).toBeLessThan(SMALL);
  }
  return result;
}

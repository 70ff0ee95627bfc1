import { describe, expect, it } from 'vitest';
import { auditSolution } from '../../../server/src/explain/audit';
import { readSolution } from '../../../server/src/formats/solution';
import { read } from './problems';

function audit(problem, text) {
  const { model } = read(problem);
  const { solution, status, value } = readSolution(
    model,
    typeof text === 'string' ? text : JSON.stringify(text),
  );
  return auditSolution(model, solution, status, undefined, value);
}

/** x ≥ low and x ≤ high, at no cost. */
const between = (low, high) => `1\n1\n-2\n0\n0 1 1 1 ${low}\n0 1 2 2 ${-high}\n1 1 1 1 1\n1 1 2 2 -1\n`;
const weights = (first, second) => `0\n2 1 1 1 ${first}\n2 1 2 2 ${second}\n`;

describe('a ray', () => {
  it.each([1, 1e-12, 1e12])('passes at the scale %d', (scale) => {
    expect(audit(between(2, 1), weights(scale, scale))).toMatchObject({
      passed: true,
      claim: 'primal_infeasible',
    });
  });

  it.each([
    ['whose variables do not cancel', between(2, 1), weights(1, 0.9)],
    ['with negative weights', between(1, 2), weights(-1, -1)],
    ['of zeros', between(2, 1), weights(0, 0)],
  ])('%s fails', (_, problem, text) => {
    expect(audit(problem, text).passed).toBe(false);
  });

  it('fails where its error is small but the side is feasible', () => {
    // [x 1; 1 1e-9] ⪰ 0 holds from x = 1e9 on.
    const problem = '1\n1\n2\n0\n0 1 1 2 -1\n0 1 2 2 -1e-9\n1 1 1 1 1\n';
    expect(audit(problem, '0\n2 1 1 1 1e-8\n2 1 1 2 -1\n2 1 2 2 1e8\n').passed).toBe(false);
  });
});

describe('a pair with small DIMACS errors', () => {
  it('fails where a duality gap makes its value false', () => {
    // The primal's value is 0. This point has the dual's value, -1, and misses the cone by 1e-8.
    const problem = '2\n1\n3\n1 0\n0 1 3 3 -1\n1 1 1 2 1\n1 1 3 3 1\n2 1 2 2 1\n';
    const { passed, errors, faults } = audit(problem, '-1 1e8\n2 1 3 3 1\n');
    expect(Math.max(...errors.map(Math.abs))).toBeLessThan(1e-6);
    expect([passed, faults]).toEqual([false, [expect.stringContaining('optimal value is 0, not -1')]]);
  });

  it('fails where the problem is weakly infeasible', () => {
    const { errors, faults } = audit('1\n1\n2\n0\n0 1 1 2 -1\n1 1 1 1 1\n', '1e8\n');
    expect(Math.max(...errors.map(Math.abs))).toBeLessThan(1e-6);
    expect(faults).toEqual([expect.stringContaining('weakly infeasible')]);
  });

  it('fails where one huge bound hides a violated one', () => {
    const { errors, faults } = audit(between(1, 1e9), '0.5\n');
    expect(Math.max(...errors.map(Math.abs))).toBeLessThan(1e-6);
    expect(faults).toEqual(['`block 1 row 1` is violated by 0.5.']);
  });

  it('passes with a note where the optimum is only approached', () => {
    const { passed, isIllPosed, notes } = audit(
      '2\n1\n2\n1 0\n0 1 1 2 -1\n1 1 1 1 1\n2 1 2 2 1\n',
      '1e-7 1e7\n2 1 1 1 1\n',
    );
    expect([passed, isIllPosed, notes]).toEqual([true, true, [expect.stringContaining('not attained')]]);
  });
});

it('holds a JSON solution to the status and value that it claims', () => {
  const problem = { variables: { t: 'scalar' }, minimize: 't', constraints: { low: 't >= 1' } };
  const point = { variables: { t: 1 }, constraints: { low: { multiplier: 1 } } };
  expect(audit(problem, point)).toMatchObject({ passed: true, claim: 'optimal' });
  expect(audit(problem, { ...point, status: 'primal_infeasible' }).passed).toBe(false);
  expect(audit(problem, { ...point, value: 1 }).passed).toBe(true);
  expect(audit(problem, { ...point, value: -99 }).faults).toEqual([expect.stringContaining('value -99')]);
});

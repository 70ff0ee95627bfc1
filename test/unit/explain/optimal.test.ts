import { describe, expect, it } from 'vitest';
import { runSolve } from '../../../server/src/explain/run';
import { summarise } from '../../../server/src/explain/summary';
import { plainText } from '../../../server/src/explain/words';
import { partsOf, read, rowsOf, wordsOf } from './problems';

function solved(problem) {
  const reading = read(problem);
  const { report, diagnosis } = runSolve(reading);
  expect(report.status).toBe('optimal');
  return { report, json: summarise(reading.model, diagnosis, 'solve') };
}

const variables = { X: 'psd 2', v: 'vector 2' };
const COST = 'trace(X) + X(1,2) + sum_squares(v - [3; 4])';
const TESTED = [
  (b) => `X(1,1) >= ${2 + b}`,
  (b) => `X(1,2) <= ${-1 + b}`,
  (b) => `X(1,1) + v(1) == ${7 + b}`,
  (b) => `v(2) == ${1 + b}`,
  (b) => `X >> ${1 + b}*eye(2)`,
  (b) => `-X << ${-1 + b}*eye(2)`,
  (b) => `v <= ${1 + b}`,
  (b) => `X >= ${1 + b}`,
  (b) => `norm(v) <= ${2 + b}`,
  (b) => `sum_squares(v) <= ${2 + b}`,
  (b) => `lambda_min(X) >= ${2 + b}`,
];

describe.each([
  ['minimize', COST],
  ['maximize', `5 - (${COST})`],
])('sensitivities under %s', (sense, objective) => {
  it.each(TESTED.map((constraint) => [constraint(0), constraint]))(
    'match a finite difference for %s',
    (_, constraint) => {
      const at = (b) => solved({ variables, [sense]: objective, constraints: { tested: constraint(b) } });
      const step = 1 / 128;
      const difference = (at(step).json.primal.value - at(-step).json.primal.value) / (2 * step);
      const { json, report } = at(0);
      expect(Math.abs(difference)).toBeGreaterThan(0.1);
      expect(json.constraints.tested.sensitivity).toBeCloseTo(difference, 2);
      expect(
        Number(rowsOf(report, 'constraints').find((row) => row.Constraint === 'tested').Sensitivity),
      ).toBeCloseTo(difference, 2);
    },
  );
});

describe('an optimal result', () => {
  it('tells what binds, and how much room the rest have, in any units', () => {
    const constraints = { tight: '1e6*t >= 2e6', loose: 't <= 5', tiny: '1e-6*t >= 1e-6', far: 't <= 1e6' };
    const { report } = solved({ variables: { t: 'scalar' }, minimize: 't', constraints });
    expect(plainText(report.verdict)).toBe('The minimum is 2.');
    const rows = Object.fromEntries(
      rowsOf(report, 'constraints').map((row) => [row.Constraint, [row.Binds, Number(row.Room)]]),
    );
    expect(rows).toEqual({ tight: ['yes', 0], loose: ['no', 3], tiny: ['no', 1e-6], far: ['no', 999998] });
    expect(wordsOf(report, 'constraints')).toContain('Complementarity is strict');
  });

  it('gives the slack of a convex constraint as its two sides differ', () => {
    const constraints = {
      fixed: 'v == [3; 4]',
      same: 'X == [2, 0; 0, 1]',
      ball: 'norm(v) <= 12',
      squares: 'sum_squares(v) <= 30',
      form: 'quad(v, [2, 1; 1, 1]) <= 60',
      top: 'lambda_max(X) <= 9',
      bottom: 'lambda_min(X) >= -3',
    };
    const { json } = solved({ variables, minimize: 'sum(v)', constraints });
    const slacks = ['ball', 'squares', 'form', 'top', 'bottom'].map((name) => json.constraints[name].slack);
    [7, 5, 2, 7, 4].forEach((slack, k) => expect(slacks[k]).toBeCloseTo(slack, 5));
  });

  it('finds the ranks of the projector on an eigenspace', () => {
    const { report } = solved({
      variables: { X: 'psd 5' },
      minimize: 'dot(diag([1; 1; 2; 3; 4]), X)',
      constraints: { unit: 'trace(X) == 1' },
    });
    const [{ series }] = partsOf(report).filter(({ kind }) => kind === 'spectrum');
    expect(series.map(({ values, threshold }) => values.filter((value) => value > threshold).length)).toEqual(
      [2, 3],
    );
  });

  it('sees that complementarity is not strict where a bound only just binds', () => {
    const { report } = solved({
      variables: { t: 'scalar' },
      minimize: 'sum_squares(t - 1)',
      constraints: { touching: 't <= 1' },
    });
    expect(wordsOf(report, 'constraints')).toContain('does not look strict: in `touching`');
  });

  it('gives values and multipliers by name, whatever the name', () => {
    const { json } = solved(
      '{"variables": {"X": "symmetric 2"}, "minimize": "dot([1, 2; 2, 3], X)", "constraints": {"__proto__": "X == [4, 5; 5, 6]"}}',
    );
    const rounded = JSON.parse(JSON.stringify(json), (_, value) =>
      typeof value === 'number' ? Number(value.toFixed(5)) + 0 : value,
    );
    expect(rounded.variables).toEqual({
      X: [
        [4, 5],
        [5, 6],
      ],
    });
    expect(Object.entries(rounded.constraints)).toEqual([
      [
        '__proto__',
        {
          multiplier: [
            [1, 2],
            [2, 3],
          ],
          slack: [
            [0, 0],
            [0, 0],
          ],
          sensitivity: 8,
        },
      ],
    ]);
  });
});

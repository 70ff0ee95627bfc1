import { describe, expect, it } from 'vitest';
import { contents, example, farkas, file, json } from './farkas';

// Minimise x1 + x2 with [x1 1; 1 x2] ⪰ 0. The optimum is x = (1, 1), with Y = [1 -1; -1 1].
const OPTIMAL = file('optimal.dat-s', '2\n1\n2\n1 1\n0 1 1 2 -1\n1 1 1 1 1\n2 1 2 2 1\n');
const PAIR = '1 1\n1 1 1 1 1\n1 1 1 2 1\n1 1 2 2 1\n2 1 1 1 1\n2 1 1 2 -1\n2 1 2 2 1\n';
// [x 1; 1 0] ⪰ 0, which no x meets.
const WEAK = file('weak.dat-s', '1\n1\n2\n0\n0 1 1 2 -1\n1 1 1 1 1\n');
const STEPS = [{ Y: [[1, 2, 2, '1']] }, { Y: [[1, 1, 2, '-1']] }];

const proof = (steps) =>
  file('proof.json', JSON.stringify({ version: 1, proofs: [{ infeasible: 'primal', steps }] }));

describe('farkas check of a solution', () => {
  it('passes the closed form, with its values', () => {
    expect(json('check', OPTIMAL, file('pair.sol', PAIR))).toMatchObject({
      exit: 0,
      kind: 'solution',
      passed: true,
      status: 'optimal',
      primal: { value: 2 },
      dual: { value: 2 },
      faults: [],
    });
  });

  it('fails a changed entry with exit code 1, unless the tolerance allows it', () => {
    const changed = file('changed.sol', PAIR.replace('2 1 2 2 1', '2 1 2 2 1.001'));
    const { status, stdout } = farkas('check', OPTIMAL, changed);
    expect(status).toBe(1);
    expect(stdout).toMatch(
      /^Failed: this is not an optimal pair.*\n {2}The error in the dual's equalities is 0\.0005/,
    );
    expect(farkas('check', OPTIMAL, changed, '--tolerance', '0.01').status).toBe(0);
  });

  it('names the place where a solution does not fit the problem', () => {
    expect(json('check', WEAK, file('pair.sol', PAIR))).toMatchObject({
      exit: 1,
      passed: false,
      status: null,
      faults: [expect.stringMatching(/^pair\.sol:1:1: .*another problem/)],
    });
  });

  it.each([
    ['unbounded.dat-s', 'dual_infeasible'],
    ['switched-system.sdp.json', 'primal_infeasible'],
    ['portfolio.sdp.json', 'optimal'],
  ])('passes what solve saves for %s', (name, status) => {
    farkas('solve', example(name), '--solution', 'saved');
    expect(json('check', example(name), 'saved')).toMatchObject({ exit: 0, status });
  });
});

describe('farkas check of a proof', () => {
  it('follows it step by step', () => {
    const { status, stdout } = farkas('check', WEAK, proof(STEPS));
    expect(status).toBe(0);
    expect(stdout).toMatch(/^Passed: the primal is infeasible, proved in exact arithmetic in 2 steps/);
    expect(stdout).toContain('step 1: gain 0, the face shrinks from order 2 to 1');
  });

  it.each([
    ['a changed entry', [{ Y: [[1, 1, 1, '1']] }, STEPS[1]], 1],
    ['a dropped first step', [STEPS[1]], 1],
    ['a dropped last step', [STEPS[0]], 1],
    ['a wrong sign', [STEPS[0], { Y: [[1, 1, 2, '1']] }], 2],
  ])('names the step that fails for %s', (_, steps, failedStep) => {
    expect(json('check', WEAK, proof(steps))).toMatchObject({
      exit: 1,
      kind: 'proof',
      status: null,
      proofs: [{ accepted: false, failedStep }],
      faults: [expect.stringContaining(`Step ${failedStep}`)],
    });
  });

  it('fails a file that holds no proof', () => {
    expect(json('check', WEAK, file('none.json', '{"version": 1, "proofs": []}'))).toMatchObject({
      exit: 1,
      passed: false,
    });
  });

  it('names the variable that does not cancel, in a model', () => {
    const model = example('switched-system.sdp.json');
    farkas('diagnose', model, '--proof', 'named.json');
    const changed = file('changed.json', contents('named.json').replace(/"\d+"\]/, '"1001"]'));
    expect(json('check', model, changed)).toMatchObject({
      exit: 1,
      faults: [expect.stringContaining('`P`')],
    });
  });
});

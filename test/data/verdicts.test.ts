import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { writeProofs } from '../../server/src/formats/proof';
import { readProblem } from '../../server/src/formats/read';
import { writeBareProblem } from '../../server/src/formats/write';
import { diagnose } from '../../server/src/proof/diagnose';
import { regularise } from '../../server/src/proof/regularise';
import { settle } from '../../server/src/proof/settle';
import { isValidProof } from '../support/plain-checker';
import { csdp } from './solvers';

const DATA = '../shared/data';
const SIDES = ['primal', 'dual'];
const load = (path) => readProblem(readFileSync(`${DATA}/${path}`, 'utf8')).model;
const expected = (folder) => JSON.parse(readFileSync(`${DATA}/${folder}/expected.json`, 'utf8'));

/** The sides that the written proofs refute, by a plain implementation of the definition. */
function refuted(model, { proofs }) {
  const stored = JSON.parse(writeProofs(model, proofs)).proofs;
  return stored.filter((proof) => isValidProof(model.problem, proof)).map(({ infeasible }) => infeasible);
}

const near = (value, digits) => (value === null ? null : expect.closeTo(value, digits));

test.each(Object.entries(expected('states')))('states/%s', (name, truth) => {
  const model = load(`states/${name}`);
  const diagnosis = diagnose(model.problem);
  expect(diagnosis.result.status).toBe(truth.status);
  for (const side of SIDES) {
    expect(diagnosis.sides[side]).toMatchObject({
      state: truth[side].state,
      value: near(truth[side].value, 6),
    });
  }
  expect(refuted(model, diagnosis)).toEqual(SIDES.filter((side) => truth[side].state.endsWith('infeasible')));
  const { status, primalValue } = settle(model.problem).result;
  expect(status).toBe(truth.status);
  expect(primalValue).toEqual(near(truth.primal.value, 4));
});

test.each(readdirSync(`${DATA}/liu-pataki`).filter((name) => /_[12]\.dat-s$/.test(name)))(
  'liu-pataki/%s',
  (name) => {
    const model = load(`liu-pataki/${name}`);
    const diagnosis = diagnose(model.problem);
    expect([diagnosis.evidence, ...refuted(model, diagnosis)]).toEqual(['proved', 'dual']);
    if (name.startsWith('weak')) expect(diagnosis.sides.dual.state).toBe('weakly_infeasible');
  },
);

test('the noise in the published file hides a weakly infeasible problem', () => {
  const { sides, notes } = diagnose(load('liu-pataki/as-published-with-noise.dat-s').problem);
  expect(sides.dual.feasible).toBe(true);
  expect(notes.join()).toMatch(/Rounding off that noise gives a weakly infeasible problem/);
});

test.each([
  ['Example2', { gap: 1 }],
  ['Example3', { sides: { dual: { state: 'unattained' } } }],
  ['Example4', { sides: { dual: { state: 'weakly_infeasible' } } }],
  ['CompactDim2R1', { sides: { dual: { state: 'weakly_infeasible' } } }],
  ['unboundDim1R5', { result: { primalValue: 0, dualValue: 0 } }],
  ['unboundDim1R10', { result: { primalValue: 0, dualValue: 0 } }],
])('sieve/%s', (name, truth) => {
  const { problem } = load(`sieve/${name}.dat-s`);
  expect(diagnose(problem)).toMatchObject(truth);
  expect(settle(problem)).toMatchObject(truth);
});

test.each([
  ['states/gap-wide.mixed', -15],
  ['states/dual-unattained.mixed', -8],
  ['states/weak-dual-primal-solvable-3.mixed', 30],
  ['states/weak-primal-dual-solvable-4.mixed', 35],
  ['sieve/unboundDim1R10', 0],
])('CSDP finds the value of %s once it is regularised', (name, value) => {
  const { problem } = load(`${name}.dat-s`);
  const regularised = regularise(problem, diagnose(problem));
  expect(csdp(writeBareProblem(regularised.problem, 'sdpa-sparse', []).text).value).toBeCloseTo(value, 4);
});

test('doubles find the thin interior of sdplib/control4', () => {
  const { result, sides, bits } = diagnose(load('sdplib/control4.dat-s').problem);
  expect([result.status, sides.primal.interior, sides.dual.interior, bits]).toEqual([
    'optimal',
    true,
    true,
    53,
  ]);
});

test.each(['infp1', 'infd1'])('the ray of sdplib/%s is made exact', (name) => {
  const { result, evidence } = diagnose(load(`sdplib/${name}.dat-s`).problem);
  expect([result.status, evidence]).toEqual([expected('sdplib')[`${name}.dat-s`].status, 'proved']);
});

test('a ray whose gain is tiny is the one that serves best in doubles', () => {
  const { result } = diagnose(load('liu-pataki/infeas_clean_10_10_5.dat-s').problem);
  expect(result.rays.dual.error).toBeLessThan(1e-6);
});

test.each(readdirSync(`${DATA}/sdplib`).flatMap((name) => /^hinf\d+/.exec(name) ?? []))(
  'plain Solve keeps the published value of sdplib/%s',
  (name) => {
    const { value, maxError } = expected('sdplib')[`${name}.dat-s`];
    const { status, accuracy, primalValue } = settle(load(`sdplib/${name}.dat-s`).problem).result;
    expect(status).not.toMatch('infeasible');
    expect(accuracy).toBeLessThan(maxError);
    expect(Math.abs(primalValue - value)).toBeLessThan(10 * maxError * Math.max(1, value));
  },
);

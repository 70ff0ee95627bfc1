import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { auditSolution } from '../../server/src/explain/audit';
import { solveOnly } from '../../server/src/explain/solve-only';
import { readSolution, writeSolution } from '../../server/src/formats/solution';
import { read } from '../unit/explain/problems';
import { csdp, dsdp } from './solvers';

const text = (name) => readFileSync(`../shared/data/${name}`, 'utf8');

function farkas(source) {
  const { model } = read(source);
  const { solution, status } = solveOnly(model, {}).diagnosis.result;
  return { saved: writeSolution(model, solution, status) };
}

function audit(source, saved) {
  const { model } = read(source);
  return auditSolution(model, readSolution(model, saved).solution, null);
}

describe.each([
  ['CSDP', csdp],
  ['DSDP', dsdp],
  ['Farkas', farkas],
])('what %s saves', (_, solver) => {
  it.each([
    ['theta1', 'optimal'],
    ['truss1', 'optimal'],
    ['mcp100', 'optimal'],
    ['infp1', 'primal_infeasible'],
    ['infd1', 'dual_infeasible'],
  ])('for %s passes as %s', (name, claim) => {
    const source = text(`sdplib/${name}.dat-s`);
    expect(audit(source, solver(source).saved)).toMatchObject({ passed: true, claim });
  });

  it('fails once one entry of Y is changed', () => {
    const source = text('sdplib/mcp100.dat-s');
    const changed = solver(source).saved.replace(/^(2 1 7 7) .*$/m, '$1 1.001');
    expect(audit(source, changed).passed).toBe(false);
  });
});

describe.each([
  ['CSDP', csdp],
  ['DSDP', dsdp],
])('on data/states, nothing false from %s passes', (_, solver) => {
  it.each(Object.entries(JSON.parse(text('states/expected.json'))))('%s', (name, { primal, dual }) => {
    const source = text(`states/${name}`);
    const { passed, claim, values } = audit(source, solver(source).saved);
    const near = ({ value }) =>
      value !== null && Math.abs(value - values.primal) <= 1e-4 * (1 + Math.abs(value));
    const infeasible = ({ state }) => state.endsWith('infeasible');
    const isTrue = {
      optimal: near(primal) && near(dual),
      primal_infeasible: infeasible(primal),
      dual_infeasible: infeasible(dual),
      both_infeasible: infeasible(primal) && infeasible(dual),
    };
    expect(!passed || isTrue[claim]).toBe(true);
  });
});

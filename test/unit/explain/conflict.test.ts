import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { findConflict } from '../../../server/src/explain/conflict/find';
import { runDiagnose, runSolve } from '../../../server/src/explain/run';
import { plainText } from '../../../server/src/explain/words';
import { readProofs } from '../../../server/src/formats/proof';
import { checkProof } from '../../../server/src/proof/checker/check';
import { plantedBlocks, plantedEqualities, plantedLinear, plantedSemidefinite } from './planted.mjs';
import { ANGLES, example, read, rowsOf, wordsOf } from './problems';

const namesOf = ({ report }, index = 0) => report.conflicts[index].members.map(({ name }) => name);

describe('a conflict', () => {
  it('names the constraints that clash, on their lines, and no others', () => {
    const { report } = runDiagnose(read(ANGLES));
    const [{ members, irreducible }] = report.conflicts;
    expect(irreducible).toBe(true);
    expect(members.map(({ name }) => name)).toContain('lengths');
    expect(members.map(({ name }) => name)).not.toContain('ad');
    for (const { name, line } of members) expect(ANGLES.split('\n')[line - 1]).toContain(`"${name}"`);
    expect(plainText(report.verdict)).toBe('No G satisfies `lengths`, `ab`, `ac` and `bc` together.');
  });

  it.each([
    ['linear', plantedLinear(500, 20)],
    ['semidefinite', plantedSemidefinite(500, 12)],
  ])('finds five that were planted among 500, in a %s problem', (_, { problem, names }) => {
    const run = runDiagnose(read(problem));
    expect(namesOf(run)).toEqual(names);
    expect(run.report.conflicts[0].irreducible).toBe(true);
    const weighed = rowsOf(run.report, 'argument').map((row) => row.Constraint);
    expect(weighed.filter((name) => name !== 'X >> 0').sort()).toEqual(names.toSorted());
  });

  it.each([
    ['semidefinite blocks', plantedBlocks(40, 24)],
    ...Object.entries(plantedEqualities(90, 10)).map(([format, planted]) => [
      `equalities in ${format}`,
      planted,
    ]),
  ])('finds five among %s', (_, { problem, names }) => {
    const run = runDiagnose(read(problem));
    expect(namesOf(run)).toEqual(names);
    expect(run.report.conflicts[0].irreducible).toBe(true);
  });

  it('overlooks points that only rounding makes feasible, and says so', () => {
    // These conflict exactly, whatever the last digit of c.
    const constraints = {
      a: '0.1*x + y >= 1',
      b: '0.2*x - y >= 0',
      c: '0.30000000000000004*x <= 0',
      wide: 'x >= -1000',
    };
    const variables = { x: 'scalar', y: 'scalar', z: 'scalar' };
    // Here c is a + b as doubles add them, which is not quite their sum.
    const noisy = {
      a: '0.1*x + 0.7*y + z >= 1',
      b: '0.2*x + 0.1*y - z >= 0',
      c: '0.30000000000000004*x + 0.7999999999999999*y <= 0',
      wide: 'norm([x; y]) <= 1000',
    };
    const { report } = runDiagnose(read({ variables, constraints: noisy }));
    expect(namesOf({ report })).toEqual(['a', 'b', 'c']);
    expect(wordsOf(report, 'conflict')).toContain('within rounding');
    expect(wordsOf(runDiagnose(read({ variables, constraints })).report, 'conflict')).not.toContain(
      'rounding',
    );
  });

  it('is a pair that crosses, among bounds on one number', () => {
    const bound = fc.record({
      relation: fc.constantFrom('>=', '<=', '=='),
      value: fc.integer({ min: -5, max: 5 }),
    });
    const cross = (bounds) =>
      bounds.some((a) => bounds.some((b) => a.relation !== '<=' && b.relation !== '>=' && a.value > b.value));
    fc.assert(
      fc.property(fc.array(bound, { minLength: 2, maxLength: 7 }).filter(cross), (bounds) => {
        const constraints = Object.fromEntries(
          bounds.map(({ relation, value }, k) => [`b${k}`, `t ${relation} ${value}`]),
        );
        const run = runDiagnose(read({ variables: { t: 'scalar' }, constraints }));
        const members = namesOf(run).map((name) => bounds[Number(name.slice(1))]);
        expect(members).toHaveLength(2);
        expect(cross(members)).toBe(true);
        expect(run.report.repair.edits.length).toBeGreaterThan(0);
      }),
      { seed: 6, numRuns: 15 },
    );
  });

  it('keeps a member without which the rest are only just feasible, in a weakly infeasible problem', () => {
    const constraints = { corner: 'X(1,1) == 0', spare: 'X(3,3) <= 4', beside: 'X(1,2) == 1' };
    const run = runDiagnose(read({ variables: { X: 'psd 3' }, constraints }));
    expect(run.report.title).toBe('Weakly infeasible');
    expect(namesOf(run)).toEqual(['corner', 'beside']);
    expect(run.report.conflicts[0].irreducible).toBe(true);
  });

  it('is made of equalities on the dual side of an SDPA file', () => {
    // Y11 = 1, Y22 = 1, Y33 = 5 and 2 Y12 = 4.
    const run = runDiagnose(read('4\n1\n3\n1 1 5 4\n1 1 1 1 1\n2 1 2 2 1\n3 1 3 3 1\n4 1 1 2 1\n'));
    expect(run.report.conflicts.map(({ side }) => side)).toEqual(['dual']);
    expect(namesOf(run)).toEqual(['x1', 'x2', 'x4']);
    expect(runSolve(read(run.files.conflict())).report.status).toBe('dual_infeasible');
    expect(run.files.conflict()).toContain('There they are x1, x2 and x4.');
  });

  it('is made of the variables that must move, in an unbounded model', () => {
    const variables = { a: 'scalar', b: 'scalar', c: 'scalar' };
    const run = runDiagnose(
      read({ variables, maximize: 'a + c', constraints: { tied: 'a <= b', capped: 'c <= 1' } }),
    );
    expect(namesOf(run)).toEqual(['a', 'b']);
    expect(run.report.repair).toBeNull();
  });

  it('is found for each side where both are infeasible', () => {
    const run = runDiagnose(example('both-infeasible.dat-s'));
    expect([namesOf(run, 0), namesOf(run, 1)]).toEqual([['block 1 row 1', 'block 1 row 2'], ['x2']]);
  });

  it('is saved as an infeasible problem of its own, with its names', () => {
    const saved = read(runDiagnose(read(ANGLES)).files.conflict());
    const names = saved.model.source
      .constraints()
      .filter(({ role }) => role === 'constraint')
      .map(({ name }) => name);
    expect(names).toEqual(['lengths', 'ab', 'ac', 'bc']);
    expect(runSolve(saved).report.status).toBe('primal_infeasible');
  });

  it('is saved in the model’s own words, with only what it mentions', () => {
    const data = {
      A: [
        [1, 0],
        [0, 2],
      ],
      unused: 7,
    };
    const constraints = { up: 'P >> A', far: 't <= unused', down: 'lambda_max(P) <= 1.5' };
    const run = runDiagnose(
      read({ data, variables: { t: 'scalar', P: 'symmetric 2' }, minimize: 't', constraints }),
    );
    expect(JSON.parse(run.files.conflict())).toEqual({
      description: expect.stringContaining('keeps 2 of 3'),
      data: { A: data.A },
      variables: { P: 'symmetric 2' },
      constraints: { up: constraints.up, down: constraints.down },
    });
  });

  it('gives a proof that holds for the whole file', () => {
    const reading = read(ANGLES);
    const { proofs } = readProofs(reading.model, runDiagnose(reading).files.proof());
    expect(checkProof(reading.model.problem, proofs[0]).accepted).toBe(true);
  });

  it('is the whole set, and not called irreducible, when there is no time', () => {
    const reading = read(ANGLES);
    const { diagnosis } = runSolve(reading);
    const conflict = findConflict(reading.model, 'primal', [diagnosis.result.solution], {
      spent: () => true,
      options: () => ({}),
    });
    expect(conflict).toMatchObject({ irreducible: false, outOfTime: true });
    expect(conflict.members).toHaveLength(5);
  });

  it('says that a variable’s own cone was kept', () => {
    expect(wordsOf(runDiagnose(read(ANGLES)).report, 'conflict')).toContain('`G >> 0` as given');
  });
});

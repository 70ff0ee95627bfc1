import { readdirSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { Gallery } from '../../../server/src/explain/gallery';
import { MAX_CELLS, MAX_ROWS } from '../../../server/src/explain/report';
import { runDiagnose, runSolve } from '../../../server/src/explain/run';
import { plainText } from '../../../server/src/explain/words';
import { example, partsOf, read, rowsOf, wordsOf } from './problems';

describe.each(readdirSync('examples').filter((name) => /\.(dat-s|sdp\.json)$/.test(name)))(
  'the report on %s',
  (name) => {
    it.each([runSolve, runDiagnose])('from %o is plain data, with all that it refers to', (run) => {
      const { report, matrices, files } = run(example(name));
      const stored = JSON.stringify(report, (_, value) => {
        if (typeof value === 'number') expect(Number.isFinite(value)).toBe(true);
        return value;
      });
      expect(stored).not.toMatch(/undefined|NaN|\[object/);
      expect(new Set(report.sections.map(({ id }) => id)).size).toBe(report.sections.length);
      for (const { id, rows, columns } of partsOf(report).filter(({ kind }) => kind === 'matrix')) {
        expect(matrices.get(id).values).toHaveLength(rows * columns);
      }
      for (const { kind } of report.downloads) expect(files[kind]().length).toBeGreaterThan(0);
    });
  },
);

describe('the verdict', () => {
  it.each([
    ['optimal', 'Optimal', 'The minimum is 2.'],
    ['infeasible', 'Infeasible', 'No x satisfies both `block 1` and `block 2 row 1`.'],
    ['unbounded', 'Unbounded', 'falls without limit'],
    ['both-infeasible', 'Both sides infeasible', 'the dual is infeasible too'],
    ['weakly-infeasible', 'Weakly infeasible', 'arbitrarily close'],
    ['unattained', 'Optimum not attained', 'The infimum is 0, but no feasible point reaches it'],
    ['duality-gap', 'Duality gap', 'The minimum is 0, but the dual’s best bound is -1: a gap of 1.'],
  ])('on %s.dat-s is "%s"', (name, title, words) => {
    const { report } = runDiagnose(example(`${name}.dat-s`));
    expect(report.title).toBe(title);
    expect(plainText(report.verdict)).toContain(words);
  });

  it('is not "unbounded" where there is a direction but no point to start from', () => {
    const constraints = { a: 'x >= 1', b: 'x <= 0.999', c: 'y >= 0' };
    const reading = read({ variables: { x: 'scalar', y: 'scalar' }, maximize: '1000*y', constraints });
    for (const run of [runSolve, runDiagnose]) expect(run(reading).report.title).not.toMatch(/unbounded/i);
  });
});

describe('the argument', () => {
  it('has weights that add the constraints up to the stated contradiction', () => {
    const constraints = { a: 'x + y >= 3', b: '2*x <= 2', c: 'y == 1' };
    for (const run of [runSolve, runDiagnose]) {
      const { report } = run(read({ variables: { x: 'scalar', y: 'scalar' }, constraints }));
      const rows = Object.fromEntries(rowsOf(report, 'argument').map((row) => [row.Constraint, row]));
      expect([rows.a.Multiplies, rows.b.Multiplies, rows.c.Multiplies]).toEqual([
        'x + y - 3 ≥ 0',
        '-2 x + 2 ≥ 0',
        'y - 1 = 0',
      ]);
      const weight = Number(rows.a.Weight);
      expect(Number(rows.b.Weight) / weight).toBeCloseTo(0.5, 4);
      expect(Number(rows.c.Weight) / weight).toBeCloseTo(-1, 4);
      expect(Number(/the sum is (\S+)/.exec(wordsOf(report, 'argument'))[1]) / weight).toBeCloseTo(-1, 4);
    }
  });

  it('shows the face shrinking step by step', () => {
    const [{ steps }] = partsOf(runDiagnose(example('weakly-infeasible.dat-s')).report).filter(
      ({ kind }) => kind === 'steps',
    );
    expect(steps.map(({ face }) => [face.before, face.after])).toEqual([
      [2, 1],
      [1, 0],
    ]);
  });

  it('gives an unbounded model’s direction by name, with the gain of a step', () => {
    const variables = { a: 'scalar', b: 'scalar', c: 'scalar' };
    const { report } = runDiagnose(
      read({ variables, maximize: '3*a + c', constraints: { tied: '2*a == b', fixed: 'c == 1' } }),
    );
    const steps = Object.fromEntries(
      rowsOf(report, 'direction').map((row) => [row.Variable, Number(row['Change per step'])]),
    );
    expect(Object.keys(steps)).toEqual(['b', 'a']);
    expect(steps.b / steps.a).toBeCloseTo(2, 5);
    expect(Number(/rises by (\S+)/.exec(wordsOf(report, 'direction'))[1])).toBeCloseTo(3 * steps.a, 5);
    expect(report.title).toBe('Unbounded');
  });
});

describe('the point to start from', () => {
  it.each([
    [{ a: 'x - y >= -1' }, [0, 0]],
    [{ a: 'x >= 3', b: 'y >= x + 0.2' }, [3, 3.2]],
    [{ a: '3*x == 1', b: 'y >= 0' }, [0.333333, 0]],
  ])('under %j is small and round', (constraints, expected) => {
    const variables = { x: 'scalar', y: 'scalar' };
    const { report } = runDiagnose(read({ variables, maximize: 'x + y', constraints }));
    const { rows } = partsOf(report, 'direction').findLast(({ kind }) => kind === 'table');
    expect(rows.map(({ cells }) => Number(cells[1]))).toEqual(expected);
  });
});

describe('a large result', () => {
  it('is drawn in few cells that keep a lone entry in sight', () => {
    const values = new Float64Array(1000 * 1000).fill(0.01);
    values[777 * 1000 + 3] = -5;
    const { cells, stride, largest } = new Gallery().show(['X'], {
      name: 'X',
      rows: 1000,
      columns: 1000,
      values,
    });
    expect(cells.length).toBeLessThanOrEqual(MAX_CELLS);
    expect([cells[Math.floor(777 / stride)][0], cells[0][0], largest]).toEqual([-5, 0.01, 5]);
  });

  it('lists the constraint that binds first, and counts those left out', () => {
    const constraints = Object.fromEntries(Array.from({ length: 1000 }, (_, k) => [`c${k}`, `t >= ${k}`]));
    const { report } = runSolve(read({ variables: { t: 'scalar' }, minimize: 't', constraints }));
    expect(rowsOf(report, 'constraints')[0]).toMatchObject({ Constraint: 'c999', Binds: 'yes' });
    expect(partsOf(report, 'constraints')[0].omitted).toBe(1000 - MAX_ROWS);
  });
});

describe('an argument with a convex function', () => {
  const model = (a, b) => read({ variables: { x: 'vector 2' }, constraints: { a, b } });

  it('uses a tangent of the disc, which cancels the other constraint', () => {
    const rows = rowsOf(runDiagnose(model('norm(x) <= 1', 'sum(x) >= 1.5')).report, 'argument');
    const [tangent, line] = ['a', 'b'].map((name) => rows.find((row) => row.Constraint === name));
    const [, p, q, r] = /-([\d.]+) x\(1\) - ([\d.]+) x\(2\) \+ ([\d.]+) ≥ 0/
      .exec(tangent.Multiplies)
      .map(Number);
    expect([p, q]).toEqual([Number(line.Weight), Number(line.Weight)]);
    expect(r).toBeGreaterThanOrEqual(Math.hypot(p, q));
    expect(r).toBeLessThan(1.5 * p);
  });

  it('has a row in every step of a weak proof', () => {
    const { report } = runDiagnose(model('norm([x(1); 1]) <= x(2)', 'x(1) == x(2)'));
    const tables = partsOf(report, 'argument').filter(({ kind }) => kind === 'table');
    expect(tables.map(({ rows }) => rows.length)).toEqual([2, 1]);
  });
});

it('a lone constraint is blamed together with the cone that it contradicts', () => {
  const { report } = runDiagnose(read({ variables: { X: 'psd 2' }, constraints: { a: 'X(1,1) == -1' } }));
  expect(plainText(report.verdict)).toBe('No X satisfies `a`, given `X >> 0`.');
});

import { describe, expect, it } from 'vitest';
import { runDiagnose, runSolve } from '../../../server/src/explain/run';
import { applyEdits } from '../../../server/src/problem/text';
import { ANGLES, example, read, rowsOf, wordsOf } from './problems';

function repaired(reading, hold = []) {
  const { report, files } = runDiagnose(reading, { hold });
  const text = applyEdits(reading.text, report.repair.edits);
  expect(files.repair()).toBe(text);
  return {
    report,
    text,
    status: runSolve(read(text)).report.status,
    changed: rowsOf(report, 'repair').map((row) => row.Constraint),
  };
}

const scalars = (constraints, more = {}) =>
  read({ variables: { x: 'scalar', y: 'scalar' }, constraints, ...more });
const bound = (text, name) => Number(JSON.parse(text).constraints[name].split(' ').at(-1));

describe('a repair', () => {
  it('solves, and keeps the comments and the layout', () => {
    const { text, status } = repaired(read(ANGLES));
    expect(status).toBe('optimal');
    const blank = (source) => source.replace(/-?\d+(\.\d+)?/g, '#');
    expect(blank(text)).toBe(blank(ANGLES));
  });

  it('moves the number that helps most, by the least amount and a small margin', () => {
    const { text, changed } = repaired(scalars({ low: '10*x + y >= 30', high: 'x <= 1', other: 'y <= 0' }));
    expect(changed).toEqual(['high']);
    expect(bound(text, 'high')).toBeGreaterThan(3);
    expect(bound(text, 'high')).toBeLessThan(3.13);
    expect(String(bound(text, 'high')).length).toBeLessThanOrEqual(4);
  });

  it('changes one number of each conflict, where sharing would change no less', () => {
    const { changed, status } = repaired(scalars({ a: 'x >= 2', b: 'x <= 1', c: 'y >= 7', d: 'y <= 4' }));
    expect(status).toBe('optimal');
    expect(changed).toHaveLength(2);
  });

  it('mends two conflicts whose units lie far apart', () => {
    const { changed, status } = repaired(
      scalars({ a: 'x >= 2e7', b: 'x <= 1e7', c: 'y >= 0.002', d: 'y <= 0.001' }),
    );
    expect([status, changed.length]).toEqual(['optimal', 2]);
  });

  it('warns where it only lets in the zero matrix', () => {
    expect(wordsOf(repaired(example('switched-system.sdp.json')).report, 'repair')).toContain(
      'every variable to 0',
    );
    expect(wordsOf(repaired(example('infeasible.dat-s')).report, 'repair')).not.toContain(
      'every variable to 0',
    );
  });

  it('leaves held constraints alone', () => {
    const { text, changed, report } = repaired(
      scalars({ low: '10*x + y >= 30', high: 'x <= 1', other: 'y <= 0' }),
      ['high', 'other'],
    );
    expect(changed).toEqual(['low']);
    expect(bound(text, 'low')).toBeLessThan(10);
    expect(bound(text, 'low')).toBeGreaterThan(8.7);
    expect(report.repair.holdable.map(({ reference, held }) => [reference.name, held])).toEqual([
      ['low', false],
      ['high', true],
      ['other', true],
    ]);
  });

  it('says so when those held conflict among themselves', () => {
    const { report, files } = runDiagnose(scalars({ a: 'x >= 2', b: 'x <= 1', c: 'y <= x' }), {
      hold: ['a', 'b'],
    });
    expect(files.repair).toBeUndefined();
    expect(report.repair.edits).toEqual([]);
    expect(wordsOf(report, 'repair')).toContain('One of those held has to move');
  });

  it('meets an equality exactly, where a margin would miss', () => {
    const { text } = repaired(scalars({ one: 'x + y == 1', two: 'x + y == 2.5' }));
    expect(bound(text, 'one')).toBe(bound(text, 'two'));
  });

  it('makes more equalities than variables agree exactly, at little more than the least change', () => {
    // a and b meet at (8/41, -1/41), where c is missed by 1 + 4/41, which no decimal mends.
    const constraints = { a: '6*x + 7*y == 1', b: '5*x - y == 1', c: 'x + 4*y == -1' };
    const { text, status } = repaired(scalars(constraints));
    const [a, b, c] = ['a', 'b', 'c'].map((name) => bound(text, name));
    expect(status).toBe('optimal');
    expect(Math.abs(a - 1) + Math.abs(b - 1) + Math.abs(c + 1)).toBeLessThan(1.1 * (1 + 4 / 41));
  });

  it('does the same for the equalities of an SDPA file’s dual', () => {
    const rows = ['1 1 1 1 6', '1 1 2 2 7', '2 1 1 1 5', '2 1 2 2 -1', '3 1 1 1 1', '3 1 2 2 4'];
    const { text, status } = repaired(read(`3\n1\n-2\n14 3 9\n${rows.join('\n')}\n`));
    const costs = text.split('\n')[3].split(' ').map(Number);
    expect(status).toBe('optimal');
    expect([14, 3, 9].reduce((sum, c, i) => sum + Math.abs(costs[i] - c), 0)).toBeLessThan(
      1.1 * (9 - 243 / 41),
    );
  });

  it('finds decimals where the least change is none', () => {
    const { text } = repaired(scalars({ triple: '3*x == 1', single: 'x == 0.5', rest: 'y >= 0' }));
    expect(3 * bound(text, 'single')).toBeCloseTo(bound(text, 'triple'), 14);
  });

  it.each(['infeasible.dat-s', 'unbounded.dat-s', 'both-infeasible.dat-s', 'switched-system.sdp.json'])(
    'makes %s solve',
    (name) => {
      const reading = example(name);
      const { text, status } = repaired(reading);
      expect(status).toBe('optimal');
      expect(text.split('\n').slice(0, 2)).toEqual(reading.text.split('\n').slice(0, 2));
    },
  );

  it('warns that any change will do for a weakly infeasible problem', () => {
    const { report, status } = repaired(example('weakly-infeasible.dat-s'));
    expect(status).toBe('optimal');
    expect(wordsOf(report, 'repair')).toContain('Any change, however small');
  });

  it('tells when the repaired problem is unbounded', () => {
    const { report } = repaired(scalars({ a: 'x >= 2', b: 'x <= 1', c: 'y >= 0' }, { maximize: 'y' }));
    expect(wordsOf(report, 'repair')).toContain('now unbounded');
  });
});

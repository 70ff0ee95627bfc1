import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, it } from 'vitest';
import { runDiagnose, runSolve } from '../../server/src/explain/run';
import { writeProblem } from '../../server/src/formats/write';
import { read } from '../unit/explain/problems';

const text = (name) => readFileSync(`../shared/data/${name}`, 'utf8');
const expected = JSON.parse(text('models/expected.json'));
const folder = mkdtempSync(join(tmpdir(), 'farkas-explain-'));
afterAll(() => rmSync(folder, { recursive: true }));

/** 0 for solved, and 1 or 2 for an infeasible side. */
function csdp(reading) {
  const file = join(folder, 'problem.dat-s');
  writeFileSync(file, writeProblem(reading.model, 'sdpa-sparse').text);
  return spawnSync('csdp', [file], { cwd: folder }).status;
}

describe('data/models', () => {
  it.each(Object.entries(expected).filter(([, { code }]) => !code))(
    '%s is diagnosed as expected',
    (name, { status = 'optimal', value, conflict }) => {
      const { report, diagnosis } = runDiagnose(read(text(`models/${name}`)));
      expect(report.status).toBe(status);
      if (value !== undefined) expect(diagnosis.sides.primal.value).toBeCloseTo(value, 6);
      if (conflict) expect(report.conflicts[0].members.map((member) => member.name).sort()).toEqual(conflict);
    },
  );

  it.each(['correlations', 'lyapunov-unstable'])(
    'CSDP agrees with the conflict and the repair of %s',
    (name) => {
      const source = text(`models/${name}.sdp.json`);
      const { report, files } = runDiagnose(read(source));
      const problem = JSON.parse(source);
      const only = (members) =>
        read({
          ...problem,
          constraints: Object.fromEntries(members.map(({ name }) => [name, problem.constraints[name]])),
        });
      const [{ members, irreducible }] = report.conflicts;
      expect(irreducible).toBe(true);
      expect([1, 2]).toContain(csdp(read(files.conflict())));
      for (const gone of members) expect(csdp(only(members.filter((member) => member !== gone)))).toBe(0);
      expect(runSolve(read(files.repair())).report.status).toBe('optimal');
      expect(csdp(read(files.repair()))).toBe(0);
    },
  );
});

describe('data/sdplib', () => {
  it.each(['infp1', 'infd1'])('CSDP agrees with the conflict and the repair of %s', (name) => {
    const { files } = runDiagnose(read(text(`sdplib/${name}.dat-s`)));
    expect([1, 2]).toContain(csdp(read(files.conflict())));
    expect(csdp(read(files.repair()))).toBe(0);
  });
});

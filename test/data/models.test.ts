import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readProblem } from '../../server/src/formats/read';
import { lint } from '../../server/src/lint/lint';
import { placeFinder } from '../../server/src/problem/text';
import { settle } from '../../server/src/proof/settle';

const read = (name) => readFileSync(`../shared/data/models/${name}`, 'utf8');

test.each(Object.entries(JSON.parse(read('expected.json'))))(
  '%s',
  (name, { code, lines, value, status = 'optimal' }) => {
    const reading = readProblem(read(name), name);
    const diagnostics = lint(reading, { costly: true });
    if (code) {
      expect(diagnostics).toMatchObject([{ code, severity: 'error' }]);
      expect(lines).toContain(placeFinder(reading.text)(diagnostics[0].span.start).line);
      return;
    }
    expect(diagnostics).toEqual([]);
    const { result } = settle(reading.model.problem);
    expect(result.status).toBe(status);
    if (value !== undefined) expect(result.primalValue).toBeCloseTo(value, 6);
  },
);

import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { exportMatrix } from '../../../server/src/explain/export';

const matrix = (name, rows) => ({
  name,
  rows: rows.length,
  columns: rows[0].length,
  values: Float64Array.from(rows.flat()),
});
const P = matrix('slack of decay', [
  [1, -0.5],
  [1e-30, 2],
]);
const column = matrix('x', [[1], [-2]]);

describe('exportMatrix', () => {
  it('writes each language’s own matrix literal', () => {
    expect(exportMatrix(P, 'numpy')).toBe(
      'import numpy as np\n\nslack_of_decay = np.array([\n    [1.0, -0.5],\n    [1e-30, 2.0],\n])\n',
    );
    expect(exportMatrix(P, 'matlab')).toBe('slack_of_decay = [\n    1.0, -0.5;\n    1e-30, 2.0\n];\n');
    expect(exportMatrix(P, 'julia')).toBe('slack_of_decay = [\n    1.0 -0.5\n    1e-30 2.0\n]\n');
    expect(exportMatrix(P, 'csv')).toBe('"slack of decay",\r\n1.0,-0.5\r\n1e-30,2.0\r\n');
  });

  it('writes a column as a vector', () => {
    expect(exportMatrix(column, 'numpy')).toContain('np.array([\n    1.0,\n    -2.0,\n])');
    expect(exportMatrix(column, 'julia')).toBe('x = [\n    1.0,\n    -2.0\n]\n');
  });

  it.each(['=1+1', '+1', '-1+1', '@SUM(A1)', '  =1+1'])('keeps %s text in a spreadsheet', (name) => {
    expect(exportMatrix({ ...column, name }, 'csv').split('\r\n')[0]).toBe(`"'${name}"`);
  });

  it('keeps a name from ending its cell or its row', () => {
    expect(exportMatrix({ ...column, name: '",=1\n=2' }, 'csv')).toBe('""",=1\\u000a=2"\r\n1.0\r\n-2.0\r\n');
  });

  it('makes a plain identifier of any name', () => {
    const names = fc.oneof(
      fc.string({ unit: 'binary' }),
      fc.constantFrom('lambda', 'end', 'np', 'x; system("ls")'),
    );
    fc.assert(
      fc.property(names, (name) => {
        const [identifier] = exportMatrix({ ...column, name }, 'matlab').split(' = [');
        expect(identifier).toMatch(/^[A-Za-z]\w{0,62}$/);
        expect(['lambda', 'end', 'np']).not.toContain(identifier);
      }),
      { seed: 3 },
    );
  });

  it('loses no digit', () => {
    fc.assert(
      fc.property(fc.double({ noNaN: true, noDefaultInfinity: true }), (value) => {
        expect(Number(exportMatrix(matrix('x', [[value]]), 'csv').split('\r\n')[1])).toBe(value + 0);
      }),
      { seed: 4 },
    );
  });
});

import { printable } from '../problem/text';

/** A whole matrix, row by row. It survives `postMessage`. */
export interface FullMatrix {
  readonly name: string;
  readonly rows: number;
  readonly columns: number;
  readonly values: Float64Array;
}

export type MatrixFormat = 'numpy' | 'matlab' | 'julia' | 'csv';

export const MATRIX_FORMATS: readonly { format: MatrixFormat; label: string; extension: string }[] = [
  { format: 'numpy', label: 'NumPy', extension: '.py' },
  { format: 'matlab', label: 'MATLAB', extension: '.m' },
  { format: 'julia', label: 'Julia', extension: '.jl' },
  { format: 'csv', label: 'CSV', extension: '.csv' },
];

/** The keywords of all three languages, and the name that NumPy is imported under. */
const RESERVED = new Set(
  `False None True and as assert async await baremodule begin break case catch class classdef const continue
  def del do elif else elseif end except export false finally for from function global if import in is isa
  lambda let local macro module nonlocal not np or otherwise parfor pass persistent quote raise return spmd
  struct switch true try using where while with yield`.split(/\s+/),
);

const MATLAB_NAME_LENGTH = 63;

function identifier(name: string): string {
  const plain = name.replace(/[^A-Za-z0-9]+/g, '_').replace(/^_|_$/g, '');
  const safe = /^[A-Za-z]/.test(plain) && !RESERVED.has(plain) ? plain : `M_${plain}`;
  return safe.slice(0, MATLAB_NAME_LENGTH);
}

/** The apostrophe keeps a spreadsheet from running `=1+1` as a formula. */
function csvText(text: string): string {
  const inert = printable(text).replace(/^(?=\s*[=+\-@])/, "'");
  return `"${inert.replaceAll('"', '""')}"`;
}

function literal(value: number, infinity: string, nan: string): string {
  if (Number.isNaN(value)) return nan;
  if (!Number.isFinite(value)) return value < 0 ? `-${infinity}` : infinity;
  // With a point or an exponent, every language reads a float.
  return /[.e]/.test(String(value)) ? String(value) : `${value}.0`;
}

/** Source text that gives the matrix at full precision; for CSV, a row with the name and then the numbers. */
export function exportMatrix({ name, rows, columns, values }: FullMatrix, format: MatrixFormat): string {
  const lines = (separator: string, infinity = 'Inf', nan = 'NaN'): string[] =>
    Array.from({ length: rows }, (_, i) =>
      Array.from(values.subarray(i * columns, (i + 1) * columns), (v) => literal(v, infinity, nan)).join(
        separator,
      ),
    );
  const variable = identifier(name);
  switch (format) {
    case 'numpy': {
      const body = lines(', ', 'np.inf', 'np.nan').map((line) => (columns === 1 ? line : `[${line}]`));
      return `import numpy as np\n\n${variable} = np.array([\n    ${body.join(',\n    ')},\n])\n`;
    }
    case 'matlab':
      return `${variable} = [\n    ${lines(', ').join(';\n    ')}\n];\n`;
    case 'julia':
      return `${variable} = [\n    ${lines(' ').join(columns === 1 ? ',\n    ' : '\n    ')}\n]\n`;
    case 'csv':
      return `${[csvText(name) + ','.repeat(columns - 1), ...lines(',')].join('\r\n')}\r\n`;
  }
}

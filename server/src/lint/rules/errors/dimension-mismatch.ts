import type { Rule } from '../../rule';

export const dimensionMismatch: Rule = {
  code: 'dimension-mismatch',
  severity: 'error',
  summary: 'Sizes, counts or indices do not fit together.',
  explanation: `In an SDPA file:

- There are more or fewer costs than variables, or block sizes than blocks. With too few costs, SDPA and
  DSDP take the next number in the file for one.
- An entry names a matrix, block, row or column that the header does not allow. Matrices count from 0;
  blocks, rows and columns from 1.
- A dense file has a row of the wrong length, or does not hold exactly F₀ … F_m.

In a JSON problem, two shapes do not fit an operation, the rows of a matrix differ in length, or an index
is out of range. The message gives both shapes.`,
  example: '1\n1\n2\n1.0\n0 1 1 3 -1.0\n1 1 1 1 1.0\n1 1 2 2 1.0\n',
};

import type { Rule } from '../../rule';

export const ambiguousHeader: Rule = {
  code: 'ambiguous-header',
  severity: 'error',
  summary: 'The header can be read in two ways.',
  explanation: `A header line has more numbers than it needs. They could be a remark, which other solvers skip, or the next
part of the header. Usually only one reading fits the rest of the file, and Farkas takes that one. Here
both fit, and they give different problems.

Put the number of variables, the number of blocks, the sizes and the costs each on a line of its own.`,
  example: '5 5\n5 5 5 5 5\n1 1 1 1 1\n1 1 1 1 1\n',
};

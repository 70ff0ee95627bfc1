import type { Rule } from '../../rule';

export const limitExceeded: Rule = {
  code: 'limit-exceeded',
  severity: 'error',
  summary: 'The file is past a stated limit.',
  explanation: `The message names the limit, and [Limits](../limits.md) lists them all. Reading stops before anything of
that size is allocated, and the command line exits with 2. In a header, such a count often means that a
line is missing or that the file is no SDPA file.`,
  example: '1\n1000000000\n2\n1.0\n',
};

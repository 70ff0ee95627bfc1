import type { Rule } from '../../rule';

export const entrywiseInequality: Rule = {
  code: 'entrywise-inequality',
  severity: 'warning',
  summary: '`>=` or `<=` compares symmetric matrices entry by entry.',
  explanation: `In YALMIP, \`P >= 0\` with a symmetric P means that P is positive semidefinite. Here it means that every entry
is nonnegative, and the semidefinite order is \`>>\`.

One fix writes \`>>\` or \`<<\`. The other keeps the meaning and ends the warning, by stacking the matrices
into vectors: \`P(:) >= 0\`. A nonzero scalar, as in \`P >= -1\`, draws no warning.`,
  example: `{
  "variables": { "P": "symmetric 2" },
  "constraints": { "positive": "P >= eye(2)" }
}
`,
};

import type { Rule } from '../../rule';

export const roundedData: Rule = {
  code: 'rounded-data',
  severity: 'info',
  summary: 'A value had to be computed in doubles, so nothing can be proved exactly.',
  explanation: `Models are expanded in exact arithmetic, and proofs rely on that. There are three exceptions:

- \`norm\`, \`lambda_max\` or \`lambda_min\` of a constant, unless it is a short decimal. Write a
  decimal in its place to keep proofs.
- A Q in \`quad\` that is indefinite by no more than the rounding errors of doubles, as a computed singular
  covariance matrix often is. Its positive semidefinite part is used.
- A large dense Q that is singular or of order above 200; see [quadratics](../models.md#quadratics).

For the last two, \`sum_squares(F*x)\` with Q = FᵀF is exact. The problem is solved as usual, and its verdict is
\`numerical\`.`,
  example: `{
  "variables": { "x": "scalar" },
  "constraints": { "floor": "x >= norm([1, 1])" }
}
`,
};

import type { Rule } from '../../rule';

export const indefiniteQuadratic: Rule = {
  code: 'indefinite-quadratic',
  severity: 'error',
  summary: 'The matrix of a quadratic has eigenvalues of both signs.',
  explanation: `xᵀQx is convex only if Q is positive semidefinite, and concave only if −Q is. Otherwise the problem is not a
semidefinite program.

A tiny negative eigenvalue usually means that a singular covariance matrix was rounded. Give it more digits,
add a multiple of \`eye(n)\`, or write \`sum_squares(F*x)\` with the factor F that it came from.

To relax a problem that really is indefinite, replace xᵀQx by \`trace(Q*X)\`, with a symmetric variable X
and \`[X, x; x', 1] >> 0\`.`,
  example: `{
  "data": { "Q": [[1, 2], [2, 1]] },
  "variables": { "x": "vector 2" },
  "minimize": "quad(x, Q)"
}
`,
};

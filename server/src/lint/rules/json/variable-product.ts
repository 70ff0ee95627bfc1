import type { Rule } from '../../rule';

export const variableProduct: Rule = {
  code: 'variable-product',
  severity: 'error',
  summary: 'Two factors both hold variables.',
  explanation: `A semidefinite program is affine in its variables, so one factor of every product is constant.

| For | Write |
| --- | --- |
| \`x'*x\`, \`t*t\` | \`sum_squares(x)\`, \`sum_squares(t)\`; there is a fix |
| \`x'*Q*x\` | \`quad(x, Q)\`; there is a fix |
| \`B*K*Q\` in state feedback | \`B*Y\` with a new variable Y = K Q; afterwards K = Y Q⁻¹ |
| \`P - X'*X >> 0\` | The Schur complement \`[P, X'; X, eye(n)] >> 0\` |
| \`t*P\` with a scalar t | Make t data, and bisect on it |`,
  example: `{
  "variables": { "x": "vector 2" },
  "minimize": "x'*x"
}
`,
};

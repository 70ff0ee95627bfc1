import type { Rule } from '../../rule';

export const strictInequality: Rule = {
  code: 'strict-inequality',
  severity: 'error',
  summary: 'An inequality is strict.',
  explanation: `An optimum lies on the boundary, which \`<\` and \`>\` exclude. Reading them as \`<=\` and \`>=\` could turn "no
solution" into a useless one: P = 0 satisfies \`A'*P + P*A << 0\` for every A.

Write the margin yourself. Where the constraints are homogeneous, any margin is as good as another, as in
\`A'*P + P*A << -eye(2)\`. The fixes change the sign and add no margin.`,
  example: `{
  "variables": { "P": "symmetric 2" },
  "constraints": { "positive": "P > 0" }
}
`,
};

import type { Rule } from '../../rule';

export const nonconvex: Rule = {
  code: 'nonconvex',
  severity: 'error',
  summary: 'A convex or concave function stands where the problem would not be convex.',
  explanation: `\`norm\`, \`quad\`, \`sum_squares\` and \`lambda_max\` are convex: they can be minimised, or stand on the smaller
side of an inequality. \`lambda_min\` is concave: it can be maximised, or stand on the larger side. A negative
factor swaps the two, and an equality takes neither.

The mark is on the function that breaks the [rules](../models.md#convex-functions). They go by form, so an
expression that happens to be convex may need rewriting.`,
  example: `{
  "variables": { "x": "vector 2" },
  "constraints": { "outside": "norm(x) >= 1" }
}
`,
};

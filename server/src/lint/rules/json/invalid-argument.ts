import type { Rule } from '../../rule';

export const invalidArgument: Rule = {
  code: 'invalid-argument',
  severity: 'error',
  summary: 'A function, index or divisor is given something it cannot take.',
  explanation: `A function has too many or too few arguments, a size or an index is not a constant whole number, a range
is empty or is not an index, or a divisor is zero. \`a(x + 1)\` is an index into \`a\`; the product is
\`a*(x + 1)\`.`,
  example: `{
  "variables": { "X": "psd 2" },
  "constraints": { "floor": "X >> eye(1.5)" }
}
`,
};

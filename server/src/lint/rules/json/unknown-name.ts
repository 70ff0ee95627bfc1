import type { Rule } from '../../rule';

export const unknownName: Rule = {
  code: 'unknown-name',
  severity: 'error',
  summary: 'A name is not declared, and is not a function.',
  explanation: `Every name in an expression is a key of \`data\` or \`variables\`, or one of the
[functions](../models.md#functions). Case matters. The message names the nearest known name, and a fix
writes it. The identity matrix is \`eye(n)\`.

In MathOptFormat, a term names a variable that \`variables\` does not list.`,
  example: `{
  "variables": { "gamma": "scalar" },
  "minimize": "gama"
}
`,
};

import type { Rule } from '../../rule';

export const unusedName: Rule = {
  code: 'unused-name',
  severity: 'warning',
  summary: 'A variable or datum appears in no expression.',
  explanation: `This often means that a constraint is missing, or that another name was typed in its place. An unused
variable is still part of the problem, and its value in a solution is arbitrary. The fix removes the
declaration.`,
  example: `{
  "variables": { "x": "scalar", "y": "scalar" },
  "constraints": { "sign": "x >= 0" }
}
`,
};

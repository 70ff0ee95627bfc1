import type { Rule } from '../../rule';

export const ambiguousSign: Rule = {
  code: 'ambiguous-sign',
  severity: 'warning',
  summary: '`[a -b]` is one entry here, and two in MATLAB.',
  explanation: `Spaces mean nothing in an expression, and blocks are separated by commas. Write \`[a, -b]\` for two entries or
\`[a - b]\` for one; there is a fix for each.`,
  example: `{
  "variables": { "a": "scalar", "b": "scalar" },
  "constraints": { "signs": "[a -b] >= 0" }
}
`,
};

import type { Rule } from '../../rule';

export const invalidField: Rule = {
  code: 'invalid-field',
  severity: 'error',
  summary: 'A key is unknown or missing, or its value has the wrong form.',
  explanation: `An unknown key is an error because it is usually a misspelt one: a file with \`"constraint"\` would otherwise
be solved without its constraints. The message names the nearest key, and a fix writes it.

The same code covers a variable that is not \`scalar\`, \`vector n\`, \`matrix rxc\`, \`symmetric n\` or \`psd n\`,
a matrix that holds something other than numbers, a name that expressions cannot use, and a \`version\` that
this release does not read. [Models](../models.md) describes the format.`,
  example: `{
  "variables": { "x": "scalar" },
  "minimise": "x"
}
`,
};

import type { Rule } from '../../rule';

export const integralityRelaxed: Rule = {
  code: 'integrality-relaxed',
  severity: 'warning',
  summary: 'A MathOptFormat file asks for whole numbers, which are not enforced.',
  explanation: `Farkas drops each \`Integer\` constraint and reads \`ZeroOne\` as the interval from 0 to 1. Every result says so.

The relaxation's optimum is a bound for the stated problem, and its solution need not be integral. If the
relaxation is infeasible, so is the stated problem.`,
  example: `{
  "version": { "major": 1, "minor": 2 },
  "variables": [{ "name": "x" }],
  "objective": { "sense": "max", "function": { "type": "Variable", "name": "x" } },
  "constraints": [{ "function": { "type": "Variable", "name": "x" }, "set": { "type": "ZeroOne" } }]
}
`,
};

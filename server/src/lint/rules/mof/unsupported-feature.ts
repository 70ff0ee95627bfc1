import type { Rule } from '../../rule';

export const unsupportedFeature: Rule = {
  code: 'unsupported-feature',
  severity: 'error',
  summary: 'A MathOptFormat file uses a set or function that Farkas does not solve.',
  explanation: `Farkas reads affine and convex quadratic functions in linear sets, second-order cones and real semidefinite
cones, with one objective. Anything else is refused by name, since leaving it out would change the problem.

JuMP can rewrite some other sets in these terms, such as \`NormOneCone\` or \`HermitianPositiveSemidefiniteConeTriangle\`.
State the rewritten constraint in the model before saving it.`,
  example: `{
  "version": { "major": 1, "minor": 2 },
  "variables": [{ "name": "x" }, { "name": "y" }, { "name": "z" }],
  "objective": { "sense": "feasibility" },
  "constraints": [
    {
      "function": { "type": "VectorOfVariables", "variables": ["x", "y", "z"] },
      "set": { "type": "ExponentialCone" }
    }
  ]
}
`,
};

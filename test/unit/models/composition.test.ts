import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readJsonProblem } from '../../../server/src/formats/json/read';
import { solve } from '../../../server/src/solver/solve';

// Functions are nested at random, with no regard for curvature. Each is a source and its value at x = (1, −2).

const eigenvalue = (a, b, c, sign) => (a + c) / 2 + sign * Math.hypot((a - c) / 2, b);
const FORMS = [
  ([a, p], [b, q]) => [`(${a} + ${b})`, p + q],
  ([a, p], [b, q]) => [`(${a} - ${b}/2)`, p - q / 2],
  ([a, p]) => [`-${a}`, -p],
  ([a, p], [b, q]) => [`norm([${a}, ${b}])`, Math.hypot(p, q)],
  ([a, p]) => [`sum_squares(${a}/4)`, p ** 2 / 16],
  ([a, p], [b, q]) => [`quad([${a}; ${b}], [2, 1; 1, 1]/8)`, (2 * p * p + 2 * p * q + q * q) / 8],
  ([a, p], [b, q]) => [`quad([${a}; ${b}], [-0.1, 0; 0, -0.2])`, -0.1 * p * p - 0.2 * q * q],
  ([a, p], [b, q]) => [`lambda_max([${a}, 1; 1, ${b}])`, eigenvalue(p, 1, q, 1)],
  ([a, p], [b, q]) => [`lambda_min([${a}, ${b}; ${b}, 3])`, eigenvalue(p, q, 3, -1)],
];

const expression = (depth) => {
  const leaf = fc.constantFrom(['x(1)', 1], ['x(2)', -2], ['2', 2], ['0.5', 0.5]);
  if (depth === 0) return leaf;
  const inner = fc.oneof(leaf, expression(depth - 1), expression(depth - 1));
  return fc.tuple(fc.constantFrom(...FORMS), inner, inner).map(([form, a, b]) => form(a, b));
};

test('an objective that is accepted as convex or concave has its plain value at a fixed point', () => {
  const seen = { accepted: 0, refused: 0 };
  const agrees = ([source, value], sense) => {
    const file = { variables: { x: 'vector 2' }, [sense]: source, constraints: { fixed: 'x == [1; -2]' } };
    const { model, diagnostics } = readJsonProblem(JSON.stringify(file));
    seen[model ? 'accepted' : 'refused']++;
    if (model) expect(solve(model.problem).primalValue, source).toBeCloseTo(value, 4);
    else
      expect(
        diagnostics.map(({ code }) => code),
        source,
      ).toContain('nonconvex');
  };
  fc.assert(fc.property(expression(3), fc.constantFrom('minimize', 'maximize'), agrees), {
    seed: 1,
    numRuns: 400,
  });
  expect(Math.min(seen.accepted, seen.refused)).toBeGreaterThan(80);
});

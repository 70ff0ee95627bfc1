import { describe, expect, test } from 'vitest';
import { readJsonProblem } from '../../../server/src/formats/json/read';
import { errorsIn, modelOf, soleDiagnostic } from './support';

const HEAD = `{
  "data": {"A": [[0, 1], [-2, -3]], "B": [[1, 0, 2], [0, 1, 1]], "Q": [[2, 1], [1, 2]], "H": [[1, 2], [2, 1]], "c": [1, 2]},
  "variables": {"P": "psd 2", "M": "matrix 2x2", "x": "vector 2", "t": "scalar", "gamma": "scalar"},`;
const constraint = (source) => `${HEAD} "constraints": {"k": "${source}"}}`;

/** The marked constraint, part of the message, and the constraint after each fix. */
const CASES = {
  'dimension-mismatch': [
    ['«B*P» == 0', '`B` is 2 × 3, but `P` is 2 × 2', "B'*P == 0"],
    ["2*x' + «c'*A*B*P» == 0", "`c'*A*B` is 1 × 3, but `P` is 2 × 2"],
    ['«P + B» == 0', '`P` is 2 × 2, but `B` is 2 × 3: they cannot be added'],
    ["«x' >= c»", "`x'` is 1 × 2, but `c` is 2 × 1", 'x >= c', "x' >= c'"],
    ['«B .* P» == 0', 'equal shapes'],
    ['P >> «1»', 'only 0 can stand for a matrix', 'P >> 1*eye(2)', 'P >> 1*ones(2)'],
    ['«t + 1» << P', '2 × 2', '(t + 1)*eye(2) << P', '(t + 1)*ones(2) << P'],
    ['P - «t» >> 0', 'eye(2)', 'P - t*eye(2) >> 0', 'P - t*ones(2) >> 0'],
    ['«x» >> 0', 'square matrices, but `x` is 2 × 1', 'x >= 0'],
    ['P(«3»,1) == 0', 'Row 3 is outside `P`, which is 2 × 2'],
    ['x(«0») == 0', 'indices count from 1'],
    ['P(1,1:«4») == 0', 'Column 4'],
    ['«P(1)» == 0', 'a row and a column'],
    ['trace(«P*B») == 0', '2 × 3'],
    ['«dot(B, P)» == 0', '`B` is 2 × 3, but `P` is 2 × 2'],
    ["[P, «x'»; x', t] >> 0", 'equally many rows', "[P, x; x', t] >> 0"],
    ["[P, x; «x', t, t»] == 0", 'is 1 × 4'],
    ['norm(«P - Q») <= t', 'Frobenius', 'norm((P - Q)(:)) <= t'],
    ['«quad(x, B)» <= t', '`x` is 2 × 1 and `B` is 2 × 3'],
    ['«diag(P) == ones(2)»', '2 × 2', 'diag(P) == ones(2, 1)'],
    ['[P, Q; Q, «-t»] << 0', 'only 0 grows', '[P, Q; Q, -t*eye(2)] << 0'],
    ['x/«c» == 0', 'divisor'],
    ['«[P, 0; 0, 0] >> eye(4)»', 'write zeros(n, m)'],
    ['x(1:2:«3») == 0', 'Entry 3 is outside'],
    ['lambda_max(«x») <= t', 'square'],
  ],
  'asymmetric-matrix': [
    [
      '«A*P + P*A» << 0',
      'entry (1,2) is P(1,1) - 3*P(1,2) + P(2,2) but entry (2,1)',
      "A'*P + P*A << 0",
      "A*P + P*A' << 0",
    ],
    ['0 >> «M»', 'entry (1,2) is M(1,2) but entry (2,1) is M(2,1)'],
    ['«[P, A; A, P]» >> 0', 'likewise (2,3)', "[P, A'; A, P] >> 0", "[P, A; A', P] >> 0"],
    ['lambda_max(«A*P») <= t', 'symmetric'],
    ['«P + [0, 1e-30; 0, 0]» >> 0', '1e-30'],
  ],
  'unknown-name': [
    ['«gama» >= 0', 'Did you mean `gamma`?', 'gamma >= 0'],
    ['trace(«p») >= 0', 'Did you mean `P`?', 'trace(P) >= 0'],
    ['«tarce»(P) >= 0', 'Did you mean `trace`?', 'trace(P) >= 0'],
    ['«Tr»(P) >= 0', '`trace`', 'trace(P) >= 0'],
    ['«max»(x) >= 0', 'The functions are trace,'],
    ['«weights» >= 0', 'The names are `A`,'],
    ['P >> «I»', 'eye(n)'],
    ['«trace» >= 0', 'trace(X)'],
    ['«__proto__» >= 0', 'not a variable or data'],
    ['t >= «end»', 'end'],
  ],
  'variable-product': [
    ['«t*P» >> 0', '`t` and `P` both hold variables'],
    ["1 + «x'*Q*x» <= t", 'quad(x, Q)', '1 + quad(x, Q) <= t'],
    ["«0.5*(x - c)'*(x - c)» <= t", 'sum_squares', '0.5*sum_squares(x - c) <= t'],
    ['«t*t» <= 1', 'sum_squares(t)', 'sum_squares(t) <= 1'],
    ['dot(«x, x») <= 1', 'not affine'],
    ['quad(«x, P») <= 1', 'not affine'],
    ['1/«t» <= 1', 'Dividing'],
    ['«t*norm(x)» <= 1', 'not affine'],
  ],
  nonconvex: [
    ['«norm(x)» >= 1', 'smaller side'],
    ['t <= 1 + «sum_squares(x)»', 'convex'],
    ['norm(x) - 2*«norm(x - c)» <= 1', 'convex'],
    ['«lambda_min(P)» <= 1', 'concave'],
    ['«quad(x, -Q)» <= 1', 'concave'],
    ['«norm(x)» == 1', 'equality must be affine'],
    ['norm(«norm(x)» - 1) <= t', 'cannot change sign'],
    ['sum_squares(«lambda_max(P)») <= t', 'cannot change sign'],
    ['P << «norm(x)»*eye(2)', 'convex'],
    ['P >> «norm(x)»*H', 'convex'],
    ['lambda_min(P + «norm(x)»*eye(2)) >= 0', 'convex'],
    ['quad([«norm(x)»; t], Q) <= 1', 'convex'],
  ],
  'indefinite-quadratic': [
    ['quad(x, «H») <= 1', 'from -1 to 3'],
    ['quad(x, «[0, 1; 1, 5]») <= 1', 'indefinite'],
    ['quad(x, «[1, 1; 1, 0.999999999999]») <= 1', 'indefinite'],
  ],
  'strict-inequality': [
    ['t «>» 0', 'margin', 't >= 0'],
    ["A'*P + P*A «<» 0", '<<', "A'*P + P*A << 0", "A'*P + P*A <= 0"],
  ],
  'entrywise-inequality': [
    ['P «>=» Q + Q', '>>', 'P >> Q + Q', 'P(:) >= (Q + Q)(:)'],
    ['0 «<=» P', '<<', '0 << P', '0 <= P(:)'],
  ],
  'ambiguous-sign': [['[t «-gamma»] >= 0', 'MATLAB', '[t, -gamma] >= 0', '[t - gamma] >= 0']],
  'invalid-argument': [
    ['«trace(P, P)» == 1', 'trace(X)'],
    ['t*«eye()» == 1', 'eye(n[, m])'],
    ['P >> eye(«1.5»)', 'whole number'],
    ['P >> eye(«0»)', 'at least 1'],
    ['P >> eye(«t»)', 'constant'],
    ['x(«2:1») == 0', 'empty'],
    ['sum(«1:2») == t', 'index'],
    ['x(«1:0:2») == t', 'empty'],
    ['x(«1:-1:2») == t', 'empty'],
    ['t/«(1 - 1)» == 0', 'zero'],
    ['c(«t + 1») == 0', 'constant', 'c*(t + 1) == 0'],
  ],
  'syntax-error': [
    ['t «=» 1', '==', 't == 1'],
    ['t «≥» 1', '>=', 't >= 1'],
    ['A«’»*P == 0', "'", "A'*P == 0"],
    ['2«t» >= 1', 'missing', '2*t >= 1'],
    ['[2 «t»] >= 0', 'comma', '[2, t] >= 0', '[2*t] >= 0'],
    ['t«^»2 <= 1', 'sum_squares'],
    ['x«[»1] <= 1', 'round brackets'],
    ['0 <= t «<=» 1', 'two constraints'],
    ['«trace(P)»', 'needs a relation'],
    ['trace«(»P == 1', 'no matching'],
    ['t «>=»', 'Expected'],
    ['t + «*» 2 >= 0', 'Expected a number'],
    ['t >= «😀»', '😀'],
  ],
};

describe.each(Object.entries(CASES))('%s', (code, cases) => {
  test.each(cases)('%s', (source, words, ...fixed) => {
    const found = soleDiagnostic(constraint(source), ['unused-name']);
    expect(found.code).toBe(code);
    expect(found.message).toContain(words);
    expect(found.fixed).toEqual(fixed.map(constraint));
    for (const text of found.fixed) expect(errorsIn(text)).toEqual([]);
  });
});

test.each([
  ['"maximize": "«norm(x)»"', 'nonconvex'],
  ['"minimize": "«lambda_min(P)»"', 'nonconvex'],
  ['"minimize": "«P»"', 'dimension-mismatch'],
  ['"minimize": "t «>=» 0"', 'syntax-error'],
  ['"minimize": «""»', 'syntax-error'],
])('objective %s', (member, code) => {
  expect(soleDiagnostic(`${HEAD} ${member}}`, ['unused-name']).code).toBe(code);
});

test('escapes shift neither a mark nor a fix', () => {
  const source = String.raw`\u0041\u0027*P\t+\nP*A\/2 \u003c\u003c «g\u0061ma»*Q`;
  const { fixed } = soleDiagnostic(constraint(source), ['unused-name']);
  expect(fixed).toEqual([constraint(source.replace(/«.*»/, 'gamma'))]);
});

test.each(['P >> «A»', 'quad(x, «A») <= t'])('%s offers to mend the data', (source) => {
  const { code, related, fixed } = soleDiagnostic(constraint(source), ['unused-name']);
  const text = constraint(source.replace(/[«»]/g, ''));
  expect(code).toBe('asymmetric-matrix');
  expect(related.map(({ span }) => text.slice(span.start, span.end))).toEqual(['1', '-2']);
  expect(fixed.map((mended) => JSON.parse(mended).data.A.join(' '))).toEqual(['0,1 1,-3', '0,-2 -2,-3']);
});

test('every unknown name and every faulty constraint is reported', () => {
  const text = `${HEAD} "constraints": {"a": "u + v >= 0", "b": "t >", "c": "t*t >= 0"}}`;
  expect(errorsIn(text).map(({ code }) => code)).toEqual([
    'unknown-name',
    'unknown-name',
    'syntax-error',
    'variable-product',
  ]);
});

test.each([
  'P >= 1',
  'M >= 0',
  'P(:) >= 0',
  'P == Q',
  'P - 1 <= M',
  'diag(x - 1) >> 0',
  'M - M + P >> 0',
  'P + M >> M',
  "0.1*A'*P + 0.2*A'*P + P*A*0.3 << 0",
  "A'*P/3 + (1/3)*P*A << 0",
  'P >> norm(x)*Q',
  'norm([norm(x), t]) <= 1',
  'sum_squares(-norm(x) - 1) <= t',
  'lambda_max(P + norm(x)*eye(2)) <= t',
  '1 >= [norm(x); -lambda_min(P)]',
  '0*norm(x) >= t',
  'quad(c, P) == 1',
  '[t - gamma, -t] >= 0',
])('%s draws no diagnostic', (source) => {
  expect(
    readJsonProblem(constraint(source)).diagnostics.filter(({ code }) => code !== 'unused-name'),
  ).toEqual([]);
});

test('names of any script, of functions and of object properties are ordinary names', () => {
  const { source } = modelOf(`{
    "data": {"constructor": 2, "sum": [3, 4]},
    "variables": {"__proto__": "scalar", "γ₁": "scalar", "größe": "scalar"},
    "constraints": {"__proto__": "constructor*__proto__ + γ₁ - größe == sum(2)"}
  }`);
  expect(source.variables().map(({ name }) => name)).toEqual(['__proto__', 'γ₁', 'größe']);
  expect(source.constraints().map(({ name }) => name)).toEqual(['__proto__']);
});

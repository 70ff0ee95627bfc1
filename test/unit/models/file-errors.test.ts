import fc from 'fast-check';
import { parse } from 'jsonc-parser';
import { expect, test } from 'vitest';
import { looksLikeJsonProblem, readJsonProblem } from '../../../server/src/formats/json/read';
import { parseJson } from '../../../server/src/formats/json/syntax';
import { applyEdits } from '../../../server/src/problem/text';
import { TEMPLATES } from '../../../server/src/service/model/templates';
import { errorsIn, modelOf, soleDiagnostic } from './support';

const withData = (D) => `{"data": {"D": ${D}}, "variables": {"x": "scalar"}, "minimize": "x*sum(D)"}`;
const withType = (type) => `{"variables": {"x": ${type}}, "minimize": "sum(x)"}`;
const withRest = (rest) => `{"variables": {"x": "scalar"}, "minimize": "x", ${rest}}`;
const standard = ({ C = '[[2, 1], [1, 2]]', A = '[[[1, 0], [0, 1]]]', b = '[1]', relation = '"=="' }) =>
  `{"C": ${C}, "A": ${A}, "b": ${b}, "relation": ${relation}}`;
const sparse = (entries) => `{"size": [2, 2], "entries": [${entries}]}`;

test.each([
  [withData('[«[1]», [1, 2], [3, 4]]'), 'dimension-mismatch', 'Row 1 has 1 entry, but row 2 has 2'],
  [withData('[[1, 2], «3»]'), 'dimension-mismatch', 'Row 2'],
  [withData('[1, «"2"»]'), 'invalid-field', 'Expected a number', withData('[1, 2]')],
  [withData('[[1, «null»]]'), 'invalid-field', 'null'],
  [withData('«[]»'), 'invalid-field', 'at least one'],
  [withData('«"eye(2)"»'), 'invalid-field', 'array of rows'],
  [withData(sparse('[«0», 1, 5]')), 'dimension-mismatch', 'count from 1'],
  [withData(sparse('[1, «3», 5]')), 'dimension-mismatch', 'Column 3'],
  [withData(sparse('[«1.5», 1, 5]')), 'invalid-field', 'whole number'],
  [withData(sparse('«[1, 1]»')), 'invalid-field', '[row, column, value]'],
  [withData(sparse('[1, 2, 5], «[1, 2, 5]»')), 'duplicate-entry', '(1,2)'],
  [withData('{"size": «[2]», "entries": []}'), 'invalid-field', 'rows, columns'],
  [withData('[1, «.5»]'), 'syntax-error', '0.5', withData('[1, 0.5]')],
  [withData('[«-2.», 1]'), 'syntax-error', '-2', withData('[-2, 1]')],
  [withData('[«+01», 1]'), 'syntax-error', '`1`', withData('[1, 1]')],
  [withData('[«1/3», 1]'), 'syntax-error', 'fractions'],
  [withData('[«-Infinity»]'), 'syntax-error', 'finite'],
  [withData('[1 «2»]'), 'syntax-error', 'comma', withData('[1, 2]')],
  [withData('[1,«,» 2]'), 'syntax-error', 'Expected a value'],
  [withData('[[1], [2]«}»').replace('»}', '»'), 'syntax-error', '] is missing'],
  [withType('«"PSD 2"»'), 'invalid-field', 'lower case', withType('"psd 2"')],
  [withType('«"symetric(4)"»'), 'invalid-field', 'symmetric', withType('"symmetric 4"')],
  [withType('«"vector 0"»'), 'invalid-field', 'at least 1'],
  [withType('«"binary"»'), 'invalid-field', 'vector n'],
  [withType('«3»'), 'invalid-field', 'a number'],
  [withType("«'psd 2'»"), 'syntax-error', 'double quotes', withType('"psd 2"')],
  [withRest('«"constraint"»: {}'), 'invalid-field', '`constraints`', withRest('"constraints": {}')],
  [withRest('«constraints»: {}'), 'syntax-error', 'double quotes', withRest('"constraints": {}')],
  [withRest('«"maximize"»: "x"'), 'invalid-field', 'not both'],
  [withRest('"version": «2»'), 'invalid-field', 'version 1'],
  [withRest('"constraints": «["x >= 0"]»'), 'invalid-field', 'name'],
  [withRest('"constraints": {"a": «1»}'), 'invalid-field', 'string'],
  [withRest('"constraints": {"a": "x >= 0", «"\\u0061"»: "x >= 1"}'), 'duplicate-entry', '`a`'],
  [withRest('"data": {«"a b"»: 1}'), 'invalid-field', 'letters'],
  ['{"data": {"x": 1}, "variables": {«"x"»: "scalar"}, "minimize": "x"}', 'duplicate-entry', 'both'],
  [withRest('"data": {\n  «"c"»: 1,\n}'), 'unused-name', 'data `c`', withRest('"data": {\n}')],
  [withType('"scalar", «"y"»: "psd 2"'), 'unused-name', 'variable `y`', withType('"scalar"')],
  [
    withRest('"data": {«"c"»: 1 /* a, b */, // c\n}'),
    'unused-name',
    '`c`',
    withRest('"data": { /* a, b */ // c\n}'),
  ],
  [withRest('"constraints": {"a": «"x >= 0,»\n"b": "x <= 1"}'), 'syntax-error', 'not closed'],
  ['«{»}', 'invalid-field', 'variable'],
  ['«[1]»', 'invalid-field', 'object'],
  [`${withRest('"name": ""')} «{»}`, 'syntax-error', 'goes on'],
  [standard({ C: '«[[1, 2, 3], [2, 1, 0]]»' }), 'dimension-mismatch', 'square'],
  [standard({ A: '[«[[1]]»]' }), 'dimension-mismatch', 'Matrix 1 of A is 1 × 1, but C is 2 × 2'],
  [standard({ b: '«[1, 2]»' }), 'dimension-mismatch', 'b has 2 entries, but A has 1 matrix'],
  [standard({ b: '«[]»' }), 'dimension-mismatch', 'b has 0 entries'],
  [standard({ C: '1', A: '[1, 2]', b: '«[[1]]»' }), 'dimension-mismatch', 'b has 1 entry'],
  [standard({ relation: '«["==", "=="]»' }), 'dimension-mismatch', 'relation has 2'],
  [standard({ relation: '«"="»' }), 'invalid-field', '"=="', standard({})],
  [standard({ relation: '[«">"»]' }), 'strict-inequality', '">="', standard({ relation: '[">="]' })],
  ['«{»"C": [[1]], "A": [[[1]]], "b": [1]}', 'invalid-field', '`relation`'],
  [
    standard({ C: '[[2, 1.0], [«0», 2]]' }),
    'asymmetric-matrix',
    '(1,2) is 1 but entry (2,1) is 0',
    standard({ C: '[[2, 1.0], [1.0, 2]]' }),
    standard({ C: '[[2, 0], [0, 2]]' }),
  ],
  [
    standard({ A: `[${sparse('[1, 2, «5»]')}]` }),
    'asymmetric-matrix',
    'Matrix 1 of A',
    standard({ A: `[${sparse('[1, 2, 5], [2, 1, 5]')}]` }),
  ],
])('%s', (marked, code, words, ...fixed) => {
  const found = soleDiagnostic(marked);
  expect(found.code).toBe(code);
  expect(found.message).toContain(words);
  expect(found.fixed).toEqual(fixed);
  for (const text of fixed) expect(errorsIn(text)).toEqual([]);
});

test.each([
  ['0.30000000000000004', true],
  ['0.3001', false],
])('%s against 0.3 is put down to rounding: %s', (entry, expected) => {
  const text = `{"data": {"Q": [[1, ${entry}], [0.3, 1]]}, "variables": {"x": "vector 2"}, "minimize": "quad(x, Q)"}`;
  expect(errorsIn(text)[0].message.includes("`(Q + Q')/2`")).toBe(expected);
});

test('a syntax error does not hide the errors of other members', () => {
  const text = `{"data": {"A": [[1, 2], [3]], "B": [1,, 2]} "variables": {"x": "scalar"}, "constraints": {"a": "x*x >= 0"}}`;
  expect(errorsIn(text).map(({ code }) => code)).toEqual([
    'dimension-mismatch',
    'syntax-error',
    'syntax-error',
    'variable-product',
  ]);
});

test('a mark, comments, trailing commas and any line end change nothing', () => {
  const dressed =
    '\ufeff// a\r{/* " */"C": [[2/**/, 1e0// ]\r\n], [10E-1, 2,],], "A": [[[1, -0], [0.0, 1]]], "b": 1, "relation": ["==",],}//';
  expect(modelOf(dressed).problem.entries).toEqual(modelOf(standard({})).problem.entries);
  expect(modelOf(dressed).problem.cost).toEqual(Float64Array.of(2, 2, 2));
});

test.each([
  [true, standard({})],
  [true, `// note\n${withType('"scalar"')}`],
  [true, '{"version": {"major": 1, "minor": 9}, "variables": [], "objective": {}, "constraints": []}'],
  [false, '{"name": "package", "version": "1.0.0", "scripts": {"variables": {}, "constraints": {}}}'],
  [false, '{"variables": {"theme": "dark"}}'],
  [false, '[{"variables": {}, "constraints": {}}]'],
  [false, ''],
])('a file is claimed (%s) by its keys: %s', (expected, text) => {
  expect(looksLikeJsonProblem(text)).toBe(expected);
});

const PIECES = [
  ...'{}[](),:;"\\/*\'-+.e019 \n\t<>=xX',
  '',
  '//',
  '/*',
  '*/',
  '\\u00',
  'null',
  '\u00a0',
  '.*',
  'norm(',
  '1e400',
];
const damaged = fc
  .tuple(
    fc.constantFrom(...TEMPLATES),
    fc.array(fc.tuple(fc.nat(), fc.nat(2), fc.constantFrom(...PIECES)), { minLength: 1, maxLength: 4 }),
  )
  .map(([template, edits]) =>
    edits.reduce(
      (text, [at, cut, piece]) =>
        text.slice(0, at % text.length) + piece + text.slice((at % text.length) + cut),
      template.text,
    ),
  );

test('damaged text is JSON just when jsonc-parser says so', () => {
  const agrees = (text) => {
    const errors = [];
    parse(text, errors, { allowTrailingComma: true });
    expect(parseJson(text).diagnostics.some(({ code }) => code === 'syntax-error')).toBe(errors.length > 0);
  };
  fc.assert(fc.property(damaged, agrees), { seed: 1, numRuns: 1000 });
});

test('damaged text gives a model or an error, with every span inside the text', () => {
  const sound = (text) => {
    const { model, diagnostics } = readJsonProblem(text);
    expect(model === null).toBe(diagnostics.some(({ severity }) => severity === 'error'));
    for (const { span, fixes = [] } of diagnostics) {
      expect(span.start >= 0 && span.start <= span.end && span.end <= text.length).toBe(true);
      for (const fix of fixes) expect(applyEdits(text, fix.edits())).not.toBe(text);
    }
  };
  fc.assert(fc.property(damaged, sound), { seed: 2, numRuns: 1000 });
});

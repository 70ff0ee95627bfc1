import { describe, expect, test } from 'vitest';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { readJsonProblem } from '../../../server/src/formats/json/read';
import { modelFeatures } from '../../../server/src/service/model';
import { TEMPLATES } from '../../../server/src/service/model/templates';

const TEXT = String.raw`{
  // P is not renamed here
  "data": { "A": [[0, 1], [-2, -3.5]], "PP": 2 },
  "variables": { "P": "psd 2", "x": "vector 2" },
  "minimize": "PP*trace(P) + norm(A*x)",
  "constraints": {
    "P decays": "A\u0027*\u0050 + P*A << -eye(2)",
    "unfinished": "P(1,1) + >= 1e-3"
  }
}`;

function open(text) {
  return {
    document: TextDocument.create('file:///a.sdp.json', 'sdp-json', 1, text),
    reading: readJsonProblem(text),
  };
}

/** The file, and the position of the bar in a piece of it. */
function at(piece, text = TEXT) {
  const file = open(text);
  const start = text.indexOf(piece.replace('|', ''));
  expect(start).toBeGreaterThanOrEqual(0);
  return [file, file.document.positionAt(start + piece.indexOf('|'))] as const;
}

const STANDARD =
  '{"C": [[2, 1], [1, 2]], "A": [[[1, 0], [0, 1]], [[0, 7], [7, 0]]], "b": [1, 0.25], "relation": ">="}';

describe('hover', () => {
  test.each([
    ['trace(|P)', 'P', '`P`: positive semidefinite variable, 2 × 2'],
    ['*\\u00|50', '\\u0050', 'positive semidefinite variable'],
    ['"|x":', 'x', 'vector variable, 2 × 1'],
    ['P*|A', 'A', 'data, 2 × 2\n\n```text\n   0     1\n  -2  -3.5\n```'],
    ['"|P(1,1)', 'P', 'positive semidefinite'],
    ['P|*A', 'P*A', '`P*A`: 2 × 2, not symmetric, affine'],
    ['|+ P*A', 'A\\u0027*\\u0050 + P*A', '2 × 2, symmetric, affine'],
    ['|+ norm', 'PP*trace(P) + norm(A*x)', '1 × 1, convex'],
    ['no|rm', 'norm', '`norm(v)`: convex'],
    ['|eye', 'eye', '`eye(2)`: 2 × 2, symmetric, constant'],
    ['<|<', '<<', 'semidefinite order'],
    ['-3|.5', '-3.5', '`A`, entry (2,2)'],
  ])('at %s', (piece, covered, words) => {
    const [file, position] = at(piece);
    const { range, contents } = modelFeatures.hover(file, position);
    expect(file.document.getText(range)).toBe(covered);
    expect(contents.value).toContain(words);
  });

  test('names the constraint and entry of a number in the standard form', () => {
    expect(modelFeatures.hover(...at('[|7, 0]', STANDARD)).contents.value).toContain(
      '(constraint 2), entry (2,1)',
    );
    expect(modelFeatures.hover(...at('0.|25', STANDARD)).contents.value).toBe('`b`, entry 2');
  });

  test('is silent in comments and in the names of constraints', () => {
    expect(modelFeatures.hover(...at('// |P'))).toBeNull();
    expect(modelFeatures.hover(...at('"|P decays'))).toBeNull();
  });
});

describe('completion', () => {
  const labels = (...where) => modelFeatures.completion(...at(...where)).map(({ label }) => label);

  test('offers names and then functions, in a string that is not yet closed', () => {
    const text = '{"variables": {"gamma": "scalar"},\n"constraints": {"c": "2*ga\n}}';
    const [file, position] = at('2*ga|', text);
    const [first, ...rest] = modelFeatures.completion(file, position);
    expect(first.detail).toBe('scalar variable, 1 × 1');
    expect(TextDocument.applyEdits(file.document, [first.textEdit])).toContain('"2*gamma\n');
    expect(rest.find(({ label }) => label === 'trace').textEdit.newText).toBe('trace($1)');
  });

  test('offers the kinds of variable', () => {
    expect(labels('"p|sd 2"')).toEqual(['scalar', 'vector n', 'matrix rxc', 'symmetric n', 'psd n']);
  });

  test('offers nothing in numbers, keys or data', () => {
    for (const piece of ['1e-3|', 'psd 2|', '"unfin|ished"', '[0, |1]', '"minimize": |"'])
      expect(labels(piece)).toEqual([]);
  });
});

test('a use leads to its declaration', () => {
  const range = modelFeatures.definition(...at('(A*x|)'));
  expect(range.start).toEqual(at('"|x":')[1]);
  expect(modelFeatures.definition(...at('tra|ce'))).toBeNull();
});

describe('rename', () => {
  const renamed = (piece, name, text = TEXT) => {
    const [file, position] = at(piece, text);
    const edits = modelFeatures.rename(file, position, name);
    return edits.refusal ?? TextDocument.applyEdits(file.document, edits);
  };

  test.each(['trace(|P)', '"P|": "psd'])('from %s reaches every use and nothing else', (piece) => {
    const expected = TEXT.replace('"P":', '"γ":')
      .replace('(P)', '(γ)')
      .replace('\\u0050 + P', 'γ + γ')
      .replace('"P(', '"γ(');
    expect(renamed(piece, 'γ')).toBe(expected);
  });

  test('gives a constraint any free name', () => {
    expect(renamed('P de|cays', 'a "b" \\')).toBe(TEXT.replace('P decays', String.raw`a \"b\" \\`));
    expect(renamed('P de|cays', 'unfinished')).toContain('already');
  });

  test.each([
    ['A', 'already declared'],
    ['trace', 'already has a meaning'],
    ['2x', 'letters'],
  ])('refuses %s', (name, words) => {
    expect(renamed('trace(|P)', name)).toContain(words);
  });

  test('refuses while broken JSON may hide a use', () => {
    expect(renamed('trace(|P)', 'Q', TEXT.replace('"unfinished"', 'unfinished'))).toContain('line 8');
    expect(renamed('trace(|P)', 'Q', TEXT.replace('unfinished', 'P decays'))).toContain('line 8');
  });

  test('is not offered on a function', () => {
    expect(modelFeatures.prepareRename(...at('tra|ce'))).toBeNull();
  });
});

test('the outline lists sections and their members', () => {
  const outline = (text) =>
    modelFeatures
      .symbols(open(text))
      .map(({ name, children = [] }) => [
        name,
        ...children.map((child) => `${child.name} ${child.detail ?? ''}`.trim()),
      ]);
  expect(outline(TEXT)).toEqual([
    ['data', 'A 2 × 2', 'PP 1 × 1'],
    ['variables', 'P psd 2', 'x vector 2'],
    ['minimize'],
    ['constraints', "P decays A'*P + P*A << -eye(2)", 'unfinished P(1,1) + >= 1e-3'],
  ]);
  expect(outline(STANDARD)).toEqual([['C'], ['A', 'constraint 1', 'constraint 2'], ['b'], ['relation']]);
});

test('every feature answers at the end of every prefix, as while typing', () => {
  for (const whole of [TEXT, TEMPLATES.at(-1).text]) {
    for (let length = 0; length <= whole.length; length++) {
      const file = open(whole.slice(0, length));
      const position = file.document.positionAt(length - 1);
      for (const feature of Object.values(modelFeatures))
        expect(feature(file, position, 'name')).not.toBeUndefined();
    }
  }
});

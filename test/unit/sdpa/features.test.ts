import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { readProblem } from '../../../server/src/formats/read';
import { lint } from '../../../server/src/lint/lint';
import { codeActions, FIX_ALL_KIND } from '../../../server/src/service/actions';
import { toLspDiagnostic } from '../../../server/src/service/diagnostics';
import { sdpaFeatures } from '../../../server/src/service/sdpa';
import { HEADER, PLAIN, problemOf, spellings } from './support';

const open = (text, name = 'a') => ({
  document: TextDocument.create(`file:///${name}`, 'sdpa', 1, text),
  reading: readProblem(text, name),
});
const at = (line, character) => ({ line, character });
const hover = (text, line, character) => sdpaFeatures.hover(open(text), at(line, character))?.contents.value;
function formatted(text, name) {
  const file = open(text, name);
  return TextDocument.applyEdits(file.document, sdpaFeatures.format(file));
}

const DENSE = '1\n2\n2 -2\n5\n{\n{ {0, -1.5},\n{-1.5,10} }\n{1, 2}\n}\n{ { {1, 0}, {0, 1} } {3, 4} }\n';

describe('hover', () => {
  test('names an entry and draws its block', () => {
    const text = hover(PLAIN, 4, 2);
    expect(text).toContain('F₀, block 1, entry (1,2)');
    expect(text).toContain('    · [-0.5] · \n -0.5     ·  · \n    ·     ·  · ');
  });

  test('finds positions in a dense file', () => {
    expect(hover(DENSE, 6, 2)).toContain('F₀, block 1, entry (2,1)');
    expect(hover(DENSE, 9, 25)).toContain('F₁, block 2, entry (2,2)');
  });

  test('explains the header', () => {
    expect(hover(PLAIN, 2, 0)).toContain('semidefinite, 3 × 3');
    expect(hover(PLAIN, 3, 0)).toMatch(/c₁.*\n\nF₁ has 2 entries/);
  });

  test('draws no large block, and ignores comments', () => {
    expect(hover('1\n1\n500\n1\n1 1 9 4 1\n', 4, 0)).toMatch(/^[^`]*entry \(9,4\)[^`]*$/);
    expect(hover(`${PLAIN}* note\n`, 8, 3)).toBeUndefined();
  });
});

test('a cost and its matrix lead to each other', () => {
  const jump = (text, from) => sdpaFeatures.definition(open(text), from)?.start;
  expect(jump(PLAIN, at(3, 2))).toEqual(at(7, 0));
  expect(jump(PLAIN, at(7, 4))).toEqual(at(3, 2));
  expect(jump(PLAIN, at(4, 0))).toBeUndefined();
  expect(jump(DENSE, at(3, 0))).toEqual(at(9, 5));
});

test('the outline and the folds go by matrix', () => {
  const file = open('1\n2\n1 1\n4\n0 1 1 1 1\n1 1 1 1 1\n1 2 1 1 1\n');
  expect(sdpaFeatures.symbols(file)).toMatchObject([
    { name: 'Header', detail: '1 variable, 2 blocks' },
    { name: 'F₀' },
    { name: 'F₁', detail: 'x1, cost 4', children: [{ name: 'block 1' }, { name: 'block 2' }] },
  ]);
  expect(sdpaFeatures.folding(file)).toEqual([{ startLine: 5, endLine: 6 }]);
  expect(sdpaFeatures.folding(open(DENSE))).toEqual([{ startLine: 4, endLine: 8 }]);
});

test('hints label what the file does not', () => {
  const hints = (text) =>
    sdpaFeatures
      .inlayHints(open(text), { start: at(0, 0), end: at(99, 0) })
      .map(({ label, position }) => `${position.line} ${label}`);
  expect(hints(PLAIN.replace('2', '2 = m'))).toEqual(['1 blocks:', '2 block sizes:', '3 costs:']);
  expect(hints(DENSE).slice(4)).toEqual(['4 F₀:', '9 F₁:']);
});

describe('the formatter', () => {
  test('aligns sparse columns, and leaves comments and faulty lines', () => {
    expect(formatted('1\n1\n12\n1\n0\t1 1 12 -1.50\n1, 1, 10, 10, 2e0  * why\n1 1  x\n')).toBe(
      '1\n1\n12\n1\n0 1  1 12 -1.50\n1 1 10 10  2e0 * why\n1 1  x\n',
    );
  });

  test('aligns dense rows', () => {
    expect(formatted('1\n1\n2\n1\n0 -1.5\n-1.5 10\n1 0\n0 1\n')).toBe(
      '1\n1\n2\n1\n   0 -1.5\n-1.5   10\n1 0\n0 1\n',
    );
  });

  test('changes no number, and settles', () => {
    const words = (text) => text.split(/[\s,(){}]+/).filter(Boolean);
    fc.assert(
      fc.property(spellings(), ({ plain, text, fileName }) => {
        const once = formatted(text, fileName);
        expect(words(once)).toEqual(words(text));
        expect(problemOf(once, fileName)).toEqual(problemOf(plain));
        expect(formatted(once, fileName)).toBe(once);
      }),
      { seed: 5, numRuns: 200 },
    );
  });
});

describe('actions', () => {
  const text = `${PLAIN}1 1 2 1 .5\n1 1 1 1 2\n`;
  const file = open(text);
  const actions = (line, only) =>
    codeActions(file, lint(file.reading), { range: { start: at(line, 4), end: at(line, 4) }, only });

  test('say which fixes are safe', () => {
    expect(actions(8, ['quickfix']).map(({ action }) => [action.title, action.isPreferred])).toEqual([
      ['Move the entries to the upper triangle', true],
      ['Apply all safe fixes', undefined],
    ]);
    expect(actions(9)[0].action).toMatchObject({ title: 'Add the two values (unsafe)', isPreferred: false });
  });

  test('fix-all applies the safe ones alone', () => {
    const [{ action, edits }, ...others] = actions(0, ['source.fixAll']);
    expect([action.kind, others]).toEqual([FIX_ALL_KIND, []]);
    expect(TextDocument.applyEdits(file.document, edits())).toBe(`${PLAIN}1 1 1 2 0.5\n1 1 1 1 2\n`);
  });

  test('thousands of edits travel as one', () => {
    const lines = (value) =>
      Array.from({ length: 3000 }, (_, k) => `1 1 ${k + 1} ${k + 1} ${value}\r\n`).join('');
    const header = HEADER.replace('3', '3000');
    const large = open(header + lines('.5'));
    const [{ edits }] = codeActions(large, lint(large.reading), {
      range: { start: at(4, 8), end: at(4, 9) },
    });
    expect(edits()).toHaveLength(1);
    expect(TextDocument.applyEdits(large.document, edits())).toBe(header + lines('0.5'));
  });

  test('a diagnostic links to its page and its other place', () => {
    expect(toLspDiagnostic(file.document, lint(file.reading).at(-1), 'file:///farkas/docs/')).toMatchObject({
      range: { start: at(9, 0), end: at(9, 9) },
      severity: 1,
      codeDescription: { href: 'file:///farkas/docs/rules/duplicate-entry.md' },
      relatedInformation: [{ location: { range: { start: at(5, 0) } } }],
    });
  });
});

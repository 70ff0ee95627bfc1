import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readProblem } from '../../../server/src/formats/read';
import { fixAll } from '../../../server/src/lint/fix';
import { lint } from '../../../server/src/lint/lint';
import { PORTABILITY_RULES } from '../../../server/src/lint/rules/portability';
import { applyEdits } from '../../../server/src/problem/text';
import { BODY, findingOf, fixed, HEADER, lintText, marked, PLAIN, problemOf, spellings } from './support';

const LAST = '2 1 1 3 7\n';

test('a plain file draws nothing', () => {
  expect(lintText(`"Title\n2 = m\n1 = n\n(3) = sizes\n{+1,+2}\n\n${BODY}* the end\n`)).toEqual([]);
});

test.each([
  ['lower-triangle', `${PLAIN}2 1 «3 1» 7\n`, PLAIN + LAST, 'DSDP'],
  ['mirrored-entry', `${PLAIN}«0 1 2 1 -5e-1»\n`, PLAIN, 'CSDP'],
  [
    'misplaced-comment',
    `${PLAIN}«* a bound»\n${LAST}`,
    `* a bound [before entry 2 1 1 3]\n${PLAIN}${LAST}`,
    'CSDP',
  ],
  [
    'misplaced-comment',
    `${HEADER}2 1 1 3 7 «# why»\n${BODY}`,
    `* why [at entry 2 1 1 3]\n${HEADER}${LAST}${BODY}`,
    'CSDP',
  ],
  ['misplaced-comment', `2\n1\n3\n«* costs»\n1 2\n${BODY}`, `* costs\n${PLAIN}`, 'DSDP'],
  ['misplaced-comment', `${PLAIN}«* 12 March»\n`, `* 12 March\n${PLAIN}`, 'SDPA'],
  ['misplaced-comment', `${PLAIN}«*INTEGER»\n*1\n${LAST}`, `${PLAIN}${LAST}*INTEGER\n*1\n`, 'CSDP'],
  ['commented-out-entry', `${PLAIN}«*2 1 1 3 7»\n`, `*${LAST}${PLAIN}`, 'SDPA'],
  ['comment-marker', `«% one»\n  "two\n${PLAIN}`, `* one\n*two\n${PLAIN}`, 'CSDP'],
  [
    'long-comment',
    `«*${'x'.repeat(260)}»\n${PLAIN}`,
    `*${'x'.repeat(99)}\n*${'x'.repeat(100)}\n*${'x'.repeat(61)}\n${PLAIN}`,
    'SDPA',
  ],
  ['blank-line', `2\n« »\n1\n3\n\n1 2\n${BODY}`, PLAIN, 'CSDP'],
  ['header-tail', `2\n1\n3 «= non-diagonal»\n1 2\n${BODY}`, `* block sizes = non-diagonal\n${PLAIN}`, 'SDPA'],
  ['header-layout', `2\n1\n3\n«1 * first\n2»\n${BODY}`, `* first\n${PLAIN}`, 'CSDP'],
  ['header-layout', `«2 1 3» 1 2\n${BODY}`, PLAIN, 'CSDP'],
  ['header-layout', `{«2»}\n1\n3\n1 2\n${BODY}`, PLAIN, 'SDPA'],
  [
    'header-layout',
    '1\n2\n«1 , -1»\n1\n1 1 1 1 1\n1 2 1 1 2\n',
    '1\n2\n1 -1\n1\n1 1 1 1 1\n1 2 1 1 2\n',
    'DSDP',
  ],
  ['size-suffix', `2\n1\n«3S»\n1 2\n${BODY}`, PLAIN, 'CSDP'],
  ['float-index', `2\n«1.0»\n3\n1 2\n${BODY}2 1e0 1 3. 7\n`, PLAIN + LAST, 'SDPA'],
  ['entry-punctuation', `${PLAIN}«(2,1, 1,3, 7)»\n`, PLAIN + LAST, 'CSDP'],
  ['leading-dot', `${PLAIN}2 1 1 3 «.25»\n2 1 2 3 -.5\n`, `${PLAIN}2 1 1 3 0.25\n2 1 2 3 -.5\n`, 'SDPA'],
  ['fortran-exponent', `${PLAIN}2 1 1 3 «2.5D-01»\n`, `${PLAIN}2 1 1 3 2.5e-01\n`, 'CSDP'],
  [
    'unusual-character',
    `* a\u00a0b\n${PLAIN}2 1 1 3«\u00a0»−7\n\x1a`,
    `* a\u00a0b\n${PLAIN}2 1 1 3 -7\n`,
    'CSDP',
  ],
  ['line-ending', `«2»${PLAIN.slice(1).replaceAll('\n', '\r')}`, PLAIN, 'CSDP'],
])('%s in %j', (code, fixture, mended, solver) => {
  expect(marked(fixture, code)).toBe(fixture);
  const { severity, message, fixes } = findingOf(fixture, code);
  expect([severity, fixes[0].safe]).toEqual(['warning', true]);
  expect(message).toContain(solver);
  expect(fixed(fixture, code, '')).toBe(mended);
});

test('a kind is reported once, with a count', () => {
  expect(lintText(`${PLAIN}1 1 2 1 1\n1 1 3 1 1\n1 1 3 2 1\n`)).toMatchObject([
    { code: 'lower-triangle', message: expect.stringContaining('3 places'), related: [{}, {}] },
  ]);
});

test('a section is marked whole, and can be removed', () => {
  const fixture = `${PLAIN}«*INTEGER\n*1\n*2»\n`;
  expect(marked(fixture, 'ignored-section')).toBe(fixture);
  expect(fixed(fixture, 'ignored-section', 'Remove')).toBe(PLAIN);
});

test('a byte-order mark is reported, and Latin-1 is not', () => {
  expect(lintText(PLAIN, { encoding: 'utf-8-bom' })).toMatchObject([{ code: 'file-encoding' }]);
  expect(lintText(PLAIN, { encoding: 'latin-1' })).toEqual([]);
});

test('each safe fix alone keeps the problem exactly', () => {
  fc.assert(
    fc.property(spellings(), ({ plain, text, fileName }) => {
      const fixes = lint(readProblem(text, fileName)).flatMap((item) => item.fixes ?? []);
      for (const { edits } of fixes.filter(({ safe }) => safe)) {
        expect(problemOf(applyEdits(text, edits()), fileName)).toEqual(problemOf(plain));
      }
    }),
    { seed: 2, numRuns: 200 },
  );
});

test('fix-all settles, and keeps the problem, its notes and its comments', () => {
  const mendable = PORTABILITY_RULES.map(({ code }) => code).filter(
    (code) => !/^(ignored|ambiguous)/.test(code),
  );
  const words = (text) => text.match(/Title|made|long|indented|label|remark|note|why|1 99/g)?.sort();
  fc.assert(
    fc.property(spellings(), ({ plain, text, fileName }) => {
      const before = readProblem(text, fileName);
      const { reading } = fixAll(before, {}, fileName);
      expect(problemOf(reading.text, fileName)).toEqual(problemOf(plain));
      expect(reading.model.notes).toEqual(before.model.notes);
      expect(words(reading.text)).toEqual(words(text));
      expect(lint(reading).filter(({ code }) => mendable.includes(code))).toEqual([]);
    }),
    { seed: 3, numRuns: 300 },
  );
});

test.each([
  ['a surplus cost', `2\n1\n3\n1 2 3\n${BODY}`],
  ['triangles that disagree', `${PLAIN}0 1 2 1 9\n`],
])('fix-all leaves %s to the user', (_, text) => {
  expect(fixAll(readProblem(text)).reading.text).toBe(text);
  expect(lintText(text).flatMap(({ fixes = [] }) => fixes.filter(({ safe }) => safe))).toEqual([]);
});

test('fix-all keeps CRLF, and skips a rule that is off', () => {
  const text = `${PLAIN}* why\n2 1 3 1 7\n`.replaceAll('\n', '\r\n');
  const { reading, codes } = fixAll(readProblem(text), { severities: { 'lower-triangle': 'off' } });
  expect(reading.text).toBe(`* why [before entry 2 1 3 1]\n${PLAIN}2 1 3 1 7\n`.replaceAll('\n', '\r\n'));
  expect(codes).toEqual(['misplaced-comment']);
});

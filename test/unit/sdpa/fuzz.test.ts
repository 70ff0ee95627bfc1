import fc from 'fast-check';
import { expect, test } from 'vitest';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { decodeText } from '../../../server/src/formats/decode';
import { looksLikeSdpa } from '../../../server/src/formats/read';
import { readSdpa } from '../../../server/src/formats/sdpa/read';
import { lint } from '../../../server/src/lint/lint';
import { applyEdits } from '../../../server/src/problem/text';
import { sdpaFeatures } from '../../../server/src/service/sdpa';
import { problemOf, spellings } from './support';

const PIECES = [
  ...'0123456789-+.,eD{}()*"#=/ \t\n\r\0−\u00a0\ufeffSx😀',
  ...[
    '',
    '',
    '',
    '\n\n',
    '1e999',
    '1e-999',
    '999',
    '4294967297',
    '*****',
    'NaN',
    '\n*INTEGER\n*1\n',
    '\n1 1 1 1 1\n',
  ],
];

const damaged = fc
  .tuple(
    spellings(),
    fc.array(fc.tuple(fc.nat(), fc.nat(3), fc.constantFrom(...PIECES), fc.boolean()), {
      minLength: 1,
      maxLength: 3,
    }),
  )
  .map(([{ text }, changes]) =>
    changes.reduce((current, [place, removed, piece, early]) => {
      const at = place % (early ? 40 : current.length + 1);
      return current.slice(0, at) + piece + current.slice(at + removed);
    }, text),
  );
const soup = fc
  .array(fc.constantFrom(...PIECES, ...'112\n\n  '), { maxLength: 40, size: 'max' })
  .map((pieces) => pieces.join(''));
const bytes = fc.uint8Array({ maxLength: 60 }).map((data) => decodeText(data).text);

function exercise(text, cursor) {
  looksLikeSdpa(text);
  const reading = readSdpa(text);
  const { model } = reading;
  expect(model === null).toBe(reading.diagnostics.length > 0);
  const found = lint(reading, { costly: true });
  const spans = found.flatMap(({ span, related = [] }) => [span, ...related.map((other) => other.span)]);
  for (const { safe, edits } of found.flatMap(({ fixes = [] }) => fixes)) {
    spans.push(...edits().map(({ span }) => span));
    const changed = applyEdits(text, edits());
    if (safe && model) expect(problemOf(changed)).toEqual(problemOf(text));
  }
  if (model)
    spans.push(
      ...[...model.source.variables(), ...model.source.constraints().slice(0, 20)].map(({ span }) => span),
    );
  expect(spans.filter(({ start, end }) => !(0 <= start && start <= end && end <= text.length))).toEqual([]);
  expect(
    found.filter(({ message }) => /undefined|\[object|[^`]NaN/.test(message.replace(/`.*`/, ''))),
  ).toEqual([]);

  const document = TextDocument.create('file:///a', 'sdpa', 1, text);
  const file = { document, reading };
  const position = document.positionAt(cursor % (text.length + 1));
  sdpaFeatures.hover(file, position);
  sdpaFeatures.definition(file, position);
  sdpaFeatures.symbols(file);
  sdpaFeatures.folding(file);
  sdpaFeatures.inlayHints(file, { start: document.positionAt(0), end: position });
  const formatted = TextDocument.applyEdits(document, sdpaFeatures.format(file));
  if (model) expect(problemOf(formatted)).toEqual(problemOf(text));
}

test.each([
  ['damaged files', damaged, 800],
  ['random tokens', soup, 1200],
  ['random bytes', bytes, 200],
])('%s cause no crash, no range outside the text and no unsafe safe fix', (_, texts, runs) => {
  const numRuns = runs * Number(process.env.FUZZ_FACTOR ?? 1);
  fc.assert(fc.property(texts, fc.nat(), exercise), { seed: 6, numRuns });
});

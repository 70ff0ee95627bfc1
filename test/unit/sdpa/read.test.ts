import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { decodeText, encodeText } from '../../../server/src/formats/decode';
import { looksLikeSdpa, readProblem } from '../../../server/src/formats/read';
import { tokenAt } from '../../../server/src/formats/sdpa/scanner';
import { BODY, HEADER, PLAIN, problemOf, spellings } from './support';

const codesOf = (text) => readProblem(text).diagnostics.map(({ code }) => code);

test('a sparse file is read exactly, without its zeros', () => {
  expect(problemOf('2\n2\n2 -1\n0.1 -3\n0 1 2 1 1e-2\n1 2 1 1 0\n2 1 2 2 1.00000000000000000001\n')).toEqual({
    cost: ['1/10', '-3'],
    sizes: [2, -1],
    entries: ['0 1 1 2 1/100', '2 1 2 2 100000000000000000001/100000000000000000000'],
  });
});

test('any mixture of spellings gives the same problem', () => {
  fc.assert(
    fc.property(spellings(), ({ plain, text, fileName }) => {
      expect(problemOf(text, fileName)).toEqual(problemOf(plain));
    }),
    { seed: 1, numRuns: 600 },
  );
});

test('every decimal is rounded as Number does', () => {
  const digits = (maxLength) => fc.stringMatching(new RegExp(`^\\d{1,${maxLength}}$`));
  fc.assert(
    fc.property(digits(18), digits(18), fc.integer({ min: -40, max: 40 }), (whole, fraction, exponent) =>
      [whole, `${whole}.${fraction}`, `${whole}.${fraction}e${exponent}`].every(
        (text) =>
          tokenAt(`${text} `, 0).value === Number(text) &&
          readProblem(`${PLAIN}2 1 3 3 ${text}\n`).sdpa.entries.value[4] === Number(text),
      ),
    ),
    { seed: 1, numRuns: 3000 },
  );
});

test('plain lines and tabbed ones, which take different paths, are read alike', () => {
  const word = fc.stringMatching(/^[+-]?\d{0,18}\.?\d{0,24}([eE][+-]?\d{0,3})?[.+x-]?$/);
  const index = fc.constantFrom('0', '1', '1', '2', '3', '03', '4', '4294967297');
  const outcome = (fields, gap) => {
    const { sdpa, diagnostics } = readProblem(`${PLAIN}${fields.join(gap)}\r\n`);
    return [
      Object.values(sdpa.entries).map((column) => [...column]),
      diagnostics.map(({ code, span }) => [code, span]),
    ];
  };
  fc.assert(
    fc.property(fc.tuple(index, fc.constantFrom('1', '1', '1', '0', '2'), index, index, word), (fields) => {
      expect(outcome(fields, ' ')).toEqual(outcome(fields, '\t'));
    }),
    { seed: 1, numRuns: 1500 },
  );
});

test.each([
  ['the header on one line', `2 1 3 1 2\n${BODY}`],
  ['the counts on one line', `2 1\n3\n1 2\n${BODY}`],
  ['a stray number after m', `2 7\n1\n3\n1 2\n${BODY}`],
  ['a remark in brackets', `2\n1\n3 (1 block)\n1 2 (2 costs)\n${BODY}`],
  ['a label that touches its count', `2=m\n1=n\n3=s\n1 2\n${BODY}`],
  ['a mark left in the text', `\ufeff${PLAIN}`],
  ['padding', `${PLAIN}\0\0\0`],
  ['no last line end', PLAIN.trim()],
  ['entries in braces', HEADER + BODY.replace(/.+/g, (line) => `{${line.replaceAll(' ', ',')}}`)],
  ['a banner of stars', `${HEADER}**********\n${BODY}`],
  ['a dense file on one line', '2 1 3 1 2 0 -.5 0 -.5 0 0 0 0 0 1 0 0 0 0 0 0 0 1 0 0 0 0 1 0 0 0 0'],
  [
    'a dense block to a pair of braces',
    `${HEADER}{0 -.5 0 -.5 0 0 0 0 0}\n{1 0 0 0 0 0 0 0 1}\n{0 0 0 0 1 0 0 0 0}`,
  ],
])('%s', (_, text) => {
  expect(problemOf(text)).toEqual(problemOf(PLAIN));
});

test('a problem may have no variables or no blocks', () => {
  expect(problemOf('0\n1\n1\n\n0 1 1 1 -1\n')).toEqual({ cost: [], sizes: [1], entries: ['0 1 1 1 -1'] });
  expect(problemOf('1\n0\n\n2\n')).toEqual({ cost: ['2'], sizes: [], entries: [] });
});

describe('costs over several lines', () => {
  test.each([
    ['6\n1\n2\n1\n0 1 1 2 3\n1 1 1 1 1\n'],
    ['11\n1\n2\n1 2 3 4 5 6\n0 1 1 2 3\n1 1 1 1 1\n'],
    ['10\n1\n2\n1.0 2.0 3.0 4.0 5.0\n0 1 1 2 3.0\n1 1 1 1 1.0\n'],
  ])('do not swallow an entry in %j', (text) => {
    expect(codesOf(text)).toEqual(['dimension-mismatch']);
  });

  test.each([
    ['1 1 1 1 1\n1 1 1 1 1'],
    ['{1, 1, 1, 1, 1.0,\n1, 1, 1, 1, 1}'],
    ['1.0 1.0 1.0 1.0 1.0\n1.0 1.0 1.0 1.0 1.0'],
  ])('may be wrapped as %j', (costs) => {
    expect(problemOf(`10\n1\n2\n${costs}\n0 1 1 2 3\n`).cost).toEqual(Array(10).fill('1'));
  });
});

describe('rows of five whole numbers', () => {
  const either = '1\n1\n-5\n1\n0 1 1 1 1\n1 1 1 1 1\n';

  test('go by the ending only where both layouts are valid', () => {
    expect(readProblem(either, 'a.DAT').format).toBe('sdpa-dense');
    expect(readProblem(either, 'a.dat-s').format).toBe('sdpa-sparse');
    expect(readProblem('1\n1\n-5\n1\n0 1 1 1 1\n', 'a.dat').format).toBe('sdpa-sparse');
  });

  test('are dense where they are no entries', () => {
    const identity = '1 0 0 0 0\n0 1 0 0 0\n0 0 1 0 0\n0 0 0 1 0\n0 0 0 0 1\n';
    expect(problemOf(`1\n1\n5\n1\n${identity}${identity}`).entries).toHaveLength(10);
    expect(codesOf(`1\n1\n5\n1\n${identity}${identity.replace('0 1 0 0 0', '0 1 0 0')}`)).toEqual([
      'dimension-mismatch',
    ]);
  });

  test('do not hide the mistakes of a sparse file', () => {
    expect(codesOf('1\n1\n-5\n1\n0 1 6 6 1\n1 1 7 7 1\n')).toContain('dimension-mismatch');
  });
});

test('one error does not hide the rest', () => {
  const text = 'Title\n2\n1\n3\n1\n0 1 1 2 x\n1 1 1 4 1\n1 1 1\n2 1 2 2 1\n2 1 2 2 1\n2 1 1 2 1\n2 1 2 1 2\n';
  expect(codesOf(text)).toEqual([
    'syntax-error',
    'dimension-mismatch',
    'invalid-number',
    'dimension-mismatch',
    'syntax-error',
    'duplicate-entry',
    'asymmetric-matrix',
  ]);
});

test.each([
  ['1000000000\n1\n2\n', /variables.*limit of 5000000/],
  ['1\n1000000000\n2\n', /blocks.*limit of 1000000/],
  ['1\n1\n1000000000\n1\n', /rows.*limit of 10000000/],
  [`${PLAIN}2 1 3 3 0.${'1'.repeat(5000)}\n`, /4000 characters/],
])('a passed limit is named (%#)', (text, message) => {
  expect(readProblem(text).diagnostics).toMatchObject([
    { code: 'limit-exceeded', message: expect.stringMatching(message) },
  ]);
});

test('names and spans lead to the lines that a user would change', () => {
  const text = '2\n2\n2 -2\n1 2\n1 1 1 1 1\n1 2 1 1 1\n0 2 1 1 5\n';
  const { source } = readProblem(text).model;
  const shown = ({ name, span }) => [name, text.slice(span.start, span.end)];
  expect(source.constraints().map(shown)).toEqual([
    ['block 1', '1 1 1 1 1'],
    ['block 2 row 1', '0 2 1 1 5'],
    ['block 2 row 2', '-2'],
  ]);
  expect(source.variables().map(shown)).toEqual([
    ['x1', '1 1 1 1 1'],
    ['x2', '2'],
  ]);
});

test('integer and rank sections become notes', () => {
  const { notes } = readProblem(`${PLAIN}*INTEGER\n*1\n*2\n*RANK1*\n*1\n`).model;
  expect(notes).toEqual([
    expect.stringMatching(/INTEGER.*2 variables.*relaxation/),
    expect.stringMatching(/RANK1/),
  ]);
});

test.each([
  [PLAIN, true],
  [`${PLAIN}1 1 1 9 1\n`, true],
  [`${HEADER}{{{1,2,0},{3,1,0},{0,0,1}}}`, true],
  ['', false],
  ['1\n2\n3\n4\n5\n6\n7\n8\n9\n', false],
  ['1 0.5\n2 0.7\n3 0.9\n4 1.1\n', false],
  ['param n := 3;\nset I := 1 2 3;\n', false],
  ['{"C": [[1]]}', false],
])('looksLikeSdpa(%j) is %s', (text, expected) => {
  expect(looksLikeSdpa(text)).toBe(expected);
});

test('the format is told by content', () => {
  const json = '// note\n{"C": [[1]], "A": [[[1]]], "b": [1], "relation": "=="}';
  expect(readProblem(json, 'a.dat-s').format).toBe('json-standard');
  expect(readProblem(PLAIN, 'a.json').format).toBe('sdpa-sparse');
  expect(readProblem(PLAIN.replace('2', '{2}')).format).toBe('sdpa-sparse');
});

test.each(['utf-8', 'utf-8-bom', 'utf-16le', 'utf-16le-bom', 'utf-16be', 'utf-16be-bom', 'latin-1'])(
  '%s is recognised',
  (encoding) => {
    const text = `"Problème\n${PLAIN}`;
    expect(decodeText(encodeText(text, encoding))).toEqual({ text, encoding });
  },
);

test('UTF-16 that ends in half a character is an error', () => {
  const bytes = encodeText(`${PLAIN}2 1 3 3 1.25`, 'utf-16le-bom');
  expect(codesOf(decodeText(bytes.subarray(0, -1)).text)).toEqual(['invalid-number']);
});

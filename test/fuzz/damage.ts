import fc from 'fast-check';

const PIECES = [
  ...'0123456789-+.,:;eE{}[]()*/\'"\\=<> \t\n\r\0−\u00a0\ufeffXx😀',
  ...[
    '',
    '',
    '',
    '/*',
    '//',
    '\\u',
    '\\ud800',
    '1e999',
    '1e-999',
    '99999',
    '4294967297',
    'NaN',
    'null',
    '[]',
    '{}',
  ],
];
const VALUES = [
  null,
  true,
  0,
  -1,
  1.5,
  2,
  1e9,
  1e308,
  5e-324,
  '',
  '1/0',
  '-3/2',
  'x',
  '__proto__',
  [],
  [[]],
  [0],
  {},
];

/** One of these texts with a few characters lost or changed. */
export function damagedText(texts) {
  const change = fc.tuple(fc.nat(), fc.nat(3), fc.constantFrom(...PIECES));
  return fc
    .tuple(fc.constantFrom(...texts), fc.noBias(fc.array(change, { minLength: 1, maxLength: 3 })))
    .map(([text, changes]) =>
      changes.reduce((current, [place, removed, piece]) => {
        const at = place % (current.length + 1);
        return current.slice(0, at) + piece + current.slice(at + removed);
      }, text),
    );
}

function slotsOf(value) {
  if (typeof value !== 'object' || value === null) return [];
  return Object.keys(value).flatMap((key) => [[value, key], ...slotsOf(value[key])]);
}

/** Still JSON, so that it gets past the syntax: values are dropped, replaced, or copied from elsewhere. */
export function damagedJson(texts) {
  const change = fc.tuple(fc.nat(), fc.nat(), fc.constantFrom('drop', 'replace', 'replace', 'copy'));
  return fc
    .tuple(fc.constantFrom(...texts), fc.noBias(fc.array(change, { minLength: 1, maxLength: 2 })))
    .map(([text, changes]) => {
      const root = JSON.parse(text);
      for (const [place, other, action] of changes) {
        const slots = slotsOf(root);
        const [[parent, key], [source, from]] = [place, other].map((k) => slots[k % slots.length]);
        if (action !== 'drop')
          parent[key] = structuredClone(action === 'copy' ? source[from] : VALUES[other % VALUES.length]);
        else if (Array.isArray(parent)) parent.splice(Number(key), 1);
        else Reflect.deleteProperty(parent, key);
      }
      return JSON.stringify(root);
    });
}

const ATOMS = [
  'X',
  'x',
  't',
  'A',
  'b',
  'M',
  '0',
  '1',
  '2',
  '0.5',
  '1e308',
  '1e-320',
  '100000',
  'end',
  ':',
  'q',
];
const CALLS =
  'trace diag sum dot kron eye ones zeros norm quad sum_squares lambda_max lambda_min X x A'.split(' ');

/** Well-formed expressions, most of which make no sense. */
export const expressions = fc.letrec((tie) => ({
  any: fc.oneof(
    { maxDepth: 4, depthSize: 'medium' },
    fc.constantFrom(...ATOMS),
    fc
      .tuple(tie('any'), fc.constantFrom('+', '-', '*', '/', '.*', ':'), tie('any'))
      .map((parts) => parts.join(' ')),
    fc
      .tuple(fc.constantFrom(...CALLS), fc.array(tie('any'), { minLength: 1, maxLength: 2 }))
      .map(([f, args]) => `${f}(${args})`),
    fc.tuple(tie('any'), fc.constantFrom(',', ';'), tie('any')).map((parts) => `[${parts.join(' ')}]`),
    fc
      .tuple(fc.constantFrom('', '-'), tie('any'), fc.constantFrom('', "'", '(:)'))
      .map(([a, b, c]) => `${a}(${b})${c}`),
  ),
})).any;

import { fault, guess, insert, quoted, replace, type Fault } from './fault';
import type { Token } from './tokens';

/** What other languages, typeset mathematics and word processors put for our symbols. */
const SPELLINGS = new Map(
  Object.entries({
    '==': ['='],
    '<=': ['=<', '≤', '⩽', '≦'],
    '>=': ['=>', '≥', '⩾', '≧'],
    '<<': ['⪯', '≼', '≪'],
    '>>': ['⪰', '≽', '≫'],
    "'": [".'", '’', '‘', '′', '´', '`'],
    '-': ['−', '–', '—'],
    '*': ['@', '×', '·', '⋅', '∗'],
  }).flatMap(([ours, others]) => others.map((other) => [other, ours] as const)),
);

const POWER = "There are no powers: write sum_squares(x) for a square, and A' for a transpose";
const UNEQUAL = 'A constraint cannot say that two things differ: the relations are ==, <=, >=, << and >>';
const ADVICE = new Map(
  Object.entries({
    '^': POWER,
    '.^': POWER,
    '**': POWER,
    '²': POWER,
    '!=': UNEQUAL,
    '~=': UNEQUAL,
    '≠': UNEQUAL,
    './': 'There is no ./ operator: multiply by the reciprocals with .*',
    '[': 'An index goes in round brackets and counts from 1, as in X(1,2)',
    '|': 'For an absolute value or a length, write norm(x)',
  }),
);

/** The best account of a token that cannot stand where it does. */
export function unexpected(token: Token, previous: Token, expected: string, inBlock = false): Fault {
  const { kind, text, start } = token;
  const ours = SPELLINGS.get(text);
  if (ours) {
    const fix = guess(`Write ${ours}`, replace(token, ours));
    return fault(
      'syntax-error',
      token,
      `${quoted(text)} is not an operator here: write ${quoted(ours)}`,
      fix,
    );
  }
  if (kind === 'end')
    return fault('syntax-error', previous, `Expected ${expected} after ${quoted(previous.text)}`);
  const spaced = start > previous.end;
  if (kind === 'name' || kind === 'number' || text === '(' || (text === '[' && spaced)) {
    const fixes = [guess('Multiply with *', replace({ start: previous.end, end: start }, '*'))];
    if (inBlock && spaced)
      fixes.unshift(guess('Separate the blocks with a comma', insert(previous.end, ',')));
    const missing = inBlock && spaced ? 'A comma or an operator' : 'An operator such as *';
    return fault('syntax-error', token, `${missing} is missing before ${quoted(text)}`, ...fixes);
  }
  return fault('syntax-error', token, ADVICE.get(text) ?? `Expected ${expected}, not ${quoted(text)}`);
}

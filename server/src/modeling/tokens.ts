import type { Span } from '../problem/text';

export interface Token extends Span {
  readonly kind: 'number' | 'name' | 'symbol' | 'end';
  readonly text: string;
}

const NAME = String.raw`[\p{L}_][\p{L}\p{M}\p{Nd}_₀-₉]*`;
const WHOLE_NAME = new RegExp(`^${NAME}$`, 'u');
// In `2.*X` the dot belongs to the operator. Misspelt operators are single tokens, so that each has one mend.
const TOKEN = new RegExp(
  String.raw`\s*(?:((?:\d+(?:\.(?![*/^])\d*)?|\.\d+)(?:[eE][+-]?\d+)?)|(${NAME})|([=<>!~]=|<<|>>|=[<>]|\.[*/^']|\*\*|\S))`,
  'uy',
);

export function isName(text: string): boolean {
  return WHOLE_NAME.test(text);
}

/** The next token from an offset. Any character is one, so that unfinished text can be scanned too. */
export function tokenAt(source: string, offset: number): Token {
  TOKEN.lastIndex = offset;
  const match = TOKEN.exec(source);
  if (!match) return { kind: 'end', text: '', start: source.length, end: source.length };
  const text = match[1] ?? match[2] ?? match[3];
  const kind = match[1] ? 'number' : match[2] ? 'name' : 'symbol';
  return { kind, text, start: TOKEN.lastIndex - text.length, end: TOKEN.lastIndex };
}

export function* namesIn(source: string): Generator<Token> {
  for (let token = tokenAt(source, 0); token.kind !== 'end'; token = tokenAt(source, token.end)) {
    if (token.kind === 'name') yield token;
  }
}

import type { Span } from '../problem/text';
import { once } from '../problem/once';

export interface Token extends Span {
  readonly kind: 'number' | 'name' | 'symbol' | 'end';
  readonly text: string;
}

interface Patterns {
  readonly name: RegExp;
  readonly token: RegExp;
}

function patterns(name: string): Patterns {
  // In `2.*X` the dot belongs to the operator. Misspelt operators are single tokens, so that each has one mend.
  const number = String.raw`(?:\d+(?:\.(?![*/^])\d*)?|\.\d+)(?:[eE][+-]?\d+)?`;
  const symbol = String.raw`[=<>!~]=|<<|>>|=[<>]|\.[*/^']|\*\*|\S`;
  return {
    name: new RegExp(`^${name}$`, 'u'),
    token: new RegExp(`\\s*(?:(${number})|(${name})|(${symbol}))`, 'uy'),
  };
}

// Unicode's classes take milliseconds to compile, so they are kept for the text that needs them.
const ascii = patterns(String.raw`[A-Za-z_]\w*`);
const unicode = once(() => patterns(String.raw`[\p{L}_][\p{L}\p{M}\p{Nd}_₀-₉]*`));

export function isName(text: string): boolean {
  return ascii.name.test(text) || unicode().name.test(text);
}

function scan(source: string, offset: number, { token }: Patterns): Token {
  token.lastIndex = offset;
  const match = token.exec(source);
  if (!match) return { kind: 'end', text: '', start: source.length, end: source.length };
  const text = match[1] ?? match[2] ?? match[3];
  const kind = match[1] ? 'number' : match[2] ? 'name' : 'symbol';
  return { kind, text, start: token.lastIndex - text.length, end: token.lastIndex };
}

/** The next token from an offset. Any character is one, so that unfinished text can be scanned too. */
export function tokenAt(source: string, offset: number): Token {
  const token = scan(source, offset, ascii);
  const foreign = token.text > '\x7f' || (token.kind === 'name' && source.charAt(token.end) > '\x7f');
  return foreign ? scan(source, offset, unicode()) : token;
}

export function* namesIn(source: string): Generator<Token> {
  for (let token = tokenAt(source, 0); token.kind !== 'end'; token = tokenAt(source, token.end)) {
    if (token.kind === 'name') yield token;
  }
}

import type { Span } from '../../problem/text';

/** A `word` is anything that is not a number. A `comment` runs to the end of its line. */
type TokenKind = 'number' | 'word' | 'comment' | 'line-end' | 'end';

/** How a number is spelled, as bits. */
export const SPELLING = { notPlainInteger: 1, leadingDot: 2, fortranExponent: 4, nonzero: 8 } as const;

/** The punctuation that came before a token, as bits. */
export const PUNCTUATION = { comma: 1, open: 2, close: 4 } as const;

export interface Token extends Span {
  readonly kind: TokenKind;
  readonly value: number;
  readonly spelling: number;
  readonly punctuation: number;
}

/** Spaces and minus signs from word processors, and the padding of old file systems. */
export const ODD_SPACES = '\0\x1a\xa0\u2000-\u200d\u202f\u205f\u2060\u3000\ufeff';
export const ODD_MINUS_SIGNS = '\u2010-\u2013\u2212';
const ODD_SPACE = new RegExp(`[${ODD_SPACES}]`);
const ODD_MINUS = new RegExp(`[${ODD_MINUS_SIGNS}]`);

/** Up to here, both the digits and the power of ten are exact, so one rounding gives the right double. */
export const EXACT_DIGITS = 2 ** 53;
export const POWERS_OF_TEN = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

function isSpace(code: number): boolean {
  if (code === 32 || code === 9 || code === 11 || code === 12) return true;
  return (code < 32 || code > 126) && code !== 10 && code !== 13 && ODD_SPACE.test(String.fromCharCode(code));
}

function isMinus(code: number): boolean {
  return code === 45 || (code > 126 && ODD_MINUS.test(String.fromCharCode(code)));
}

function punctuationOf(code: number): number {
  if (code === 44) return PUNCTUATION.comma;
  if (code === 40 || code === 123) return PUNCTUATION.open;
  return code === 41 || code === 125 ? PUNCTUATION.close : 0;
}

export function endsToken(code: number): boolean {
  return code === 32 || code === 10 || code === 13 || code === 61 || punctuationOf(code) > 0 || isSpace(code);
}

/** A number's text as `Number` and `parseDecimal` take it. */
export function plainNumber(text: string): string {
  return text.replace(/[^\d.+eE]/g, (character) => (character === 'd' || character === 'D' ? 'e' : '-'));
}

/** Steps through the text without allocating. Its fields describe the token last read. */
export class Scanner implements Token {
  kind: TokenKind = 'line-end';
  start: number;
  end: number;
  value = 0.5;
  spelling = 0;
  punctuation = 0;
  /** Kept because a reader may step back into a comment, and meet many more on the same line. */
  private commentEnd = 0;

  constructor(
    readonly text: string,
    offset = 0,
  ) {
    this.start = this.end = offset;
  }

  /** Most tokens are short indices, which end here. */
  next(): TokenKind {
    const { text } = this;
    const last = text.length - 1;
    let at = this.end;
    while (at < last && text.charCodeAt(at) === 32) at++;
    const start = at;
    let value = 0;
    for (; at <= last; at++) {
      const code = text.charCodeAt(at);
      if (code >= 48 && code <= 57 && at - start < 9) {
        value = value * 10 + code - 48;
      } else if (code === 32 && at > start) {
        this.start = start;
        this.end = at;
        this.value = value;
        this.spelling = this.punctuation = 0;
        return (this.kind = 'number');
      } else break;
    }
    return (this.kind = this.scan(start));
  }

  token(): Token {
    const { kind, start, end, value, spelling, punctuation } = this;
    return { kind, start, end, value, spelling, punctuation };
  }

  private scan(from: number): TokenKind {
    const { text } = this;
    this.punctuation = this.spelling = 0;
    for (let at = from; at < text.length; at++) {
      const code = text.charCodeAt(at);
      this.start = at;
      if (code >= 45 && code <= 57 && code !== 47) return this.scanNumber() ? 'number' : this.scanWord();
      if (code === 10 || code === 13) {
        this.end = at + (code === 13 && text.startsWith('\n', at + 1) ? 2 : 1);
        return 'line-end';
      }
      const punctuation = punctuationOf(code);
      this.punctuation |= punctuation;
      if (punctuation > 0 || isSpace(code)) continue;
      if (code === 34 || code === 35 || code === 37 || code === 42 || text.startsWith('//', at)) {
        if (at >= this.commentEnd) this.commentEnd = lineEnd(text, at);
        this.end = this.commentEnd;
        return 'comment';
      }
      return this.scanNumber() ? 'number' : this.scanWord();
    }
    this.start = this.end = text.length;
    return 'end';
  }

  private scanWord(): TokenKind {
    let at = this.start + 1;
    while (at < this.text.length && !endsToken(this.text.charCodeAt(at))) at++;
    this.end = at;
    return 'word';
  }

  private scanNumber(): boolean {
    const { text, start } = this;
    const { length } = text;
    let code = text.charCodeAt(start);
    const negative = isMinus(code);
    const first = negative || code === 43 ? start + 1 : start;
    let at = first;
    let digits = 0;
    let point = -1;
    for (; at < length; at++) {
      code = text.charCodeAt(at);
      if (code >= 48 && code <= 57) digits = digits * 10 + (code - 48);
      else if (code === 46 && point < 0) point = at;
      else break;
    }
    if (at - first === (point < 0 ? 0 : 1)) return false;
    let spelling = digits > 0 ? SPELLING.nonzero : 0;
    let power = point < 0 ? 0 : point + 1 - at;
    if (point >= 0) spelling |= SPELLING.notPlainInteger | (point === first ? SPELLING.leadingDot : 0);
    const letter = code | 32;
    if (at + 1 < length && (letter === 101 || letter === 100)) {
      spelling |= SPELLING.notPlainInteger | (letter === 100 ? SPELLING.fortranExponent : 0);
      code = text.charCodeAt(++at);
      const down = isMinus(code);
      if (down || code === 43) at++;
      const exponentStart = at;
      let exponent = 0;
      for (; at < length && (code = text.charCodeAt(at)) >= 48 && code <= 57; at++) {
        exponent = exponent * 10 + (code - 48);
      }
      if (at === exponentStart) return false;
      power += down ? -exponent : exponent;
    }
    if (at < length && !endsToken(code)) return false;
    let size: number;
    if (digits < EXACT_DIGITS && power >= -22 && power <= 22) {
      size = power < 0 ? digits / POWERS_OF_TEN[-power] : digits * POWERS_OF_TEN[power];
    } else {
      size = Number(text.slice(first, at));
      if (Number.isNaN(size)) size = Number(plainNumber(text.slice(first, at)));
    }
    this.value = negative ? 0 - size : size;
    this.spelling = spelling;
    this.end = at;
    return true;
  }
}

export function tokenAt(text: string, offset: number): Token {
  const scanner = new Scanner(text, offset);
  scanner.next();
  return scanner.token();
}

export function spanAt(text: string, offset: number): Span {
  const { start, end } = tokenAt(text, offset);
  return { start, end };
}

/** Up to `most` numbers and words from the offset to the line's comment or end. */
export function tokensOfLine(text: string, offset: number, most: number): Token[] {
  const tokens: Token[] = [];
  const scanner = new Scanner(text, offset);
  while (tokens.length < most && (scanner.next() === 'number' || scanner.kind === 'word')) {
    tokens.push(scanner.token());
  }
  return tokens;
}

function isLineBreak(code: number): boolean {
  return code === 10 || code === 13;
}

export function lineStart(text: string, offset: number): number {
  while (offset > 0 && !isLineBreak(text.charCodeAt(offset - 1))) offset--;
  return offset;
}

/** Whether only spaces come before the offset on its line. */
export function startsLine(text: string, offset: number): boolean {
  while (offset > 0 && isSpace(text.charCodeAt(offset - 1))) offset--;
  return offset === 0 || isLineBreak(text.charCodeAt(offset - 1));
}

export function lineEnd(text: string, offset: number): number {
  while (offset < text.length && !isLineBreak(text.charCodeAt(offset))) offset++;
  return offset;
}

export function nextLineStart(text: string, offset: number): number {
  const end = lineEnd(text, offset);
  return Math.min(text.length, end + (text.startsWith('\r\n', end) ? 2 : 1));
}

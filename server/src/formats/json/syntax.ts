import { createScanner, type JSONScanner } from 'jsonc-parser';
import { diagnostic, Fault, fault, guess, insert, quoted } from '../../modeling/fault';
import { MODEL_LIMITS } from '../../modeling/limits';
import { LIMIT_CODE, type Diagnostic, type Fix } from '../../problem/diagnostic';
import type { Span } from '../../problem/text';
import { explainKey, explainValue, SCAN_ERRORS } from './syntax-errors';

export interface JsonString extends Span {
  readonly kind: 'string';
  readonly value: string;
}

export interface Member {
  readonly key: JsonString;
  readonly value: Json;
}

export interface JsonObject extends Span {
  readonly kind: 'object';
  /** The first member of each key, in the file's order. */
  readonly members: ReadonlyMap<string, Member>;
}

export interface JsonArray extends Span {
  readonly kind: 'array';
  /** A number is held as the offset of its literal: a large matrix would not fit as nodes. */
  readonly items: readonly (Json | number)[];
}

/** A number is its span alone, so that it can be read exactly. `keyword` is true, false or null. */
export type Json = JsonObject | JsonArray | JsonString | (Span & { readonly kind: 'number' | 'keyword' });

export function numberEnd(text: string, start: number): number {
  for (let end = start; ; end++) {
    const code = text.charCodeAt(end);
    if (!((code >= 45 && code <= 57 && code !== 47) || code === 43 || code === 69 || code === 101))
      return end;
  }
}

export function nodeOf(text: string, item: Json | number): Json {
  return typeof item === 'number' ? { kind: 'number', start: item, end: numberEnd(text, item) } : item;
}

export function memberSpan({ key, value }: Member): Span {
  return { start: key.start, end: value.end };
}

/** Text with this many errors is not JSON at all, and the rest of it is not read. */
const MOST_ERRORS = 1000;

const NUMBER = String.raw`-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?`;
const WHOLE_NUMBER = new RegExp(`^${NUMBER}$`);
const LISTED_NUMBER = new RegExp(`${NUMBER},[ \t\r\n]*`, 'y');
/** Such as an entry of a sparse matrix. */
const TRIPLE = new RegExp(`\\[(${NUMBER}, ?)(${NUMBER}, ?)${NUMBER}\\]`, 'y');
const BLANKS = /[ \t\r\n]*/y;
/** Whatever stands where a number or keyword should, so that `1/3` or `'text'` draws one error. */
const WORD = /'[^'\r\n]{0,1000}'|(?:[^ \t\r\n,:[\]{}"/]+|\/(?![/*])){1,100}/y;

export function isJsonNumber(text: string): boolean {
  return WHOLE_NUMBER.test(text);
}

/** jsonc-parser's scanner reads strings and comments. Its own parser has no limit on depth, and a node per number. */
class JsonParser {
  readonly diagnostics: Diagnostic[] = [];
  private readonly scanner: JSONScanner;
  private at: number;
  private errors = 0;
  /** One slip often trips the parser again at the next token, and that is not worth a second message. */
  private quietUntil = -1;

  constructor(private readonly text: string) {
    this.scanner = createScanner(text);
    this.at = text[0] === '\ufeff' ? 1 : 0;
  }

  document(): Json {
    if (this.peek() === '') throw fault('syntax-error', this.here(), 'The file holds no JSON: it is empty');
    const root = this.value(0);
    if (this.peek() !== '') this.error(this.here(), 'The outermost bracket is closed, but the file goes on');
    return root;
  }

  private error(span: Span, message: string, fix?: Fix): void {
    if (span.start > this.quietUntil)
      this.diagnostics.push(diagnostic('error', 'syntax-error', span, message, fix && [fix]));
    if (++this.errors === MOST_ERRORS)
      throw fault('syntax-error', span, 'Too many errors: the rest of the file is not read');
  }

  private here(): Span {
    const start = Math.max(0, Math.min(this.at, this.text.length - 1));
    return { start, end: Math.min(start + 1, this.text.length) };
  }

  /** The first character of the next token, which is empty at the end. */
  private peek(): string {
    const { text } = this;
    for (;;) {
      BLANKS.lastIndex = this.at;
      if (text.charCodeAt(this.at) <= 32 && BLANKS.test(text)) this.at = BLANKS.lastIndex;
      const next = text.charAt(this.at);
      if (next !== '/' || (text[this.at + 1] !== '/' && text[this.at + 1] !== '*')) return next;
      this.scan();
    }
  }

  private scan(): JsonString {
    const { scanner, at: start } = this;
    scanner.setPosition(start);
    scanner.scan();
    const end = (this.at = Math.min(scanner.getPosition(), this.text.length));
    const message = SCAN_ERRORS.get(scanner.getTokenError());
    if (message) {
      this.error({ start, end }, message);
      BLANKS.lastIndex = end;
      if (BLANKS.test(this.text)) this.quietUntil = BLANKS.lastIndex;
    }
    return { kind: 'string', start, end, value: scanner.getTokenValue() };
  }

  private value(depth: number): Json {
    const next = this.peek();
    if (next === '"') return this.scan();
    if (next !== '{' && next !== '[') return this.word('a value');
    if (depth < MODEL_LIMITS.jsonNesting)
      return next === '{' ? this.object(depth + 1) : this.array(depth + 1);
    throw fault(
      LIMIT_CODE,
      this.here(),
      `Brackets nest deeper than the limit of ${MODEL_LIMITS.jsonNesting} levels`,
    );
  }

  private word(expected: string): Json {
    const start = (WORD.lastIndex = this.at);
    const word = WORD.exec(this.text)?.[0] ?? '';
    const span = word === '' ? this.here() : { start, end: (this.at += word.length) };
    if (word === '') this.error(span, `Expected ${expected}`);
    else if (expected !== 'a value') this.error(span, ...explainKey(word, span));
    else if (isJsonNumber(word)) return { kind: 'number', ...span };
    else if (word === 'true' || word === 'false' || word === 'null') return { kind: 'keyword', ...span };
    else this.error(span, ...explainValue(word, span));
    this.peek();
    this.quietUntil = this.at;
    return { kind: 'keyword', ...span };
  }

  /** Reads the items of the bracket at hand, and gives its span. `item` says whether to go on. */
  private list(close: string, item: () => boolean): Span {
    const start = this.at++;
    for (let next = this.peek(); next !== close; next = this.peek()) {
      if (next === '' || (next === '}' && close === ']') || !item()) {
        this.error(this.here(), `A ${close} is missing before this`);
        this.quietUntil = this.at;
        return { start, end: this.at };
      }
      const end = this.at;
      next = this.peek();
      if (next === ',') {
        this.at++;
      } else if (next === ':' || (next === ']' && close === '}')) {
        this.error(this.here(), `Expected a comma or ${close}, not ${next}`);
        this.quietUntil = ++this.at;
      } else if (next !== '' && next !== '}' && next !== ']') {
        this.error(this.here(), 'A comma is missing before this', guess('Add the comma', insert(end, ',')));
      }
    }
    return { start, end: ++this.at };
  }

  private array(depth: number): JsonArray {
    const first = (TRIPLE.lastIndex = this.at) + 1;
    const triple = TRIPLE.exec(this.text);
    if (triple) {
      const second = first + triple[1].length;
      this.at = TRIPLE.lastIndex;
      return {
        kind: 'array',
        start: first - 1,
        end: this.at,
        items: [first, second, second + triple[2].length],
      };
    }
    const items: (Json | number)[] = [];
    const { start, end } = this.list(']', () => {
      for (
        LISTED_NUMBER.lastIndex = this.at;
        LISTED_NUMBER.test(this.text);
        this.at = LISTED_NUMBER.lastIndex
      ) {
        items.push(this.at);
      }
      if (this.peek() === ']' && items.length > 0) return true;
      const item = this.value(depth);
      // A key means that the array should have ended.
      if (item.kind === 'string' && this.text[this.at] === ':') {
        this.at = item.start;
        return false;
      }
      items.push(item.kind === 'number' ? item.start : item);
      return true;
    });
    return { kind: 'array', start, end, items };
  }

  private object(depth: number): JsonObject {
    const members = new Map<string, Member>();
    const { start, end } = this.list('}', () => {
      const next = this.peek();
      const key = next === '"' ? this.scan() : this.word('a key in double quotes');
      if (this.peek() === ':') {
        this.at++;
        const value = this.value(depth);
        if (key.kind === 'string') this.addMember(members, { key, value });
      } else if (next === '{' || next === '[') {
        this.value(depth);
      } else if (key.kind === 'string') {
        this.error(key, 'This key needs a colon and a value');
        this.quietUntil = this.at;
        if (/["[{\d-]/.test(this.peek())) this.value(depth);
      }
      return true;
    });
    return { kind: 'object', start, end, members };
  }

  private addMember(members: Map<string, Member>, member: Member): void {
    const { key } = member;
    const first = members.get(key.value)?.key;
    if (!first) return void members.set(key.value, member);
    const message = `The key ${quoted(key.value)} is repeated, and most programs would keep only the last: rename or remove one`;
    const related = [{ span: { start: first.start, end: first.end }, message: 'Its first use' }];
    this.diagnostics.push({ ...diagnostic('error', 'duplicate-entry', key, message), related });
  }
}

/** JSON with comments and trailing commas. After errors `root` holds what could be made out. */
export function parseJson(text: string): { root: Json | undefined; diagnostics: Diagnostic[] } {
  const parser = new JsonParser(text);
  try {
    return { root: parser.document(), diagnostics: parser.diagnostics };
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    return { root: undefined, diagnostics: [...parser.diagnostics, error.diagnostic] };
  }
}

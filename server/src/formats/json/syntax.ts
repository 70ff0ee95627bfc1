import { printParseErrorCode, visit } from 'jsonc-parser';
import { diagnostic, Fault, fault, quoted } from '../../modeling/fault';
import { MODEL_LIMITS } from '../../modeling/limits';
import { LIMIT_CODE, type Diagnostic } from '../../problem/diagnostic';
import type { Span } from '../../problem/text';
import { syntaxError } from './syntax-errors';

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

type Open = { start: number; end: number } & (
  { kind: 'object'; members: Map<string, Member> } | { kind: 'array'; items: (Json | number)[] }
);

/** Text with this many errors is not JSON at all, and the rest of it is not read. */
const MOST_ERRORS = 1000;

/** JSON with comments and trailing commas. After errors `root` holds what could be made out. */
export function parseJson(text: string): { root: Json | undefined; diagnostics: Diagnostic[] } {
  const diagnostics: Diagnostic[] = [];
  const open: Open[] = [];
  let root: Json | undefined;
  let key: JsonString | undefined;
  let [previousEnd, errors, errorEnd] = [0, 0, -1];

  const attach = (value: Json | number): void => {
    const parent = open[open.length - 1] as Open | undefined;
    if (parent?.kind === 'array') parent.items.push(value);
    else if (!parent) root = nodeOf(text, value);
    else if (key) addMember(parent.members, { key, value: nodeOf(text, value) }, diagnostics);
    key = undefined;
  };
  const begin = (node: Open): void => {
    attach(node);
    if (open.push(node) <= MODEL_LIMITS.jsonNesting) return;
    throw fault(
      LIMIT_CODE,
      node,
      `Brackets nest deeper than the limit of ${MODEL_LIMITS.jsonNesting} levels`,
    );
  };
  const end = (offset: number, length: number): void => {
    (open.pop() as Open).end = previousEnd = Math.min(offset + length, text.length);
  };
  try {
    visit(
      text,
      {
        onObjectBegin: (start) => begin({ kind: 'object', start, end: start + 1, members: new Map() }),
        onArrayBegin: (start) => begin({ kind: 'array', start, end: start + 1, items: [] }),
        onObjectEnd: end,
        onArrayEnd: end,
        onObjectProperty: (value, start, length) => {
          key = { kind: 'string', start, end: (previousEnd = start + length), value };
        },
        onLiteralValue: (value: unknown, start, length) => {
          const end = (previousEnd = start + length);
          if (typeof value === 'number') attach(start);
          else
            attach(
              typeof value === 'string'
                ? { kind: 'string', start, end, value }
                : { kind: 'keyword', start, end },
            );
        },
        onError: (code, offset, length) => {
          const kind = printParseErrorCode(code);
          const span = { start: Math.min(offset, text.length), end: Math.min(offset + length, text.length) };
          if (span.end === 1 && text[0] === '\ufeff') return;
          // One slip often trips the parser again at the very next token.
          const gap = errorEnd < 0 ? 'none' : text.slice(errorEnd, span.start);
          const follows = kind === 'InvalidSymbol' ? gap === '' : /^\s*$/.test(gap);
          errorEnd = span.end;
          if (!follows) diagnostics.push(syntaxError(text, kind, span, previousEnd, open[open.length - 1]));
          if (++errors === MOST_ERRORS)
            throw fault('syntax-error', span, 'Too many errors: the rest of the file is not read');
        },
      },
      { allowTrailingComma: true },
    );
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    return { root: undefined, diagnostics: [...diagnostics, error.diagnostic] };
  }
  return { root, diagnostics };
}

function addMember(members: Map<string, Member>, member: Member, diagnostics: Diagnostic[]): void {
  const { key } = member;
  const first = members.get(key.value)?.key;
  if (!first) return void members.set(key.value, member);
  const message = `The key ${quoted(key.value)} is repeated, and most programs would keep only the last: rename or remove one`;
  const related = [{ span: { start: first.start, end: first.end }, message: 'Its first use' }];
  diagnostics.push({ ...diagnostic('error', 'duplicate-entry', key, message), related });
}

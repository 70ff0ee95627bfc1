import { fault, quoted } from '../../modeling/fault';
import { requireWithin } from '../../modeling/limits';
import { isZero, parseDecimal, type Rational } from '../../problem/rational';
import type { Span } from '../../problem/text';
import { describeJson, opening } from '../json/findings';
import { nodeOf, type Json, type JsonObject, type JsonString } from '../json/syntax';

/** A number of the file, exactly as it is written there. */
export interface Literal extends Span {
  readonly value: Rational;
}

/** Takes typed values out of the JSON tree, and throws a `Fault` at whatever is of another type. */
export class Fields {
  private readonly known = new Map<string, Rational>();

  constructor(readonly text: string) {}

  member(parent: JsonObject, key: string): Json {
    const member = parent.members.get(key);
    if (member) return member.value;
    throw fault('invalid-field', opening(parent), `This object needs the key "${key}"`);
  }

  asObject(node: Json): JsonObject {
    return node.kind === 'object' ? node : this.refuse(node, 'an object');
  }

  asString(node: Json): JsonString {
    return node.kind === 'string' ? node : this.refuse(node, 'a string');
  }

  asNumber(node: Json): Literal {
    if (node.kind !== 'number') return this.refuse(node, 'a number');
    const { start, end } = node;
    const literal = this.text.slice(start, end);
    requireWithin('numberLength', literal.length, 'characters in one number');
    const value = this.known.get(literal) ?? parseDecimal(literal);
    const double = Number(literal);
    if (!value || !Number.isFinite(double) || (double === 0 && !isZero(value))) {
      throw fault('number-out-of-range', opening(node), `${quoted(literal)} is past the range of doubles`);
    }
    this.known.set(literal, value);
    return { start, end, value };
  }

  object(parent: JsonObject, key: string): JsonObject {
    return this.asObject(this.member(parent, key));
  }

  string(parent: JsonObject, key: string): JsonString {
    return this.asString(this.member(parent, key));
  }

  number(parent: JsonObject, key: string): Literal {
    return this.asNumber(this.member(parent, key));
  }

  /** A whole number from 1 on. */
  count(parent: JsonObject, key: string): Span & { readonly value: number } {
    const { start, end, value } = this.number(parent, key);
    if (value.d === 1n && value.s * value.n >= 1n) return { start, end, value: Number(value.n) };
    throw fault('invalid-field', { start, end }, `"${key}" must be a whole number from 1 on`);
  }

  list(parent: JsonObject, key: string): Json[] {
    const node = this.member(parent, key);
    return node.kind === 'array'
      ? node.items.map((item) => nodeOf(this.text, item))
      : this.refuse(node, 'an array');
  }

  private refuse(node: Json, expected: string): never {
    throw fault('invalid-field', opening(node), `Expected ${expected}, not ${describeJson(this.text, node)}`);
  }
}

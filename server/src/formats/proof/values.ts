import type { Node } from 'jsonc-parser';
import { LIMIT_CODE } from '../../problem/diagnostic';
import { parseDecimal, rational, type Rational } from '../../problem/rational';

/** Reducing a fraction takes time quadratic in its length. */
const MAX_DIGITS = 20_000;

/** Ends the reading at the first fault. */
export class ProofFault extends Error {
  constructor(
    readonly node: Pick<Node, 'offset' | 'length'>,
    message: string,
    readonly code = 'invalid-proof',
  ) {
    super(message);
  }
}

export function itemsOf(node: Node, what: string): Node[] {
  if (node.type === 'array') return node.children ?? [];
  throw new ProofFault(node, `${what} must be an array`);
}

export function membersOf(node: Node, what: string): Map<string, Node> {
  if (node.type !== 'object') throw new ProofFault(node, `${what} must be an object`);
  const members = new Map<string, Node>();
  for (const [key, value] of (node.children ?? []).map((property) => property.children ?? [])) {
    if (members.has(key.value)) throw new ProofFault(key, `${what} has "${key.value}" twice`);
    members.set(key.value, value);
  }
  return members;
}

export function memberOf(node: Node, what: string, key: string): Node {
  const member = membersOf(node, what).get(key);
  if (member) return member;
  throw new ProofFault({ offset: node.offset, length: 1 }, `${what} needs "${key}"`);
}

/** An index that the file counts from 1, counted from 0. */
export function indexOf(node: Node, count: number, what: string): number {
  if (Number.isInteger(node.value) && node.value >= 1 && node.value <= count) return node.value - 1;
  throw new ProofFault(node, `${what} must be a whole number from 1 to ${count}`, 'dimension-mismatch');
}

/** "-1/2", a decimal in a string, or a bare integer that a double holds exactly. */
export function rationalOf(node: Node): Rational {
  if (Number.isSafeInteger(node.value)) return rational(node.value);
  const text: string = node.type === 'string' ? node.value.trim() : '';
  if (text.length > MAX_DIGITS) {
    throw new ProofFault(node, `This number is past the limit of ${MAX_DIGITS} characters`, LIMIT_CODE);
  }
  const fraction = /^([+-]?\d+)\/(\d+)$/.exec(text);
  if (fraction && BigInt(fraction[2]) === 0n) throw new ProofFault(node, 'This fraction divides by zero');
  const value = fraction ? rational(BigInt(fraction[1]), BigInt(fraction[2])) : parseDecimal(text);
  if (value) return value;
  throw new ProofFault(node, 'A proof\'s numbers are exact rationals in strings, such as "3" or "-1/2"');
}

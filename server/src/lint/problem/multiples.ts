import { mix } from '../../formats/sdpa/repeats';
import { membersOf, sizeOf, type Family } from './family';

/** What reading two decimals and dividing them can lose. */
const ROUNDING = 4 * Number.EPSILON;
const MOST_TRIES = 8;

export function nearlyEqual(a: number, b: number): boolean {
  return Math.abs(a - b) <= ROUNDING * Math.min(Math.abs(a), Math.abs(b));
}

/** Vectors that are multiples of one another, in ascending order. */
export interface Multiples {
  readonly vectors: number[];
  /** Each one's value at their first position. */
  readonly scales: number[];
  /** False where they may be multiples only to within rounding. */
  exact: boolean;
}

function comparePositions({ keys }: Family, k: number, l: number): number {
  for (let n = 0; n < keys.length; n++) if (keys[n][k] !== keys[n][l]) return keys[n][k] - keys[n][l];
  return 0;
}

const single = new Float32Array(1);
const singleBits = new Int32Array(single.buffer);

/** The same for any order of the entries and, but for a rare rounding, for any multiple. */
function hashOf(family: Family, v: number): number {
  const { starts, members, keys, value } = family;
  let first = members[starts[v]];
  for (let at = starts[v] + 1; at < starts[v + 1]; at++) {
    if (comparePositions(family, members[at], first) < 0) first = members[at];
  }
  let sum = 0;
  for (let at = starts[v]; at < starts[v + 1]; at++) {
    const k = members[at];
    single[0] = value[k] / value[first];
    let hash = mix(1, singleBits[0]);
    for (let n = 0; n < keys.length; n++) hash = mix(hash, keys[n][k]);
    sum = (sum + hash) | 0;
  }
  return sum;
}

function inOrder(family: Family, v: number): Int32Array {
  const members = membersOf(family, v);
  return members.length > 1 ? members.sort((k, l) => comparePositions(family, k, l)) : members;
}

function join(family: Family, group: Multiples | undefined, first: number, later: number): Multiples | null {
  const { value } = family;
  const [a, b] = [inOrder(family, first), inOrder(family, later)];
  if (a.length !== b.length) return null;
  const [p, q] = [value[a[0]], value[b[0]]];
  let exact = true;
  for (let n = 0; n < a.length; n++) {
    const [x, y] = [value[a[n]], value[b[n]]];
    if (comparePositions(family, a[n], b[n]) !== 0 || x / p === 0 || !nearlyEqual(x / p, y / q)) return null;
    const isWhole = [x, y, p, q, x * q].every(Number.isSafeInteger);
    exact &&= n === 0 || ((Math.abs(x) === Math.abs(y) || isWhole) && x * q === y * p);
  }
  group ??= { vectors: [first], scales: [p], exact };
  group.vectors.push(later);
  group.scales.push(q);
  group.exact &&= exact;
  return group;
}

/** Finds them by hashing, in time linear in the entries. */
export function findMultiples(family: Family, isCandidate: (v: number) => boolean): Multiples[] {
  const candidates: number[] = [];
  for (let v = 0; v < family.count; v++) if (sizeOf(family, v) > 0 && isCandidate(v)) candidates.push(v);
  if (candidates.length < 2) return [];
  const mask = 2 ** Math.ceil(Math.log2(2 * candidates.length)) - 1;
  const slots = new Int32Array(mask + 1).fill(-1);
  const hashes = new Int32Array(mask + 1);
  const groups = new Map<number, Multiples>();
  for (const v of candidates) {
    const hash = hashOf(family, v);
    let slot = hash & mask;
    // Vectors that agree to seven digits but no further share a hash. A few tries keep this linear.
    for (let tries = 0; slots[slot] >= 0; slot = (slot + 1) & mask) {
      if (hashes[slot] !== hash) continue;
      const group = join(family, groups.get(slots[slot]), slots[slot], v);
      if (group) {
        groups.set(slots[slot], group);
        break;
      }
      if (++tries === MOST_TRIES) break;
    }
    if (slots[slot] < 0) [slots[slot], hashes[slot]] = [v, hash];
  }
  return [...groups.values()];
}

import { mix } from '../../formats/sdpa/repeats';
import { sizeOf, type Family } from './family';

/** What reading two decimals and dividing them can lose. */
const ROUNDING = 4 * Number.EPSILON;
/** Vectors that agree to seven digits but no further share a hash. Giving up keeps the search linear. */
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
  readonly exact: boolean;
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

function sortMembers(family: Family, v: number): void {
  const { starts, members } = family;
  for (let at = starts[v] + 1; at < starts[v + 1]; at++) {
    if (comparePositions(family, members[at - 1], members[at]) < 0) continue;
    members.subarray(starts[v], starts[v + 1]).sort((k, l) => comparePositions(family, k, l));
    return;
  }
}

function compare(family: Family, first: number, later: number): 'different' | 'near' | 'exact' {
  const { starts, members, value } = family;
  const size = sizeOf(family, first);
  if (size !== sizeOf(family, later)) return 'different';
  sortMembers(family, first);
  sortMembers(family, later);
  const p = value[members[starts[first]]];
  const q = value[members[starts[later]]];
  let exact = true;
  for (let n = 0; n < size; n++) {
    const k = members[starts[first] + n];
    const l = members[starts[later] + n];
    const x = value[k];
    const y = value[l];
    if (comparePositions(family, k, l) !== 0 || x / p === 0 || !nearlyEqual(x / p, y / q)) return 'different';
    if (n === 0 || (p === q && x === y) || (p === -q && x === -y)) continue;
    exact &&= x * q === y * p && [x, y, p, q, x * q].every(Number.isSafeInteger);
  }
  return exact ? 'exact' : 'near';
}

/** Finds them by hashing, in time linear in the entries. */
export function forEachMultiples(
  family: Family,
  isCandidate: (v: number) => boolean,
  visit: (group: Multiples) => void,
): void {
  const { count, starts, members, value } = family;
  const mask = 2 ** Math.ceil(Math.log2(1.5 * Math.min(count, members.length) + 1)) - 1;
  // Pairs of a vector counted from 1 and its hash, so that a probe touches one cache line.
  const slots = new Int32Array(2 * mask + 2);
  // A group's first vector points to its last, and each other to the one before, down to 0.
  const link = new Int32Array(count);
  const isNear = new Uint8Array(count);
  const firsts: number[] = [];
  for (let v = 0; v < count; v++) {
    if (sizeOf(family, v) === 0 || !isCandidate(v)) continue;
    const hash = hashOf(family, v);
    for (let slot = hash & mask, tries = 0; tries < MOST_TRIES; slot = (slot + 1) & mask) {
      const first = slots[2 * slot] - 1;
      if (first < 0) {
        slots[2 * slot] = v + 1;
        slots[2 * slot + 1] = hash;
        break;
      }
      if (slots[2 * slot + 1] !== hash) continue;
      const match = compare(family, first, v);
      tries++;
      if (match === 'different') continue;
      if (match === 'near') isNear[first] = 1;
      if (link[first] === 0) firsts.push(first);
      link[v] = link[first];
      link[first] = v;
      break;
    }
  }
  for (const first of firsts) {
    const vectors: number[] = [];
    for (let v = link[first]; v > 0; v = link[v]) vectors.push(v);
    vectors.push(first);
    vectors.reverse();
    visit({ vectors, scales: vectors.map((v) => value[members[starts[v]]]), exact: !isNear[first] });
  }
}

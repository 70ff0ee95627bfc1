import { blockOffsets } from '../linalg/positions';
import type { Block, Problem, Side } from '../problem/problem';
import { SIDES } from './derived';

/** Doubles have been seen to show a clear and false optimum behind four steps, and never behind two. */
const LONG_CHAIN = 3;
/** Each round is a pass over the entries, so a longer chain is not followed to its end. */
const MOST_ROUNDS = 200;

const [POSITIVE, NEGATIVE, MIXED] = [1, 2, 3];

function signBit(value: number): number {
  return value > 0 ? POSITIVE : NEGATIVE;
}

/** A round of facial reduction by signs alone, which tells whether it has emptied any row. Rows count through all blocks. */
type Round = () => boolean;

/** ⟨F_i, Y⟩ = 0 empties rows of Y once what is left of F_i is diagonal, with one sign. */
function dualRound(problem: Problem, isEmpty: Uint8Array): Round {
  const { matrix, block, row, column, value } = problem.entries;
  const offsets = blockOffsets(problem);
  const isSigned = problem.blocks.map(({ cone }) => cone === 'psd' || cone === 'nonnegative');
  return () => {
    const signs = new Uint8Array(problem.cost.length + 1).fill(MIXED);
    for (let i = 0; i < problem.cost.length; i++) if (problem.cost[i] === 0) signs[i + 1] = 0;
    const diagonal: number[] = [];
    for (let k = 0; k < value.length; k++) {
      const first = offsets[block[k]];
      if (signs[matrix[k]] === MIXED || isEmpty[first + row[k]] || isEmpty[first + column[k]]) continue;
      signs[matrix[k]] |= row[k] === column[k] && isSigned[block[k]] ? signBit(value[k]) : MIXED;
      if (signs[matrix[k]] !== MIXED) diagonal.push(k);
    }
    const forced = diagonal.filter((k) => signs[matrix[k]] !== MIXED);
    for (const k of forced) isEmpty[offsets[block[k]] + row[k]] = 1;
    return forced.length > 0;
  };
}

/** A zero on the diagonal of Z empties its row, and an entry there with a single term makes that x_i zero. */
function primalRound(problem: Problem, isEmpty: Uint8Array): Round {
  const { matrix, block, row, column, value } = problem.entries;
  const offsets = blockOffsets(problem);
  const cones = problem.blocks.flatMap(({ cone, size }) => new Array<typeof cone>(size).fill(cone));
  const isZero = new Uint8Array(problem.cost.length + 1);
  const diagonal: number[] = [];
  for (let k = 0; k < value.length; k++) if (row[k] === column[k]) diagonal.push(k);
  /** The entries that are left at each position that passes the test, by its row and column through all blocks. */
  const termsAt = (
    among: Iterable<number>,
    test: (i: number, j: number) => boolean,
  ): Map<number, number[]> => {
    const terms = new Map<number, number[]>();
    for (const k of among) {
      const i = offsets[block[k]] + row[k];
      const j = offsets[block[k]] + column[k];
      if (isZero[matrix[k]] || !test(i, j)) continue;
      const at = i * cones.length + j;
      if (!terms.get(at)?.push(k)) terms.set(at, [k]);
    }
    return terms;
  };
  const vanish = (terms: number[]): void => terms.forEach((k) => (isZero[matrix[k]] = Number(matrix[k] > 0)));
  return () => {
    const signs = new Uint8Array(isZero.length);
    const used = new Set<number>();
    // An equality among the diagonal entries of a matrix variable may make them all zero.
    if (cones.includes('zero')) {
      for (const [k, ...more] of termsAt(diagonal, (i) => cones[i] === 'psd').values())
        if (more.length === 0 && matrix[k] > 0 && value[k] > 0) signs[matrix[k]] = POSITIVE;
      for (const terms of termsAt(diagonal, (i) => cones[i] === 'zero').values()) {
        const sum = terms.reduce((all, k) => all | (signs[matrix[k]] ? signBit(value[k]) : MIXED), 0);
        if (sum !== MIXED) vanish(terms);
      }
    }
    for (const k of diagonal) if (!isZero[matrix[k]]) used.add(offsets[block[k]] + row[k]);
    const forced = [...cones.keys()].filter((i) => cones[i] === 'psd' && !isEmpty[i] && !used.has(i));
    if (forced.length === 0) return false;
    for (const i of forced) isEmpty[i] = 1;
    for (const terms of termsAt(value.keys(), (i, j) => isEmpty[i] + isEmpty[j] > 0).values())
      if (terms.length === 1) vanish(terms);
    return true;
  };
}

/** The rows that a side's matrix must leave empty, if it takes a long chain of rounds to find them. */
function emptyRows(problem: Problem, side: Side, mostRounds: number): Uint8Array | null {
  const isEmpty = new Uint8Array(problem.blocks.reduce((rows, { size }) => rows + size, 0));
  const round = (side === 'primal' ? primalRound : dualRound)(problem, isEmpty);
  let rounds = 0;
  while (rounds < mostRounds && round()) rounds++;
  return rounds >= LONG_CHAIN ? isEmpty : null;
}

/**
 * Whether the signs of the data show a long chain of facial reductions on either side, as sums of squares and
 * moment relaxations often have. It takes a few passes over the entries, so it serves at any size.
 */
export function hasLongChain(problem: Problem): boolean {
  return SIDES.some((side) => emptyRows(problem, side, LONG_CHAIN));
}

/**
 * For a side with a long chain, a problem for doubles in which it has the same points without the empty rows.
 * The entries of those rows do not matter to the dual, and are equalities to the primal.
 */
export function sieved(problem: Problem, side: Side): Problem | null {
  const isEmpty = emptyRows(problem, side, MOST_ROUNDS);
  if (!isEmpty) return null;
  const offsets = blockOffsets(problem);
  const blocks: Block[] = [];
  const [blockOf, rowOf] = [new Int32Array(problem.blocks.length), new Int32Array(isEmpty.length)];
  problem.blocks.forEach(({ cone }, b) => {
    let size = 0;
    for (let i = offsets[b]; i < offsets[b + 1]; i++) if (!isEmpty[i]) rowOf[i] = size++;
    if (size > 0) blockOf[b] = blocks.push({ cone, size }) - 1;
  });
  const { matrix, block, row, column, value } = problem.entries;
  const equalities = new Map<number, number>();
  const places: (readonly [entry: number, block: number, row: number, column: number])[] = [];
  block.forEach((b, k) => {
    const [i, j] = [offsets[b] + row[k], offsets[b] + column[k]];
    if (!isEmpty[i] && !isEmpty[j]) places.push([k, blockOf[b], rowOf[i], rowOf[j]]);
    else if (side === 'primal') {
      const equality = equalities.get(i * isEmpty.length + j) ?? equalities.size;
      equalities.set(i * isEmpty.length + j, equality);
      places.push([k, blocks.length, equality, equality]);
    }
  });
  if (equalities.size > 0) blocks.push({ cone: 'zero', size: equalities.size });
  const entries = {
    matrix: Int32Array.from(places, ([k]) => matrix[k]),
    block: Int32Array.from(places, (place) => place[1]),
    row: Int32Array.from(places, (place) => place[2]),
    column: Int32Array.from(places, (place) => place[3]),
    value: Float64Array.from(places, ([k]) => value[k]),
  };
  return { ...problem, blocks, entries, exact: () => null };
}

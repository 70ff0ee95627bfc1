import { blockOffsets } from '../linalg/positions';
import type { Problem } from '../problem/problem';

/** Doubles have been seen to show a clear and false optimum behind four steps, and never behind two. */
const LONG_CHAIN = 3;

const [POSITIVE, NEGATIVE, MIXED] = [1, 2, 3];

function signBit(value: number): number {
  return value > 0 ? POSITIVE : NEGATIVE;
}

/** A round of facial reduction by signs alone, which tells whether it has emptied any row. */
type Round = () => boolean;

/** ⟨F_i, Y⟩ = 0 empties rows of Y once what is left of F_i is diagonal, with one sign. */
function dualRound(problem: Problem): Round {
  const { matrix, block, row, column, value } = problem.entries;
  const offsets = blockOffsets(problem);
  const isSigned = problem.blocks.map(({ cone }) => cone === 'psd' || cone === 'nonnegative');
  const isEmpty = new Uint8Array(offsets[problem.blocks.length]);
  return () => {
    const signs = Uint8Array.from([1, ...problem.cost], (cost) => (cost === 0 ? 0 : MIXED));
    const diagonal: number[] = [];
    for (let k = 0; k < value.length; k++) {
      const first = offsets[block[k]];
      if (signs[matrix[k]] === MIXED || isEmpty[first + row[k]] || isEmpty[first + column[k]]) continue;
      signs[matrix[k]] |= row[k] === column[k] && isSigned[block[k]] ? signBit(value[k]) : MIXED;
      diagonal.push(k);
    }
    const forced = diagonal.filter((k) => signs[matrix[k]] !== MIXED);
    for (const k of forced) isEmpty[offsets[block[k]] + row[k]] = 1;
    return forced.length > 0;
  };
}

/** A zero on the diagonal of Z empties its row, and an entry there with a single term makes that x_i zero. */
function primalRound(problem: Problem): Round {
  const { matrix, block, row, column, value } = problem.entries;
  const offsets = blockOffsets(problem);
  const cones = problem.blocks.flatMap(({ cone, size }) => new Array<typeof cone>(size).fill(cone));
  const isEmpty = new Uint8Array(cones.length);
  const isZero = new Uint8Array(problem.cost.length + 1);
  /** The entries that are left at each position that passes the test, by its row and column through all blocks. */
  const termsAt = (test: (i: number, j: number) => boolean): Map<number, number[]> => {
    const terms = new Map<number, number[]>();
    for (let k = 0; k < value.length; k++) {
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
      for (const [k, ...more] of termsAt((i, j) => i === j && cones[i] === 'psd').values())
        if (more.length === 0 && matrix[k] > 0 && value[k] > 0) signs[matrix[k]] = POSITIVE;
      for (const terms of termsAt((i) => cones[i] === 'zero').values()) {
        const sum = terms.reduce((all, k) => all | (signs[matrix[k]] ? signBit(value[k]) : MIXED), 0);
        if (sum !== MIXED) vanish(terms);
      }
    }
    for (let k = 0; k < value.length; k++)
      if (row[k] === column[k] && !isZero[matrix[k]]) used.add(offsets[block[k]] + row[k]);
    const forced = [...cones.keys()].filter((i) => cones[i] === 'psd' && !isEmpty[i] && !used.has(i));
    if (forced.length === 0) return false;
    for (const i of forced) isEmpty[i] = 1;
    for (const terms of termsAt((i, j) => isEmpty[i] + isEmpty[j] > 0).values())
      if (terms.length === 1) vanish(terms);
    return true;
  };
}

/**
 * Whether the signs of the data show a long chain of facial reductions on either side, as sums of squares and
 * moment relaxations often have. It takes a few passes over the entries, so it serves at any size.
 */
export function hasLongChain(problem: Problem): boolean {
  return [dualRound(problem), primalRound(problem)].some((round) =>
    Array.from({ length: LONG_CHAIN }).every(round),
  );
}

import { blockOffsets, positionsOf } from '../../linalg/positions';
import { zeroBlocks } from '../../problem/evaluate';
import type { Block, ConicData } from '../../problem/problem';
import { EntryList, type Reduction } from './reduction';

/** Dualising brings free variables to eliminate, so it has to shrink the order by a margin. */
const WORTHWHILE = 0.9;

function placesIn({ cone, size }: Block): number {
  return cone === 'psd' ? (size * (size + 1)) / 2 : size;
}

/** For each x_i, the entry by which a place of Z is that variable alone, or −1. A cone is taken whole or not at all. */
function findHomes(data: ConicData): Int32Array {
  const { matrix, block } = data.entries;
  const { count, of, witness } = positionsOf(data);
  const [none, several] = [-1, -2];
  const sole = new Int32Array(count).fill(none);
  for (let k = 0; k < matrix.length; k++) if (matrix[k] > 0) sole[of[k]] = sole[of[k]] === none ? k : several;
  const homes = new Int32Array(data.cost.length).fill(-1);
  const claim = (from: number, to: number): void => {
    let p = from;
    for (; p < to && sole[p] >= 0 && homes[matrix[sole[p]] - 1] < 0; p++)
      homes[matrix[sole[p]] - 1] = sole[p];
    if (p < to) for (let q = from; q < p; q++) homes[matrix[sole[q]] - 1] = -1;
  };
  const first = new Int32Array(data.blocks.length + 1);
  for (let p = 0; p < count; p++) first[block[witness[p]] + 1]++;
  for (let b = 0; b < data.blocks.length; b++) first[b + 1] += first[b];
  // Whole cones choose before single rows, since they bring the most.
  data.blocks.forEach((cone, b) => {
    const whole = cone.cone === 'psd' || cone.cone === 'second-order';
    if (whole && first[b + 1] - first[b] === placesIn(cone)) claim(first[b], first[b + 1]);
  });
  data.blocks.forEach(({ cone }, b) => {
    for (let p = first[b]; cone === 'nonnegative' && p < first[b + 1]; p++) claim(p, p + 1);
  });
  return homes;
}

/**
 * Swaps the sides where that shrinks the Schur complement, as for a matrix variable under few equalities.
 * The old Z is the new Y. A variable with a home in Z is read from there, and the others stay free.
 * Every other place q of Z gives one equality, Σ x_i F_i[q] − Z[q] = F₀[q], and so one new variable.
 */
export function dualise(data: ConicData): Reduction | null {
  const { cost, blocks } = data;
  const places = (equalities: boolean): number =>
    blocks.reduce((sum, block) => sum + ((block.cone === 'zero') === equalities ? placesIn(block) : 0), 0);
  const order = cost.length - places(true);
  if (order <= 0 || places(false) - order >= WORTHWHILE * order) return null;
  const homes = findHomes(data);
  if (homes.every((home) => home < 0)) return null;

  const { matrix, block, row, column, value } = data.entries;
  const { count, of } = positionsOf(data);
  const offsets = blockOffsets({ blocks: blocks.map((each) => ({ ...each, size: placesIn(each) })) });
  const placeOf = (b: number, i: number, j: number): number =>
    offsets[b] + (blocks[b].cone === 'psd' ? (j * (j + 1)) / 2 + i : i);
  const indexOf = (b: number, i: number, j: number): number =>
    blocks[b].cone === 'psd' ? i * blocks[b].size + j : i;
  const equality = new Int32Array(offsets[blocks.length]);
  const free: number[] = [];
  for (let i = 0; i < homes.length; i++) {
    const k = homes[i];
    if (k < 0) free.push(i);
    else equality[placeOf(block[k], row[k], column[k])] = -1;
  }
  const constants = new Float64Array(count);
  for (let k = 0; k < matrix.length; k++) if (matrix[k] === 0) constants[of[k]] = value[k];

  const entries = new EntryList(matrix.length + cost.length);
  const sources: [block: number, index: number, weight: number][] = [];
  blocks.forEach(({ cone, size }, b) => {
    for (let j = 0, place = offsets[b]; j < size; j++) {
      for (let i = cone === 'psd' ? 0 : j; i <= j; i++, place++) {
        if (equality[place] < 0) continue;
        const weight = i === j ? 1 : 2;
        equality[place] = sources.push([b, indexOf(b, i, j), weight]) - 1;
        if (cone !== 'zero') entries.push(sources.length, b, i, j, -1 / weight);
      }
    }
  });
  const freeRow = new Map(free.map((i, place) => [i, place]));
  /** Adds coefficient · x_i to ⟨F_target, Y⟩, and returns the constant that this leaves out. */
  const addTerm = (target: number, i: number, coefficient: number): number => {
    const k = homes[i];
    const place = freeRow.get(i) ?? 0;
    if (k < 0) entries.push(target, blocks.length, place, place, coefficient);
    else
      entries.push(
        target,
        block[k],
        row[k],
        column[k],
        coefficient / (value[k] * (row[k] === column[k] ? 1 : 2)),
      );
    return k < 0 ? 0 : (coefficient * constants[of[k]]) / value[k];
  };
  for (let i = 0; i < cost.length; i++) if (cost[i] !== 0) addTerm(0, i, -cost[i]);
  const right = new Float64Array(sources.length);
  const sizes = new Float64Array(sources.length);
  for (let k = 0; k < matrix.length; k++) {
    const q = equality[placeOf(block[k], row[k], column[k])];
    if (q < 0) continue;
    const term = matrix[k] === 0 ? value[k] : -addTerm(q + 1, matrix[k] - 1, value[k]);
    right[q] += term;
    sizes[q] += Math.abs(term);
  }

  const newBlocks: Block[] = blocks.map((each) => (each.cone === 'zero' ? { cone: 'zero', size: 0 } : each));
  newBlocks.push({ cone: 'zero', size: free.length });
  return {
    data: {
      cost: right.map((sum, q) => (Math.abs(sum) > 8 * Number.EPSILON * sizes[q] ? sum : 0)),
      blocks: newBlocks,
      entries: entries.finish(),
    },
    swapped: true,
    restore(solution, constant) {
      const orZeros = (from: Float64Array[]): Float64Array[] =>
        blocks.map(({ cone, size }, b) => (cone === 'zero' ? new Float64Array(size) : from[b]));
      const [Z, Y] = [orZeros(solution.Y), orZeros(solution.Z)];
      sources.forEach(([b, index], q) => {
        if (blocks[b].cone === 'zero') Y[b][index] = -solution.x[q];
      });
      const x = new Float64Array(homes.length);
      for (let i = 0; i < x.length; i++) {
        const k = homes[i];
        if (k >= 0)
          x[i] = (Z[block[k]][indexOf(block[k], row[k], column[k])] + constant * constants[of[k]]) / value[k];
      }
      free.forEach((i, place) => (x[i] = solution.Y[blocks.length][place]));
      return { x, Z, Y };
    },
    reduce({ Z, Y }) {
      const zeros = zeroBlocks(newBlocks.map((each) => (each.cone === 'zero' ? each : { ...each, size: 0 })));
      const orZeros = (from: Float64Array[]): Float64Array[] =>
        zeros.map((zero, b) => (newBlocks[b].cone === 'zero' ? zero : from[b]));
      return {
        x: Float64Array.from(sources, ([b, index, weight]) => -weight * Y[b][index]),
        Z: orZeros(Y),
        Y: orZeros(Z),
      };
    },
  };
}

import { blockOffsets, positionsOf } from '../../linalg/positions';
import { compress, groupBy, type CompressedRows } from '../../linalg/sparse';
import { innerProducts, zeroBlocks } from '../../problem/evaluate';
import type { BlockMatrix, ConicData } from '../../problem/problem';
import { Accumulator, type SparseVector } from './accumulator';
import { echelon, sourceWeights, type ReducedRow } from './echelon';
import { counted, EntryList, type Contradiction, type Reduction } from './reduction';
import { range } from './regroup';

// Throughout, the constant is a variable x₀ = −1, so that Z = Σ x_k F_k from k = 0.

/** Each pivot's variable in terms of the variables that stay, by back substitution. */
function substitutions(reduced: readonly ReducedRow[], columns: number): Map<number, SparseVector> {
  const solved = new Map<number, SparseVector>();
  const work = new Accumulator(columns);
  for (const { column, pivot, rest } of reduced.toReversed()) {
    rest.index.forEach((other, k) => {
      const factor = -rest.value[k] / pivot;
      const known = solved.get(other);
      if (!known) work.add(other, factor);
      else for (let p = 0; p < known.index.length; p++) work.add(known.index[p], factor * known.value[p]);
    });
    solved.set(column, work.take());
  }
  return solved;
}

function substitute(data: ConicData, solved: Map<number, SparseVector>, kept: number[]): ConicData {
  const { matrix, block, row, column, value } = data.entries;
  const renumbered = new Int32Array(data.cost.length + 1);
  kept.forEach((k, place) => (renumbered[k] = place));
  const work = new Accumulator(kept.length);
  const add = (k: number, coefficient: number): void => {
    const known = solved.get(k);
    if (!known) work.add(renumbered[k], coefficient);
    else
      for (let p = 0; p < known.index.length; p++)
        work.add(renumbered[known.index[p]], coefficient * known.value[p]);
  };
  const { count, of, witness } = positionsOf(data);
  const { start, members } = groupBy(of, count);
  const entries = new EntryList();
  witness.forEach((k, p) => {
    if (data.blocks[block[k]].cone === 'zero') return;
    for (let q = start[p]; q < start[p + 1]; q++) add(matrix[members[q]], value[members[q]]);
    const sum = work.take();
    sum.index.forEach((target, q) => entries.push(target, block[k], row[k], column[k], sum.value[q]));
  });
  data.cost.forEach((c, i) => add(i + 1, c));
  const sum = work.take();
  const cost = new Float64Array(kept.length);
  sum.index.forEach((target, q) => (cost[target] = sum.value[q]));
  const blocks = data.blocks.map((each) => (each.cone === 'zero' ? { ...each, size: 0 } : each));
  return { cost: cost.slice(1), blocks, entries: entries.finish() };
}

/** Eliminates one variable with each equality, so that the embedding meets no free multiplier. */
export function eliminateEqualities(data: ConicData): Reduction | Contradiction | null {
  const { blocks, cost } = data;
  const offsets = blockOffsets({
    blocks: blocks.map((each) => (each.cone === 'zero' ? each : { ...each, size: 0 })),
  });
  const count = offsets[blocks.length];
  if (count === 0) return null;
  const { matrix, block, row, value } = data.entries;
  const owners = row.map((i, k) => (blocks[block[k]].cone === 'zero' ? offsets[block[k]] + i : -1));
  const equalities: CompressedRows = compress(owners, matrix, value, count);
  const uses = new Int32Array(cost.length + 1);
  for (const k of matrix) uses[k]++;
  const reduced = echelon(equalities, uses);
  const withEqualities = (cones: BlockMatrix, values: Float64Array): BlockMatrix =>
    blocks.map(({ cone }, b) => (cone === 'zero' ? values.slice(offsets[b], offsets[b + 1]) : cones[b]));

  const weights = new Float64Array(reduced.length);
  const last = reduced.at(-1);
  if (last?.column === 0) {
    weights[reduced.length - 1] = 1 / last.pivot;
    const Y = withEqualities(zeroBlocks(blocks), sourceWeights(reduced, weights, count));
    return { ray: { x: new Float64Array(cost.length), Z: zeroBlocks(blocks), Y } };
  }

  const solved = substitutions(reduced, uses.length);
  const kept = range(0, uses.length).filter((k) => !solved.has(k));
  const implied = count - reduced.length;
  const zeros = new Float64Array(count);
  return {
    data: substitute(data, solved, kept),
    note:
      implied > 0
        ? `Set aside ${counted(implied, 'equality that is', 'equalities that are')} empty or implied by others.`
        : undefined,
    restore(solution, constant) {
      const x = new Float64Array(uses.length);
      kept.forEach((k, place) => (x[k] = place === 0 ? -constant : solution.x[place - 1]));
      for (const [k, known] of solved) known.index.forEach((other, p) => (x[k] += known.value[p] * x[other]));
      // The multipliers make up what ⟨F_k, Y⟩ lacks of c_k for each eliminated x_k.
      const lack = innerProducts(data, withEqualities(solution.Y, zeros)).map((product, k) =>
        k > 0 ? constant * cost[k - 1] - product : 0,
      );
      reduced.forEach(({ column, pivot, rest }, r) => {
        weights[r] = lack[column] / pivot;
        rest.index.forEach((other, p) => (lack[other] -= weights[r] * rest.value[p]));
      });
      const Y = withEqualities(solution.Y, sourceWeights(reduced, weights, count));
      return { x: x.slice(1), Z: withEqualities(solution.Z, zeros), Y };
    },
    reduce({ x, Z, Y }) {
      const without = (all: BlockMatrix): BlockMatrix =>
        all.map((values, b) => (blocks[b].cone === 'zero' ? new Float64Array() : values));
      return { x: Float64Array.from(kept.slice(1), (k) => x[k - 1]), Z: without(Z), Y: without(Y) };
    },
  };
}

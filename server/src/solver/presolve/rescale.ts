import type { BlockMatrix, ConicData, Solution } from '../../problem/problem';
import { congruence, unitsOf } from '../units';
import type { Reduction } from './reduction';

/** Writes the problem in its balanced units. They are powers of two, so no digit changes. */
export function rescale(data: ConicData): Reduction {
  const units = unitsOf(data);
  const { matrices, rows, offsets } = units;
  const { matrix, block, row, column, value } = data.entries;
  const scaled = new Float64Array(value.length);
  for (let k = 0; k < value.length; k++) {
    scaled[k] =
      value[k] * matrices[matrix[k]] * rows[offsets[block[k]] + row[k]] * rows[offsets[block[k]] + column[k]];
  }
  const convert = ({ x, Z, Y }: Solution, power: number): Solution => ({
    x: x.map((entry, i) => entry * (matrices[0] / matrices[i + 1]) ** power),
    Z: congruence(data, Z, matrices[0] ** power, power),
    Y: congruence(data, Y, units.cost ** power, -power),
  });
  const copy = (blocks: BlockMatrix): BlockMatrix => blocks.map((values) => values.slice());
  return {
    data: {
      cost: data.cost.map((c, i) => c * matrices[i + 1] * units.cost),
      blocks: data.blocks,
      entries: { ...data.entries, value: scaled },
    },
    restore: (solution) => convert(solution, -1),
    reduce: ({ x, Z, Y }) => convert({ x, Z: copy(Z), Y: copy(Y) }, 1),
  };
}

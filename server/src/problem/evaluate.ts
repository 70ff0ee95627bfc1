import type { Block, BlockMatrix, ConicData } from './problem';

export function zeroBlocks(blocks: readonly Block[]): BlockMatrix {
  return blocks.map(({ cone, size }) => new Float64Array(cone === 'psd' ? size * size : size));
}

/** Σ x_i F_i − constant · F₀: the slack Z for constant 1, a ray's matrix for 0. */
export function slackOf(problem: ConicData, x: ArrayLike<number>, constant = 1): BlockMatrix {
  const { matrix, block, row, column, value } = problem.entries;
  const slack = zeroBlocks(problem.blocks);
  for (let k = 0; k < value.length; k++) {
    const term = value[k] * (matrix[k] === 0 ? -constant : x[matrix[k] - 1]);
    const { cone, size } = problem.blocks[block[k]];
    const target = slack[block[k]];
    if (cone !== 'psd') {
      target[row[k]] += term;
    } else {
      target[row[k] * size + column[k]] += term;
      if (row[k] !== column[k]) target[column[k] * size + row[k]] += term;
    }
  }
  return slack;
}

/** ⟨F_k, Y⟩ for k = 0 … m. */
export function innerProducts(problem: ConicData, Y: BlockMatrix): Float64Array {
  const { matrix, block, row, column, value } = problem.entries;
  const products = new Float64Array(problem.cost.length + 1);
  for (let k = 0; k < value.length; k++) {
    const { cone, size } = problem.blocks[block[k]];
    const entry = Y[block[k]][cone === 'psd' ? row[k] * size + column[k] : row[k]];
    products[matrix[k]] += (row[k] === column[k] ? 1 : 2) * value[k] * entry;
  }
  return products;
}

export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

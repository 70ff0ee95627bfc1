import type { Vector } from '../checker/integers';
import type { Symmetric } from '../checker/semidefinite';

export type Place = readonly [block: number, row: number, column: number];

/**
 * Numbers the entries of a block-diagonal symmetric matrix, row by row through each full block.
 * A `Vector` holds the upper triangles alone. A block may have order 0.
 */
export class Layout {
  readonly offsets: number[] = [];
  readonly length: number = 0;
  /** The number of entries in the upper triangles. */
  readonly dimension: number = 0;
  /** The sum of the blocks' orders. */
  readonly order: number = 0;

  constructor(readonly sizes: readonly number[]) {
    for (const n of sizes) {
      this.offsets.push(this.length);
      this.length += n * n;
      this.dimension += (n * (n + 1)) / 2;
      this.order += n;
    }
  }

  position(block: number, row: number, column: number): number {
    return this.offsets[block] + Math.min(row, column) * this.sizes[block] + Math.max(row, column);
  }

  place(position: number): Place {
    let block = 0;
    for (let high = this.sizes.length - 1; block < high;) {
      const middle = (block + high + 1) >> 1;
      if (this.offsets[middle] <= position) block = middle;
      else high = middle - 1;
    }
    const within = position - this.offsets[block];
    return [block, Math.floor(within / this.sizes[block]), within % this.sizes[block]];
  }

  isDiagonal(position: number): boolean {
    const [, row, column] = this.place(position);
    return row === column;
  }

  *positions(): Generator<number> {
    for (const [block, n] of this.sizes.entries()) {
      for (let i = 0; i < n; i++) for (let j = i; j < n; j++) yield this.position(block, i, j);
    }
  }

  /** The coefficients of the linear function ⟨M, ·⟩, in which an entry off the diagonal counts twice. */
  weighted(M: Vector): Vector {
    return new Map(
      [...M].map(([position, value]) => [position, this.isDiagonal(position) ? value : 2n * value]),
    );
  }

  /** The blocks that are not zero. */
  split(M: Vector): Map<number, Symmetric> {
    const blocks = new Map<number, Symmetric>();
    for (const [position, value] of M) {
      const [block] = this.place(position);
      const part = blocks.get(block) ?? new Map<number, bigint>();
      blocks.set(block, part.set(position - this.offsets[block], value));
    }
    return blocks;
  }
}

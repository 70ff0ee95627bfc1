import type { Block, Side } from '../../problem/problem';
import { combination, primitive, type Spend, type Vector } from './integers';
import { congruence, semidefiniteKernel, transpose } from './semidefinite';

/** The columns that span what is left of one block's cone. */
export type BlockFace = readonly Vector[];

/** What a step's matrix does wrong on a block, and in which row if one is to blame. */
export interface Fault {
  readonly fault: string;
  readonly row?: number;
}

export function wholeCone(size: number): BlockFace {
  return Array.from({ length: size }, (_, i) => new Map([[i, 1n]]));
}

function inner(M: Vector, column: Vector): bigint {
  let sum = 0n;
  for (const [i, value] of column) sum += value * (M.get(i) ?? 0n);
  return sum;
}

/** A face spanned by rays keeps those on which M vanishes. */
function shrinkRays(face: BlockFace, M: Vector): BlockFace | Fault {
  const negative = face.find((ray) => inner(M, ray) < 0n);
  if (!negative) return face.filter((ray) => inner(M, ray) === 0n);
  return { fault: 'is negative on what is left of the cone', row: [...negative.keys()][0] };
}

/** The only faces of a second-order cone are itself, a ray of its boundary, and the origin. */
function shrinkSecondOrder(face: BlockFace, M: Vector): BlockFace | Fault {
  if (M.size === 0) return face;
  const head = M.get(0) ?? 0n;
  const mirrored: Vector = new Map([...M].map(([i, value]) => [i, i === 0 ? value : -value]));
  const room = inner(M, mirrored);
  if (head < 0n || room < 0n) return { fault: 'lies outside the second-order cone' };
  return room > 0n ? [] : [primitive(mirrored)];
}

/**
 * The part of a face that is orthogonal to M, provided that M is nonnegative on all of the face.
 * M is a `Symmetric` for a semidefinite block, and otherwise a vector.
 */
export function shrink(
  block: Block,
  side: Side,
  face: BlockFace,
  M: Vector,
  spend: Spend,
): BlockFace | Fault {
  switch (block.cone) {
    case 'psd': {
      spend(200 * (M.size + face.reduce((count, column) => count + column.size, 0)));
      const seen = congruence(M, transpose(face, block.size), face.length);
      const kernel = semidefiniteKernel(seen, face.length, spend);
      if (!kernel) return { fault: 'is not positive semidefinite on what is left of the cone' };
      return kernel.map((weights) => primitive(combination(face, weights)));
    }
    case 'nonnegative':
      return shrinkRays(face, M);
    case 'second-order':
      return face.length > 1 ? shrinkSecondOrder(face, M) : shrinkRays(face, M);
    case 'zero':
      // The primal's slack is 0 here, so any Y will do. The dual's Y is free, so M must vanish.
      if (side === 'primal' || M.size === 0) return face;
      return { fault: 'is not zero on an equality', row: [...M.keys()][0] };
  }
}

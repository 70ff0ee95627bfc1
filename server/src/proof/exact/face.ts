import { wholeCone, type BlockFace } from '../checker/faces';
import { combination, lcm, primitive, type Spend, type Vector } from '../checker/integers';
import { congruence, semidefiniteKernel, transpose } from '../checker/semidefinite';
import { Echelon } from './echelon';
import { Layout } from './layout';
import { subspaceOf, type Subspace } from './subspace';

/** The matrices V·M′·Vᵀ with M′ ⪰ 0, by the columns of V in each block. Each column has a row to itself. */
export type ConeFace = readonly BlockFace[];

export function wholeFace(layout: Layout): ConeFace {
  return layout.sizes.map(wholeCone);
}

/** The face of matrices orthogonal to M; null unless M is positive semidefinite. */
export function kernelOf(layout: Layout, M: Vector, spend: Spend): ConeFace | null {
  const blocks = layout.split(M);
  const face: BlockFace[] = [];
  for (const [block, n] of layout.sizes.entries()) {
    const part = blocks.get(block);
    const kernel = part ? semidefiniteKernel(part, n, spend) : wholeCone(n);
    if (!kernel) return null;
    face.push(kernel);
  }
  return face;
}

/** A face of a face, in the outer coordinates. */
export function compose(outer: ConeFace, inner: ConeFace): ConeFace {
  return inner.map((columns, block) =>
    columns.map((weights) => primitive(combination(outer[block], weights))),
  );
}

/** M ↦ TᵀMT from one layout to another, with T given by its rows in each block. */
function congruent(
  from: Layout,
  to: Layout,
  T: readonly (readonly Vector[])[],
  spend: Spend,
): (M: Vector) => Vector {
  const fill = T.map((rows) => rows.reduce((count, row) => count + row.size, 0) / (rows.length || 1));
  return (M) => {
    const result: Vector = new Map();
    for (const [block, part] of from.split(M)) {
      spend(600 * part.size * (1 + fill[block]));
      for (const [at, value] of congruence(part, T[block], to.sizes[block]))
        result.set(to.offsets[block] + at, value);
    }
    return result;
  };
}

/** M ↦ VᵀMV, and the layout of the result. */
export function compression(layout: Layout, V: ConeFace, spend: Spend): [Layout, (M: Vector) => Vector] {
  const inner = new Layout(V.map((columns) => columns.length));
  const rows = V.map((columns, block) => transpose(columns, layout.sizes[block]));
  return [inner, congruent(layout, inner, rows, spend)];
}

/** For each block a basis [D R] with DᵀV = d·I and RᵀV = 0, and the same d throughout. */
function frames(layout: Layout, face: ConeFace): Vector[][] {
  const rows = face.map((columns, block) => transpose(columns, layout.sizes[block]));
  const own = face.map((columns, block) =>
    columns.map((column) => [...column].find(([i]) => rows[block][i].size === 1) ?? ([0, 1n] as const)),
  );
  const d = own.flat().reduce((multiple, [, value]) => lcm(multiple, value < 0n ? -value : value), 1n);
  return own.map((pivots, block) => {
    const D = pivots.map(([i, value]): Vector => new Map([[i, d / value]]));
    const taken = new Set(pivots.map(([i]) => i));
    const R = rows[block].flatMap((row, i) =>
      taken.has(i) ? [] : [primitive(combination(D, row).set(i, -d))],
    );
    return [...D, ...R];
  });
}

/** A subspace seen on a face. Its maps are right up to a positive factor. */
export interface Restriction {
  /** The M′ for which V·M′·Vᵀ is a member. */
  readonly subspace: Subspace;
  /** M′ ↦ V·M′·Vᵀ. */
  readonly embed: (member: Vector) => Vector;
  /** The inverse of `embed`, which also serves for a matrix that is only near the face. */
  readonly extract: (member: Vector) => Vector;
  /** From N′ orthogonal to the restriction, an N with VᵀNV = N′ that is orthogonal to the whole subspace. */
  readonly lift: (normal: Vector) => Vector;
}

/**
 * Finds weights for vectors that add up to a positive multiple of a target, which must be in their span.
 * Vector k carries, at position `firstTag` + k, the weight that it stands for.
 */
export function expressing(
  tagged: readonly Vector[],
  firstTag: number,
  spend: Spend,
): (target: Vector) => Vector {
  const echelon = new Echelon(tagged, spend, { tier: (at) => (at < firstTag ? 0 : Infinity) });
  return (target) => new Map([...echelon.reduce(target)].map(([at, value]) => [at - firstTag, -value]));
}

export function restrict(whole: Subspace, face: ConeFace, spend: Spend): Restriction {
  const { layout, generators } = whole;
  const inner = new Layout(face.map((columns) => columns.length));
  if (
    inner.order === layout.order &&
    face.every((columns) => columns.every((v, i) => v.size === 1 && v.get(i) === 1n))
  ) {
    return { subspace: whole, embed: (M) => M, extract: (M) => M, lift: (M) => M };
  }
  spend(1000 * layout.order);
  const T = frames(layout, face);
  const embed = congruent(inner, layout, face, spend);
  const D = T.map((basis, block) => basis.slice(0, inner.sizes[block]));
  const [, extract] = compression(layout, D, spend);

  if (whole.kind === 'orthogonal') {
    const compressed = generators.map(compression(layout, face, spend)[1]);
    const lift = (normal: Vector): Vector => {
      const tagged = compressed.map((vector, k) => new Map(vector).set(inner.length + k, 1n));
      return primitive(combination(generators, expressing(tagged, inner.length, spend)(normal)));
    };
    return {
      subspace: subspaceOf(
        inner,
        'orthogonal',
        compressed.map((M) => primitive(new Map(M))),
        spend,
      ),
      embed,
      extract,
      lift,
    };
  }

  // In the basis T, a member is on the face when it vanishes outside each block's leading corner.
  const isInside = (at: number): boolean => {
    const [block, , column] = layout.place(at);
    return column < inner.sizes[block];
  };
  const move = (M: Vector, from: Layout, to: Layout): Vector =>
    new Map([...M].map(([at, value]) => [to.position(...from.place(at)), value]));
  const framed = generators.map(compression(layout, T, spend)[1]);
  const { rows, rest } = new Echelon(framed, spend, { tier: (at) => (isInside(at) ? Infinity : 0) });
  const members = rest.map((row) => move(row, layout, inner));
  const lift = (normal: Vector): Vector => {
    const equations = [...rows.values()].map((row) => layout.weighted(row));
    const solver = new Echelon(equations, spend, { tier: (at) => (isInside(at) ? Infinity : 0) });
    return primitive(congruent(layout, layout, T, spend)(solver.complete(move(normal, inner, layout))));
  };
  return { subspace: subspaceOf(inner, 'span', members, spend), embed, extract, lift };
}

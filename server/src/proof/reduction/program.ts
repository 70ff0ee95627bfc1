import { addTo, primitive, type Spend, type Vector } from '../checker/integers';
import { Echelon } from '../exact/echelon';
import { restrict, wholeFace, type ConeFace, type Restriction } from '../exact/face';
import { Layout } from '../exact/layout';
import { complement, subspaceOf, type Subspace } from '../exact/subspace';
import type { StandardForm } from '../precision/stage';
import type { Rational } from '../../problem/rational';

/**
 * One side of a problem, as a subspace of triples (P, t, o) whose last two blocks have order 1:
 * maximise o with P ⪰ 0 and t = 1. The other side is the complement, with those two exchanged.
 */
export type Program = Subspace;

function mapEnds(
  { length }: Layout,
  vector: Vector,
  map: (t: bigint, o: bigint) => [bigint, bigint],
): Vector {
  const result = new Map(vector);
  const ends = map(vector.get(length - 2) ?? 0n, vector.get(length - 1) ?? 0n);
  ends.forEach((value, k) => {
    result.delete(length - 2 + k);
    addTo(result, length - 2 + k, value);
  });
  return result;
}

export function exchangeEnds(layout: Layout, vector: Vector): Vector {
  return mapEnds(layout, vector, (t, o) => [o, t]);
}

export function opposite(program: Program): Program {
  const generators = program.generators.map((generator) => exchangeEnds(program.layout, generator));
  return complement({ ...program, generators });
}

/** The pairs (P, t), whatever their objective. The block of o stays, with order 0. */
export function feasibleSet(program: Program, spend: Spend): Subspace {
  const face = wholeFace(program.layout).with(-1, []);
  return complement(restrict(complement(program), face, spend).subspace);
}

/** The same side with P confined to a face of its feasible set. */
export function onFace(program: Program, face: ConeFace, spend: Spend): Restriction {
  return restrict(program, [...face.slice(0, -2), ...wholeFace(new Layout([1, 1]))], spend);
}

/** The pairs (P, t) with o = value · t. */
export function levelSet(program: Program, { s, n, d }: Rational, spend: Spend): Subspace {
  const { layout, kind } = program;
  // Shear so that the last entry is o − value · t, and then ask for that to vanish.
  const generators = program.generators.map((generator) => {
    const scaled: Vector = new Map([...generator].map(([at, entry]) => [at, entry * d]));
    const sheared = mapEnds(layout, scaled, (t, o) =>
      kind === 'span' ? [t, o - (s * n * t) / d] : [t + (s * n * o) / d, o],
    );
    return primitive(sheared);
  });
  return restrict(subspaceOf(layout, kind, generators, spend), wholeFace(layout).with(-1, []), spend)
    .subspace;
}

/** The objective of the span is (offset + bᵀy) / scale. */
export interface Standardised {
  readonly form: StandardForm;
  readonly offset: bigint;
  readonly scale: bigint;
}

/** The side that the generators span, as the paper's dual. Neither side's equations may be inconsistent. */
export function standardise(program: Program, spend: Spend): Standardised {
  const { layout, generators } = program.kind === 'span' ? program : opposite(program);
  const [t, o] = [layout.length - 2, layout.length - 1];
  const { rows, rest } = new Echelon(generators, spend, { tier: (at) => (at === t ? 0 : Infinity) });
  const base = rows.get(t) ?? new Map<number, bigint>();
  const matrixOf = (vector: Vector): Vector => new Map([...vector].filter(([at]) => at < t));
  const form = {
    layout: new Layout(layout.sizes.slice(0, -2)),
    rows: rest.map(matrixOf),
    b: rest.map((row) => -(row.get(o) ?? 0n)),
    C: matrixOf(base),
  };
  return { form, offset: base.get(o) ?? 0n, scale: base.get(t) ?? 1n };
}

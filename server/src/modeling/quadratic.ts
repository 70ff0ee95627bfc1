import type { Block } from '../problem/problem';
import { rational, type Rational } from '../problem/rational';
import type { Affine } from './affine';
import { gather, identity, overlay, stack, transpose } from './algebra';
import { integer, leastCommonMultiple, over, times, type Integer } from './integer';
import { Budget } from './limits';
import { multiply } from './multiply';
import { Scope } from './scope';
import { squaresOf, type Square } from './squares';
import { Constants, scalar } from './terms';

/** A condition on a new scalar s: its slack lies in a cone just when s is at least some convex function. */
export type Epigraph = (s: Affine) => { readonly cone: 'second-order' | 'psd'; readonly slack: Affine };

/** How many squares share one block and one scalar. */
const BATCH = 20;

/**
 * s ≥ wᵀ M⁻¹ w is [s, wᵀ; w, M] ⪰ 0, by Schur's complement. A rotated second-order cone would be smaller,
 * but holds s + 1 and s − 1, and so loses accuracy wherever s is far from 1. A semidefinite block does not.
 */
function schurEpigraph(w: Affine, middles: readonly Affine[], budget: Budget): Epigraph {
  const order = w.rows + 1;
  let next = 1;
  const diagonal = middles.map((matrix) => ({
    matrix,
    corner: ((next += matrix.rows) - matrix.rows) * (order + 1),
  }));
  const border = [
    { matrix: transpose(w), corner: 1 },
    { matrix: w, corner: order },
  ];
  return (s) => ({
    cone: 'psd',
    slack: overlay({ rows: order, columns: order }, [{ matrix: s }, ...border, ...diagonal], budget),
  });
}

/** The least values of their scalars add up to ‖w‖², for an affine column w. */
export function squareEpigraphs(w: Affine, budget: Budget): Epigraph[] {
  return Array.from({ length: Math.ceil(w.rows / BATCH) }, (_, batch) => {
    const rows = Math.min(BATCH, w.rows - batch * BATCH);
    const part = gather(w, { rows, columns: 1 }, (row) => batch * BATCH + row);
    return schurEpigraph(part, [identity({ rows, columns: rows })], budget);
  });
}

interface QuadraticForm {
  /** The least values of their scalars add up to vᵀ Q v. */
  readonly epigraphs: readonly Epigraph[];
  /** False where Q had to be factored in doubles. */
  readonly exact: boolean;
}

/** vᵀ Q v for an affine column v and a symmetric constant Q; null if Q is not positive semidefinite. */
export function quadraticForm(v: Affine, Q: Affine, budget: Budget): QuadraticForm | null {
  const found = squaresOf(Q, budget);
  if (!found) return null;
  const batches: Square[][] = [];
  let rows = Infinity;
  for (const square of found.squares) {
    if (rows + square.middle.rows > BATCH) {
      batches.push([]);
      rows = 0;
    }
    rows += square.middle.rows;
    batches[batches.length - 1].push(square);
  }
  const epigraphs = batches.map((batch) => {
    const factor = stack(
      batch.map((square) => square.factor),
      budget,
    );
    return schurEpigraph(
      multiply(factor, v, budget),
      batch.map((square) => square.middle),
      budget,
    );
  });
  return { epigraphs, exact: found.exact };
}

export const EPIGRAPH = -1;
export const CONSTANT = -2;

interface QuadraticCone {
  readonly block: Block;
  /** The slack, with row ≤ column. A term is an index into x, the cone's own `EPIGRAPH` scalar, or `CONSTANT`. */
  readonly entries: readonly (readonly [term: number, row: number, column: number, value: Rational])[];
}

/**
 * `quadraticForm` for readers that hold rationals. An entry of Q off the diagonal stands for both positions,
 * and repeats add up.
 */
export function quadraticCones(
  entries: readonly (readonly [i: number, j: number, value: Rational])[],
): { readonly exact: boolean; readonly cones: readonly QuadraticCone[] } | null {
  const used = [...new Set(entries.flatMap(([i, j]) => [i, j]))].sort((i, j) => i - j);
  const local = new Map(used.map((index, k) => [index, k]));
  const n = used.length;
  const denominator = entries.reduce<Integer>(
    (common, entry) => leastCommonMultiple(common, integer(entry[2].d)),
    1,
  );
  const terms = new Constants();
  for (const [i, j, value] of entries) {
    const [row, column] = [local.get(i) ?? 0, local.get(j) ?? 0];
    const numerator = times(integer(value.s * value.n), over(denominator, integer(value.d)));
    terms.add(row * n + column, numerator);
    if (i !== j) terms.add(column * n + row, numerator);
  }
  const x = new Scope().addVariable('x', 'vector', n, 1).value();
  const form = quadraticForm(x, terms.finish({ rows: n, columns: n }, denominator), new Budget());
  if (!form) return null;
  const termOf = [CONSTANT, ...used, EPIGRAPH];
  const cones = form.epigraphs.map((epigraph): QuadraticCone => {
    const { cone, slack } = epigraph(scalar(1, 1, n + 1));
    const all = Array.from(slack.value, (value, k) => {
      const row = Math.floor(slack.position[k] / slack.columns);
      const column = slack.position[k] % slack.columns;
      return [termOf[slack.variable[k]], row, column, rational(value, slack.denominator)] as const;
    });
    return { block: { cone, size: slack.rows }, entries: all.filter(([, row, column]) => row <= column) };
  });
  return { exact: form.exact, cones };
}

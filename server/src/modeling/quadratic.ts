import type { Block } from '../problem/problem';
import { formatRational, ONE, rational, type Rational } from '../problem/rational';
import type { Affine } from './affine';
import { add, stack, subtract } from './algebra';
import { integer, leastCommonMultiple, over, times, type Integer } from './integer';
import { Budget } from './limits';
import { kron, multiply } from './multiply';
import { Scope } from './scope';
import { exactSquares, roundedSquare, type Square } from './squares';
import { Constants, scalar } from './terms';

/** A condition on a new scalar s: its slack lies in a cone just when s is at least some convex function. */
export type Epigraph = (s: Affine) => { readonly cone: 'second-order' | 'psd'; readonly slack: Affine };

/** s ≥ weight ‖w‖² is s u ≥ ‖w‖² for u = 1 / weight, which is ‖(s − u, 2 w)‖ ≤ s + u. */
export function squareEpigraph(w: Affine, budget: Budget, weight: Rational = ONE): Epigraph {
  const u = scalar(integer(weight.d), integer(weight.n));
  return (s) => ({
    cone: 'second-order',
    slack: stack([add(s, u, budget), subtract(s, u, budget), kron(w, scalar(2), budget)], budget),
  });
}

/** Squares of one weight can share a cone, which is worthwhile while their denominators are short. */
function merged(squares: readonly Square[], budget: Budget): Square[] {
  const groups = new Map<string, Square[]>();
  squares.forEach((square, index) => {
    const key = square.factor.words > 0 ? `#${index}` : formatRational(square.weight);
    const group = groups.get(key);
    if (group) group.push(square);
    else groups.set(key, [square]);
  });
  return [...groups.values()].map((group) => ({
    ...group[0],
    factor: stack(
      group.map(({ factor }) => factor),
      budget,
    ),
  }));
}

export interface QuadraticForm {
  /** The least values of their scalars add up to vᵀ Q v. */
  readonly epigraphs: readonly Epigraph[];
  /** False where Q had to be factored in doubles. */
  readonly exact: boolean;
}

/** vᵀ Q v for an affine column v and a symmetric constant Q; null if Q is not positive semidefinite. */
export function quadraticForm(v: Affine, Q: Affine, budget: Budget): QuadraticForm | null {
  const epigraph = ({ factor, weight }: Square): Epigraph =>
    squareEpigraph(multiply(factor, v, budget), budget, weight);
  const squares = exactSquares(Q, budget);
  if (squares) return { epigraphs: merged(squares, budget).map(epigraph), exact: true };
  const rounded = roundedSquare(Q, budget);
  return rounded && { epigraphs: [epigraph(rounded)], exact: false };
}

export const EPIGRAPH = -1;
export const CONSTANT = -2;

export interface QuadraticCone {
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
      const column = cone === 'psd' ? slack.position[k] % slack.columns : row;
      return [termOf[slack.variable[k]], row, column, rational(value, slack.denominator)] as const;
    });
    return { block: { cone, size: slack.rows }, entries: all.filter(([, row, column]) => row <= column) };
  });
  return { exact: form.exact, cones };
}

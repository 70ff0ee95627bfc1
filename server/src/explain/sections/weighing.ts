import { subscript } from '../../formats/sdpa/words';
import { slackOf } from '../../problem/evaluate';
import type { Constraint } from '../../problem/model';
import type { BlockMatrix } from '../../problem/problem';
import { toDouble, ZERO, type Rational } from '../../problem/rational';
import type { ProofEntry } from '../../proof/checker/proof';
import { blocksOfStep } from '../certificate';
import type { Context } from '../context';
import { formatExact, slackFormulas, tangentFormulas } from '../formulas';
import { MAX_MATRICES } from '../gallery';
import { MAX_ROWS, type Part } from '../report';
import { table } from '../tables';
import { constraintsOf, constraintValue, largestOf, partOf } from '../values';
import { NEGLIGIBLE_SHARE, rankConstraints, rankVariables } from '../weights';
import { formatNumber, prose } from '../words';
import { moreMatrices } from './point';

const percent = (share: number): string => (share < 0.005 ? '<1%' : `${Math.round(100 * share)}%`);

type ExactEntry = (block: number, row: number, column: number) => string;

function weighedConstraints(context: Context, Y: BlockMatrix, exact?: ExactEntry): Part[] {
  const { model, refer, gallery } = context;
  const ranked = rankConstraints(model, constraintsOf(model), Y).filter(({ item, share }) =>
    exact ? item.parts.some((part) => largestOf(partOf(model, Y, part)) > 0) : share > NEGLIGIBLE_SHARE,
  );
  const shown = ranked.slice(0, MAX_ROWS).map(({ item }) => item);
  const convex = shown.filter(({ parts }) => parts.length > 1);
  const formulas = new Map([...slackFormulas(context.reading, shown), ...tangentFormulas(model, convex, Y)]);
  const large = ranked
    .map(({ item }) => item)
    .filter(({ parts }) => parts.length === 1 && parts[0].count > 1);
  const weight = (constraint: Constraint): string => {
    const { block, first, count } = constraint.parts[0];
    if (constraint.parts.length > 1) return '1';
    if (count === 1) return exact?.(block, first, first) ?? formatNumber(Y[block][first]);
    return constraintValue(model, constraint, Y, 'multiplier').columns === 1 ? 'a vector' : 'a matrix';
  };
  const ranking = table(
    'A share is the weight times the size of the coefficients',
    ['Constraint', 'Line#', 'Weight#', 'Multiplies', 'Share#'],
    ranked,
    ({ item, share }) => {
      const reference = refer(item);
      return {
        cells: [reference, `${reference.line}`, weight(item), formulas.get(item) ?? '', percent(share)],
        bar: share / ranked[0].share || 0,
      };
    },
  );
  const matrices = large.slice(0, MAX_MATRICES).map((constraint) => {
    const { block, first, count } = constraint.parts[0];
    const matrix = {
      ...constraintValue(model, constraint, Y, 'multiplier'),
      name: `weight of ${constraint.name}`,
    };
    const entry = (i: number, j: number): [number, number] =>
      model.problem.blocks[block].cone === 'psd'
        ? [i, j]
        : [first + i * matrix.columns + j, first + i * matrix.columns + j];
    // A triangle's entries are halved for show, so they are not the proof's own numbers.
    const asStored = model.problem.blocks[block].cone === 'psd' || matrix.values.length === count;
    return gallery.show(
      prose`Weight of ${refer(constraint)}`,
      matrix,
      exact && asStored ? { exact: (i, j) => exact(block, ...entry(i, j)) } : {},
    );
  });
  const alone = constraintsOf(model).length === 1 && large.length === 1;
  return [...(alone ? [] : [ranking]), ...matrices, ...moreMatrices(large.length)];
}

/** The constraints that a ray or a proof's step multiplies, heaviest first, with their weights. */
export function constraintWeights(
  context: Context,
  Y: BlockMatrix | { readonly Y: readonly ProofEntry[] },
): Part[] {
  if (Array.isArray(Y)) return weighedConstraints(context, Y);
  const entries = new Map(Y.Y.map(([b, i, j, value]) => [`${b} ${Math.min(i, j)} ${Math.max(i, j)}`, value]));
  const exact: ExactEntry = (b, i, j) =>
    formatExact(entries.get(`${b} ${Math.min(i, j)} ${Math.max(i, j)}`) ?? ZERO);
  return weighedConstraints(context, blocksOfStep(context.model.problem, Y.Y), exact);
}

/** The same for the equalities of an SDPA file's dual, weighed by x. */
export function equalityWeights(
  { model, refer }: Context,
  x: Float64Array,
  exact?: readonly Rational[],
): Part {
  const ranked = rankVariables(model, x).filter(({ share }) => share > (exact ? 0 : NEGLIGIBLE_SHARE));
  return table(
    'The dual’s equalities, by their share in the certificate',
    ['Equality of', 'Line#', 'Weight#', 'Multiplies', 'Share#'],
    ranked,
    ({ item, share }) => {
      const [reference, i] = [refer(item), item.indices[0]];
      const weight = exact ? formatExact(exact[i]) : formatNumber(x[i]);
      const equality = `⟨F${subscript(i + 1)}, Y⟩ = ${formatNumber(model.problem.cost[i])}`;
      return {
        cells: [reference, `${reference.line}`, weight, equality, percent(share)],
        bar: share / ranked[0].share,
      };
    },
  );
}

/** M = Σ x_i F_i: how each slack changes along x, where it does. */
export function slackChanges({ model, refer, gallery, named }: Context, x: Float64Array): Part[] {
  const M = slackOf(model.problem, x, 0);
  const scale = largestOf(M.map(largestOf));
  const changed = constraintsOf(model).filter(
    ({ parts, role }) =>
      role === 'constraint' &&
      parts[0].count > 1 &&
      largestOf(partOf(model, M, parts[0])) > scale * NEGLIGIBLE_SHARE,
  );
  return changed.slice(0, MAX_MATRICES).map((constraint) => {
    const matrix = { ...constraintValue(model, constraint, M, 'slack'), name: `M of ${constraint.name}` };
    return gallery.show(prose`${named ? 'Change of the slack of' : 'M in'} ${refer(constraint)}`, matrix, {
      scale,
    });
  });
}

export function doublesOf(x: readonly Rational[]): Float64Array {
  return Float64Array.from(x, toDouble);
}

import { valuesAt, viewOf, type Field } from '../formats/solution/layout';
import type { Constraint, Model, Rows, Variable } from '../problem/model';
import type { BlockMatrix } from '../problem/problem';
import type { FullMatrix } from './export';

export function largestOf(values: ArrayLike<number>): number {
  let largest = 0;
  for (let i = 0; i < values.length; i++) largest = Math.max(largest, Math.abs(values[i]));
  return largest;
}

export function variableValue({ name, rows, columns, indices }: Variable, x: ArrayLike<number>): FullMatrix {
  return { name, rows, columns, values: valuesAt(x, indices) };
}

/** A constraint's slack or multiplier, in the shape in which the file compares its two sides. */
export function constraintValue(
  model: Model,
  constraint: Constraint,
  matrix: BlockMatrix,
  kind: Field,
): FullMatrix {
  const view = viewOf(model, constraint, 0);
  const [rows, columns] = view.shape;
  return { name: `${kind} of ${constraint.name}`, rows, columns, values: view.read(matrix, kind) };
}

/** A part's numbers as the problem stores them. */
export function partOf({ problem }: Model, matrix: BlockMatrix, { block, first, count }: Rows): Float64Array {
  return problem.blocks[block].cone === 'psd' ? matrix[block] : matrix[block].subarray(first, first + count);
}

/**
 * The optimal value's rate of change as the right side rises: by 1 in each entry, or by I in a matrix
 * inequality. The minimum of cᵀx moves by ⟨dF₀, Y⟩, and raising the right side of `<=` lowers F₀.
 */
export function sensitivity(model: Model, { relation, parts }: Constraint, Y: BlockMatrix): number {
  const { cone, size } = model.problem.blocks[parts[0].block];
  const y = partOf(model, Y, parts[0]);
  let sum = 0;
  if (cone === 'second-order') sum = y[0];
  else for (let k = 0; k < y.length; k += cone === 'psd' ? size + 1 : 1) sum += y[k];
  const upperBound = relation === '<=' || relation === '<<';
  return upperBound === (model.problem.sense === 'maximise') ? sum : -sum;
}

/** The constraints that have rows, which are all that a result can speak of. */
export function constraintsOf({ source }: Model): Constraint[] {
  return source.constraints().filter(({ parts }) => parts.length > 0 && parts[0].count > 0);
}

/** The variables' own cones and bounds, which a conflict takes as given. */
export function domainsOf(model: Model): Constraint[] {
  return constraintsOf(model).filter(({ role }) => role === 'domain');
}

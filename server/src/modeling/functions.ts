import { full, isVector, sameShape, SCALAR, reshape, type Affine, type Shape } from './affine';
import { gather, identity, rearrange, sumOfEntries, zeros } from './algebra';
import type { Node, NodeOf } from './ast';
import { extremeEigenvalue, norm, quad, sumSquares } from './convex';
import type { Context, Evaluation } from './evaluation';
import { fault } from './fault';
import { wholeNumber } from './indexing';
import { innerProduct, kron } from './multiply';
import { variableProduct } from './products';

type Apply = (evaluation: Evaluation, call: NodeOf<'call'>, context: Context) => Affine;

interface BuiltIn {
  /** Its commas give the most arguments it takes; those in square brackets can be left out. */
  readonly signature: string;
  readonly curvature: 'affine' | 'constant' | 'convex' | 'concave';
  readonly summary: string;
  readonly apply: Apply;
}

function diagonalOf(a: Affine): Affine {
  return gather(a, { rows: Math.min(a.rows, a.columns), columns: 1 }, (k) => k * (a.columns + 1));
}

const trace: Apply = (evaluation, { args: [arg] }, { end }) => {
  const value = evaluation.value(arg, { read: 'trace', end });
  evaluation.budget.spend(value.rows);
  // A product has already put its whole trace in the first entry.
  const isSummed = value.position[value.position.length - 1] === 0;
  if (value.rows === value.columns)
    return isSummed ? reshape(value, SCALAR) : sumOfEntries(diagonalOf(value));
  throw fault('dimension-mismatch', arg, `trace needs a square matrix, but ${evaluation.sized(arg, value)}`);
};

const sum: Apply = (evaluation, { args: [arg] }, { end }) => {
  const value = evaluation.value(arg, { end });
  evaluation.budget.spend(value.value.length);
  return sumOfEntries(value);
};

const diag: Apply = (evaluation, { args: [arg] }, { end }) => {
  const value = evaluation.value(arg, { read: 'diagonal', end });
  const n = value.rows * value.columns;
  if (isVector(value))
    return rearrange(value, { rows: n, columns: n }, (row, column) => (row + column) * (n + 1));
  return diagonalOf(value);
};

function factors(evaluation: Evaluation, args: readonly Node[], context: Context): Affine[] {
  const values = args.map((arg) => evaluation.value(arg, context));
  if (values.some(({ constant }) => constant)) return values;
  throw variableProduct(evaluation, args[0], args[1]);
}

const dot: Apply = (evaluation, call, { end }) => {
  const [a, b] = factors(evaluation, call.args, { end });
  if (sameShape(a, b) || (isVector(a) && sameShape(a, { rows: b.columns, columns: b.rows }))) {
    return innerProduct(a, b, evaluation.budget);
  }
  const shapes = `${evaluation.sized(call.args[0], a)}, but ${evaluation.sized(call.args[1], b)}`;
  throw fault('dimension-mismatch', call, `${shapes}: dot needs equal shapes`);
};

const kronecker: Apply = (evaluation, { args }, context) => {
  const [a, b] = factors(evaluation, args, { ...context, read: undefined });
  return kron(a, b, evaluation.budget);
};

function filled(build: (shape: Shape) => Affine): Apply {
  return (evaluation, { args }, { end }) => {
    const [rows, columns = rows] = args.map((arg) => {
      const size = wholeNumber(evaluation, arg, 'A size', end);
      if (size >= 1) return size;
      throw fault('invalid-argument', arg, `A size must be at least 1, not ${size}`);
    });
    return build({ rows, columns });
  };
}

const TABLE: readonly (readonly [string, BuiltIn['curvature'], string, Apply])[] = [
  ['trace(X)', 'affine', 'The sum of the diagonal of a square matrix.', trace],
  ['diag(X)', 'affine', 'The diagonal of a matrix as a column, or the diagonal matrix of a vector.', diag],
  ['sum(X)', 'affine', 'The sum of all entries.', sum],
  ['dot(A, X)', 'affine', 'The sum of the products of matching entries. One side is constant.', dot],
  ['kron(A, X)', 'affine', 'The Kronecker product. One side is constant.', kronecker],
  ['eye(n[, m])', 'constant', 'The n × n identity, or n × m with ones on the diagonal.', filled(identity)],
  ['ones(n[, m])', 'constant', 'The n × n or n × m matrix of ones. A column is `ones(n, 1)`.', filled(full)],
  ['zeros(n[, m])', 'constant', 'The n × n or n × m matrix of zeros.', filled(zeros)],
  ['norm(v)', 'convex', 'The Euclidean length of a vector. For the Frobenius norm write `norm(X(:))`.', norm],
  ['quad(x, Q)', 'convex', "`x'*Q*x`, for a constant positive semidefinite Q.", quad],
  ['sum_squares(X)', 'convex', 'The sum of the squares of all entries.', sumSquares],
  [
    'lambda_max(X)',
    'convex',
    'The largest eigenvalue of a symmetric matrix.',
    (evaluation, call) => extremeEigenvalue(evaluation, call, 'largest'),
  ],
  [
    'lambda_min(X)',
    'concave',
    'The smallest eigenvalue of a symmetric matrix.',
    (evaluation, call) => extremeEigenvalue(evaluation, call, 'smallest'),
  ],
];

/** A model's own names hide these, so that a function added later cannot change an existing file. */
export const FUNCTIONS: ReadonlyMap<string, BuiltIn> = new Map(
  TABLE.map(([signature, curvature, summary, apply]) => [
    signature.split('(')[0],
    { signature, curvature, summary, apply },
  ]),
);

export function callFunction(
  evaluation: Evaluation,
  builtIn: BuiltIn,
  call: NodeOf<'call'>,
  context: Context,
): Affine {
  const { signature, curvature, apply } = builtIn;
  const most = signature.split(',').length;
  const { length } = call.args;
  if (length !== most && (length !== most - 1 || !signature.includes('['))) {
    throw fault(
      'invalid-argument',
      call,
      `Expected ${signature}, but this has ${length} argument${length === 1 ? '' : 's'}`,
    );
  }
  if (curvature === 'affine' || curvature === 'constant') return apply(evaluation, call, context);
  const text = evaluation.source.slice(call.start, call.end).replace(/\s/g, '');
  const value = evaluation.calls.get(text) ?? apply(evaluation, call, context);
  evaluation.calls.set(text, value);
  return value;
}

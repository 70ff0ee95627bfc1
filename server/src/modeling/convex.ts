import { isScalar, isVector, SCALAR, type Affine } from './affine';
import { asColumn, identity, negate, overlay, stack, subtract, transpose } from './algebra';
import type { NodeOf } from './ast';
import { requireAffine, requireMatrixConcave, requireMonotone } from './curvature';
import type { Evaluation } from './evaluation';
import { fault, guess, insert } from './fault';
import { divider, exactRoot, integer, requireDouble } from './integer';
import { innerProduct, kron, multiply } from './multiply';
import { variableProduct } from './products';
import { quadraticForm, squareEpigraph } from './quadratic';
import { requireSymmetric } from './symmetry';
import { scalar } from './terms';

type Call = NodeOf<'call'>;

export function norm(evaluation: Evaluation, call: Call): Affine {
  const [arg] = call.args;
  const value = evaluation.value(arg);
  if (!isVector(value)) {
    // MATLAB would take the spectral norm and NumPy the Frobenius norm, so neither is assumed.
    const [open, close] = arg.kind === 'name' ? ['', '(:)'] : ['(', ')(:)'];
    const fix = guess('Take the Frobenius norm', insert(arg.start, open), insert(arg.end, close));
    const message = `norm needs a vector, but ${evaluation.sized(arg, value)}: the Frobenius norm is norm(X(:))`;
    throw fault('dimension-mismatch', arg, message, fix);
  }
  if (value.constant) return constantNorm(evaluation, call, value);
  requireMonotone(evaluation, value, 'norm');
  return evaluation.addAtom(
    (s) => ({ cone: 'second-order', slack: stack([s, asColumn(value)], evaluation.budget) }),
    {
      call,
      concave: false,
      nonnegative: true,
    },
  );
}

function constantNorm(evaluation: Evaluation, call: Call, v: Affine): Affine {
  const [square = 0] = innerProduct(v, v, evaluation.budget).value;
  const root = exactRoot(BigInt(square));
  if (root !== null) return scalar(integer(root), v.denominator);
  const length = Array.from(v.value, divider(v.denominator)).reduce(
    (sum, entry) => Math.hypot(sum, entry),
    0,
  );
  return evaluation.approximate(call, requireDouble(length));
}

export function sumSquares(evaluation: Evaluation, call: Call): Affine {
  const { budget } = evaluation;
  const value = asColumn(evaluation.value(call.args[0]));
  if (value.constant) return innerProduct(value, value, budget);
  requireMonotone(evaluation, value, 'sum_squares');
  return evaluation.addAtom(squareEpigraph(value, budget), { call, concave: false, nonnegative: true });
}

export function quad(evaluation: Evaluation, call: Call): Affine {
  const { budget } = evaluation;
  const [vector, matrix] = call.args;
  const [given, Q] = [evaluation.value(vector), evaluation.value(matrix)];
  const v = asColumn(given);
  if (!isVector(given) || Q.rows !== v.rows || Q.columns !== v.rows) {
    const shapes = `${evaluation.sized(vector, given)} and ${evaluation.sized(matrix, Q)}`;
    throw fault(
      'dimension-mismatch',
      call,
      `${shapes}, but quad needs a vector of n entries and an n × n matrix`,
    );
  }
  if (!v.constant && !Q.constant) throw variableProduct(evaluation, vector, matrix);
  requireSymmetric(evaluation, Q, [matrix], 'quad');
  if (v.constant) return multiply(multiply(transpose(v), Q, budget), v, budget);
  const diagonal = Q.position.every((position) => position % (Q.rows + 1) === 0);
  if (diagonal) requireMonotone(evaluation, v, 'quad');
  else requireAffine(evaluation, v, 'the vector in quad');

  // The first nonzero entry of a semidefinite matrix lies on its diagonal.
  const concave = Q.value[0] < 0;
  const form = quadraticForm(v, concave ? negate(Q) : Q, budget);
  if (!form) {
    const message = `${evaluation.quote(matrix)} is indefinite, so this quadratic is not convex`;
    throw fault('indefinite-quadratic', matrix, message);
  }
  if (!form.exact)
    evaluation.noteRounding(matrix, 'info', `${evaluation.quote(matrix)} is factored in doubles`);
  const atoms = form.epigraphs.map((epigraph) =>
    evaluation.addAtom(epigraph, { call, concave, nonnegative: true }),
  );
  return overlay(
    SCALAR,
    atoms.map((matrix) => ({ matrix })),
    budget,
  );
}

export function extremeEigenvalue(evaluation: Evaluation, call: Call, which: 'largest' | 'smallest'): Affine {
  const [arg] = call.args;
  const value = evaluation.value(arg, { semidefinite: true });
  const name = evaluation.source.slice(call.target.start, call.target.end);
  if (value.rows !== value.columns) {
    throw fault(
      'dimension-mismatch',
      arg,
      `${name} needs a square matrix, but ${evaluation.sized(arg, value)}`,
    );
  }
  if (isScalar(value)) return value;
  requireSymmetric(evaluation, value, [arg], name);
  // λ_min(X) = −λ_max(−X), and s ≥ λ_max(X) is s I − X ⪰ 0.
  const concave = which === 'smallest';
  const X = concave ? negate(value) : value;
  requireMatrixConcave(evaluation, negate(X));
  const slack = (s: Affine): Affine =>
    subtract(kron(s, identity(X), evaluation.budget), X, evaluation.budget);
  return evaluation.addAtom((s) => ({ cone: 'psd', slack: slack(s) }), { call, concave, nonnegative: false });
}

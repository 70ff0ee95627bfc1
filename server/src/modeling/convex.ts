import { smallestEigenvalue } from '../linalg/spectrum';
import { isScalar, isVector, SCALAR, toDoubles, type Affine } from './affine';
import { asColumn, identity, negate, overlay, stack, subtract, transpose } from './algebra';
import type { NodeOf } from './ast';
import { requireAffine, requireMatrixConcave, requireMonotone } from './curvature';
import { eliminate } from './elimination';
import type { Evaluation } from './evaluation';
import { fault, guess, insert } from './fault';
import { divider, exactRoot, integer, requireDouble } from './integer';
import { Budget, requireWithin } from './limits';
import { innerProduct, kron, multiply } from './multiply';
import { variableProduct } from './products';
import { quadraticForm, squareEpigraphs, type Epigraph } from './quadratic';
import { requireSymmetric } from './symmetry';
import { literal, scalar } from './terms';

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
  return length(evaluation, call, asColumn(value));
}

function length(evaluation: Evaluation, call: Call, column: Affine): Affine {
  const epigraph: Epigraph = (s) => ({ cone: 'second-order', slack: stack([s, column], evaluation.budget) });
  return evaluation.addAtom(epigraph, { call, concave: false, nonnegative: true });
}

function constantNorm(evaluation: Evaluation, call: Call, v: Affine): Affine {
  const [square = 0] = innerProduct(v, v, evaluation.budget).value;
  const root = exactRoot(BigInt(square));
  if (root !== null) return scalar(integer(root), v.denominator);
  const rounded = Array.from(v.value, divider(v.denominator)).reduce(
    (sum, entry) => Math.hypot(sum, entry),
    0,
  );
  return evaluation.approximate(call, requireDouble(rounded));
}

function total(evaluation: Evaluation, call: Call, epigraphs: readonly Epigraph[], concave = false): Affine {
  const atoms = epigraphs.map((epigraph) => ({
    matrix: evaluation.addAtom(epigraph, { call, concave, nonnegative: true }),
  }));
  return overlay(SCALAR, atoms, evaluation.budget);
}

/** Past this many entries it is cheaper to square their norm, though a little less accurate. */
const MOST_SQUARES = 2000;

export function sumSquares(evaluation: Evaluation, call: Call): Affine {
  const { budget } = evaluation;
  const value = asColumn(evaluation.value(call.args[0]));
  if (value.constant) return innerProduct(value, value, budget);
  requireMonotone(evaluation, value, 'sum_squares');
  const squared = value.rows > MOST_SQUARES ? length(evaluation, call, value) : value;
  return total(evaluation, call, squareEpigraphs(squared, budget));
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
    const message = `${evaluation.quote(matrix)} is indefinite${spectrumOf(Q, budget)}, so this quadratic is not convex`;
    throw fault('indefinite-quadratic', matrix, message);
  }
  if (!form.exact)
    evaluation.noteRounding(matrix, 'info', `${evaluation.quote(matrix)} is factored in doubles`);
  return total(evaluation, call, form.epigraphs, concave);
}

/** In doubles. */
function largestEigenvalue(matrix: Affine, budget: Budget): number {
  requireWithin('quadraticOrder', matrix.rows, 'rows in a matrix whose eigenvalues are needed');
  budget.spend(matrix.rows ** 3 / 50);
  return -smallestEigenvalue(toDoubles(negate(matrix)), matrix.rows);
}

/** Costlier eigenvalues are not worth the wait, just for a message. */
const LARGEST_DESCRIBED = 300;

function spectrumOf(Q: Affine, budget: Budget): string {
  if (Q.rows > LARGEST_DESCRIBED) return '';
  const ends = [-largestEigenvalue(negate(Q), budget), largestEigenvalue(Q, budget)];
  return `, with eigenvalues from ${ends.map((end) => Number(end.toPrecision(3))).join(' to ')}`;
}

/** Exact where it is a short decimal λ, which shows in λI − X being semidefinite and singular. */
function constantEigenvalue(evaluation: Evaluation, call: Call, X: Affine, concave: boolean): Affine {
  const { budget } = evaluation;
  const largest = largestEigenvalue(X, budget);
  if (!Number.isFinite(largest)) requireDouble(largest);
  for (const candidate of [literal(largest.toPrecision(12)), scalar(0)]) {
    const gap = subtract(kron(candidate, identity(X), budget), X, budget);
    const pivots = eliminate(
      gap,
      Array.from({ length: X.rows }, (_, i) => i),
      budget,
    );
    if (pivots && pivots.length < X.rows) return concave ? negate(candidate) : candidate;
  }
  return evaluation.approximate(call, concave ? -largest : largest);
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
  if (X.constant) return constantEigenvalue(evaluation, call, X, concave);
  requireMatrixConcave(evaluation, negate(X));
  const slack = (s: Affine): Affine =>
    subtract(kron(s, identity(X), evaluation.budget), X, evaluation.budget);
  return evaluation.addAtom((s) => ({ cone: 'psd', slack: slack(s) }), { call, concave, nonnegative: false });
}

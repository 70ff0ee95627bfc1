import type { Edit, Span } from '../problem/text';
import { isScalar, reshape, sameShape, type Affine } from './affine';
import { between, ungrouped, type Node, type NodeOf } from './ast';
import type { Context, Evaluation } from './evaluation';
import { fault, guess, quoted, replace, type Fault } from './fault';
import type { Budget } from './limits';
import { diagonalOfProduct, hadamard, kron, multiply, traceOfProduct } from './multiply';
import { scalar } from './terms';

/** Matrices are lined up and multiplied only at the end, so that a trace never forms the whole product. */
export function product(evaluation: Evaluation, node: NodeOf<'product'>, context: Context): Affine {
  const { budget } = evaluation;
  // An entry-by-entry factor is a mask, so adding a scalar to it is no slip.
  const semidefinite = context.semidefinite && node.rest.every(({ operator }) => operator !== '.*');
  // Among scalars, the one matrix is read just as the whole product is.
  const matrices = context.read ? factorsOf(node).filter((factor) => !isPlainScalar(evaluation, factor)) : [];
  const valueOf = (factor: Node): Affine => {
    const read = matrices.length === 1 && matrices[0] === factor ? context.read : undefined;
    return evaluation.value(factor, { end: context.end, semidefinite, read });
  };
  let chain = [valueOf(node.first)];
  let varies = !chain[0].constant;
  let weight: Affine | undefined;
  let left: Span = node.first;
  for (const { operator, node: factor } of node.rest) {
    let right = valueOf(factor);
    if (operator === '/') right = reciprocal(evaluation, factor, right);
    const { constant } = right;
    if (varies && !constant)
      throw variableProduct(evaluation, left, factor, squareAsFunction(evaluation, node));
    const shape = { rows: chain[0].rows, columns: chain[chain.length - 1].columns };
    if (isScalar(right) && constant) {
      weight = weight ? kron(weight, right, budget) : right;
    } else if (isScalar(shape) || isScalar(right)) {
      chain = [kron(multiplyOut(chain, budget), right, budget)];
    } else if (operator === '.*' && sameShape(shape, right)) {
      chain = [hadamard(multiplyOut(chain, budget), right, budget)];
    } else if (operator === '*' && shape.columns === right.rows) {
      chain.push(right);
    } else {
      const need = operator === '*' ? 'as many columns on the left as rows on the right' : 'equal shapes';
      const shapes = `${evaluation.sized(left, shape)}, but ${evaluation.sized(factor, right)}`;
      throw fault(
        'dimension-mismatch',
        between(left, factor),
        `${shapes}: ${quoted(operator)} needs ${need}`,
      );
    }
    varies ||= !constant;
    left = between(node, factor);
  }
  const result = multiplyOut(chain, budget, context.read);
  return weight ? kron(weight, result, budget) : result;
}

function factorsOf({ first, rest }: NodeOf<'product'>): Node[] {
  return [first, ...rest.map(({ node }) => node)];
}

function isPlainScalar(evaluation: Evaluation, node: Node): boolean {
  if (node.kind === 'group' || node.kind === 'negate') return isPlainScalar(evaluation, node.operand);
  if (node.kind === 'product') return factorsOf(node).every((factor) => isPlainScalar(evaluation, factor));
  const binding = node.kind === 'name' && evaluation.scope.names.get(node.name);
  return binding ? isScalar(binding) : node.kind === 'number';
}

function multiplyOut(chain: readonly Affine[], budget: Budget, read?: Context['read']): Affine {
  const fully = (factors: readonly Affine[]): Affine => factors.reduce((a, b) => multiply(a, b, budget));
  const { rows } = chain[0];
  if (!read || chain.length === 1 || rows !== chain[chain.length - 1].columns) return fully(chain);
  const lastOf = (factors: readonly Affine[]): [Affine, Affine] => [
    fully(factors.slice(0, -1)),
    factors[factors.length - 1],
  ];
  if (read === 'diagonal' || rows === 1) return diagonalOfProduct(...lastOf(chain), budget);
  // Tr(A X B) = Tr(B A X), which multiplies the constants first. The whole sum goes in the first entry.
  const after = chain.findIndex(({ constant }) => !constant) + 1;
  const trace = traceOfProduct(...lastOf([...chain.slice(after), ...chain.slice(0, after)]), budget);
  return reshape(trace, { rows, columns: rows });
}

function reciprocal(evaluation: Evaluation, node: Node, divisor: Affine): Affine {
  if (!isScalar(divisor)) {
    throw fault(
      'dimension-mismatch',
      node,
      `${evaluation.sized(node, divisor)}, but a divisor must be 1 × 1`,
    );
  }
  if (!divisor.constant) {
    throw fault(
      'variable-product',
      node,
      `Dividing by ${evaluation.quote(node)}, which holds a variable, is not affine`,
    );
  }
  if (divisor.value.length === 0) throw fault('invalid-argument', node, 'This divides by zero');
  const [value] = divisor.value;
  return value < 0 ? scalar(-divisor.denominator, -value) : scalar(divisor.denominator, value);
}

export function variableProduct(evaluation: Evaluation, left: Span, right: Span, square?: Edit): Fault {
  const factors = `${evaluation.quote(left)} and ${evaluation.quote(right)} both hold variables`;
  const advice = square ? `: write ${quoted(square.text)}` : '';
  const fixes = square ? [guess(`Write ${quoted(square.text)}`, square)] : [];
  return fault(
    'variable-product',
    between(left, right),
    `${factors}, so their product is not affine${advice}`,
    ...fixes,
  );
}

/** Spots v'*v, v'*Q*v and t*t among the factors. */
function squareAsFunction(evaluation: Evaluation, node: NodeOf<'product'>): Edit | undefined {
  const factors = factorsOf(node);
  const text = (span: Span): string => evaluation.source.slice(span.start, span.end);
  const from = factors.findIndex((factor) => !evaluation.value(factor).constant);
  const opening = factors[from].kind === 'negate' ? factors[from].operand : factors[from];
  const vector = opening.kind === 'transpose' ? opening.operand : opening;
  const to = factors.findIndex((factor, k) => k > from && text(factor) === text(vector));
  if (to < 0 || node.rest.slice(from, to).some(({ operator }) => operator !== '*')) return undefined;
  const value = evaluation.value(vector);
  if (value.columns > 1 || (vector === opening && value.rows > 1)) return undefined;
  const v = text(ungrouped(vector));
  const call =
    to === from + 1
      ? `sum_squares(${v})`
      : `quad(${v}, ${text(between(factors[from + 1], factors[to - 1]))})`;
  return replace(between(opening, factors[to]), call);
}

import type { Span } from '../problem/text';
import { isScalar, sameShape, type Affine, type Shape } from './affine';
import { negate, overlay, transpose } from './algebra';
import { between, type Node, type NodeOf } from './ast';
import { block } from './blocks';
import { Evaluation, type Context } from './evaluation';
import { fault, multiplyBy, quoted, type Fault } from './fault';
import { callFunction, FUNCTIONS } from './functions';
import { index } from './indexing';
import { spread } from './multiply';
import { product } from './products';
import { literal, scalar } from './terms';

/** Gives the nodes of one expression their values, and throws a `Fault` at the first that has none. */
export class Evaluator extends Evaluation {
  /** The innermost node at which an exception arose. */
  failed?: Node;

  value(node: Node, context: Context = {}): Affine {
    try {
      const value = this.compute(node, context);
      if (node.kind !== 'name' && node.kind !== 'group')
        this.budget.spend(1 + value.value.length + (value.rows + value.columns) / 8);
      return value;
    } catch (error) {
      this.failed ??= node;
      throw error;
    }
  }

  private compute(node: Node, context: Context): Affine {
    switch (node.kind) {
      case 'number':
        return literal(node.text);
      case 'name':
        return this.named(node, context);
      case 'group':
        return this.value(node.operand, context);
      case 'negate':
        return negate(this.value(node.operand, context));
      case 'transpose':
        return transpose(this.value(node.operand, context));
      case 'sum':
        return this.sum(node, context);
      case 'product':
        return product(this, node, context);
      case 'block':
        return block(this, node, { ...context, read: undefined });
      case 'call': {
        const { target } = node;
        const called =
          target.kind === 'name' && !this.scope.names.has(target.name) && FUNCTIONS.get(target.name);
        return called ? callFunction(this, called, node, context) : index(this, node);
      }
      default:
        throw fault('invalid-argument', node, 'A range can only be an index, as in X(1:2,:)');
    }
  }

  private named(node: NodeOf<'name'>, { end }: Context): Affine {
    const binding = this.scope.names.get(node.name);
    if (binding) return binding.value();
    if (node.name === 'end' && end !== undefined) return scalar(end);
    const signature = FUNCTIONS.get(node.name)?.signature;
    if (signature)
      throw fault('unknown-name', node, `${quoted(node.name)} is a function: write ${signature}`);
    throw fault('unknown-name', node, `${quoted(node.name)} has no meaning here`);
  }

  private sum({ first, rest }: NodeOf<'sum'>, context: Context): Affine {
    const nodes = [first, ...rest.map(({ node }) => node)];
    const values = nodes.map((node) => this.value(node, context));
    const model = Math.max(
      0,
      values.findIndex((value) => !isScalar(value)),
    );
    const shape = values[model];
    const parts = values.map((value, k) => {
      if (!isScalar(value) && !sameShape(value, shape)) {
        const shapes = `${this.sized(nodes[model], shape)}, but ${this.sized(nodes[k], value)}`;
        const verb = rest[k - 1].operator === '+' ? 'added' : 'subtracted';
        throw fault(
          'dimension-mismatch',
          between(nodes[model], nodes[k]),
          `${shapes}: they cannot be ${verb}`,
        );
      }
      const square = shape.rows === shape.columns && !isScalar(shape);
      if (context.semidefinite && square && isScalar(value) && value.value.length > 0) {
        throw scalarBesideMatrix(this, nodes[k], nodes[model], shape);
      }
      const matrix = sameShape(value, shape) ? value : spread(value, shape, this.budget);
      return { matrix, negated: k > 0 && rest[k - 1].operator === '-' };
    });
    return overlay(shape, parts, this.budget);
  }
}

export function scalarBesideMatrix(evaluation: Evaluation, number: Node, matrix: Span, shape: Shape): Fault {
  const fixes = ['eye', 'ones'].map((name) => multiplyBy(number, `${name}(${shape.rows})`));
  const shapes = `${evaluation.quote(number)} is 1 × 1, but ${evaluation.sized(matrix, shape)}`;
  const advice = `in the semidefinite order only 0 can stand for a matrix, so multiply by eye(${shape.rows})`;
  return fault('dimension-mismatch', number, `${shapes}: ${advice}`, ...fixes);
}

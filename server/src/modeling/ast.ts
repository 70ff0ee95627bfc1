import type { Span } from '../problem/text';

export type Relation = '==' | '<=' | '>=' | '<<' | '>>';

export interface Operand<Operator> {
  readonly operator: Operator;
  /** Where the operator stands. */
  readonly at: number;
  readonly node: Node;
}

/** Spans count within the expression's own string. Sums and products are lists, so long ones stay shallow. */
export type Node = Span &
  (
    | { readonly kind: 'number'; readonly text: string }
    | { readonly kind: 'name'; readonly name: string }
    | { readonly kind: 'negate' | 'transpose' | 'group'; readonly operand: Node }
    | { readonly kind: 'sum'; readonly first: Node; readonly rest: readonly Operand<'+' | '-'>[] }
    | { readonly kind: 'product'; readonly first: Node; readonly rest: readonly Operand<'*' | '/' | '.*'>[] }
    /** A function's call or an index, as the target decides. */
    | { readonly kind: 'call'; readonly target: Node; readonly args: readonly Node[] }
    | { readonly kind: 'range'; readonly from: Node; readonly step?: Node; readonly to: Node }
    | { readonly kind: 'all' }
    | { readonly kind: 'block'; readonly rows: readonly (readonly Node[])[] }
  );

export type NodeOf<Kind extends Node['kind']> = Node & { readonly kind: Kind };

export interface Comparison {
  readonly left: Node;
  /** The strict ones are errors, whose best mend depends on the shapes. */
  readonly relation: Relation | '<' | '>';
  readonly relationSpan: Span;
  readonly right: Node;
}

function children(node: Node): readonly Node[] {
  switch (node.kind) {
    case 'negate':
    case 'transpose':
    case 'group':
      return [node.operand];
    case 'sum':
    case 'product':
      return [node.first, ...node.rest.map((operand) => operand.node)];
    case 'call':
      return [node.target, ...node.args];
    case 'range':
      return node.step ? [node.from, node.step, node.to] : [node.from, node.to];
    case 'block':
      return node.rows.flat();
    default:
      return [];
  }
}

/** Visits parents before their children, from left to right. */
export function walk(node: Node, visit: (node: Node, parent?: Node) => void, parent?: Node): void {
  visit(node, parent);
  for (const child of children(node)) walk(child, visit, node);
}

export function between(first: Span, last: Span): Span {
  return { start: first.start, end: last.end };
}

export function ungrouped(node: Node): Node {
  return node.kind === 'group' ? ungrouped(node.operand) : node;
}

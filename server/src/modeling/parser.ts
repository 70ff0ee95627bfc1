import { LIMIT_CODE } from '../problem/diagnostic';
import type { Comparison, Node, Operand } from './ast';
import { fault } from './fault';
import { MODEL_LIMITS, requireWithin } from './limits';
import { unexpected } from './misspellings';
import { tokenAt, type Token } from './tokens';

const RELATIONS = ['==', '<=', '>=', '<<', '>>', '<', '>'] as const;
const SUM = ['+', '-'] as const;
const PRODUCT = ['*', '/', '.*'] as const;

/**
 *     sum      = product (('+' | '-') product)*
 *     product  = unary (('*' | '/' | '.*') unary)*
 *     unary    = ('+' | '-') unary | primary ("'" | '(' argument, … ')')*
 *     primary  = number | name | '(' sum ')' | '[' sum, … ; … ']'
 *     argument = ':' | sum (':' sum (':' sum)?)?
 */
class Parser {
  private token: Token;
  private previous: Token;
  private depth = 0;
  /** The depth of the deepest node in the operand being read, which each postfix pushes further down. */
  private deepest = 0;

  constructor(private readonly source: string) {
    requireWithin('expressionLength', source.length, 'characters for one expression');
    this.previous = this.token = tokenAt(source, 0);
    if (this.token.kind === 'end')
      throw fault('syntax-error', { start: 0, end: source.length }, 'The expression is empty');
  }

  expression(): Node {
    const node = this.sum();
    this.finish('An objective is an expression without a relation: put this under "constraints"');
    return node;
  }

  comparison(): Comparison {
    const left = this.sum();
    const { start, end } = this.token;
    const relation = this.accept(RELATIONS);
    if (!relation && this.token.kind === 'end') {
      throw fault('syntax-error', left, 'A constraint needs a relation: ==, <=, >=, << or >>');
    }
    if (!relation) throw unexpected(this.token, this.previous, 'an operator or a relation');
    const right = this.sum();
    this.finish('A constraint holds one relation: write a <= x <= b as two constraints');
    return { left, relation, relationSpan: { start, end }, right };
  }

  private finish(onRelation: string): void {
    if (this.accept(RELATIONS)) throw fault('syntax-error', this.previous, onRelation);
    if (this.token.kind !== 'end') throw unexpected(this.token, this.previous, 'an operator');
  }

  private advance(): void {
    this.previous = this.token;
    this.token = tokenAt(this.source, this.token.end);
  }

  private accept<Text extends string>(texts: readonly Text[]): Text | null {
    const text = this.token.text as Text;
    if (!texts.includes(text)) return null;
    this.advance();
    return text;
  }

  private operands<Operator extends string>(
    operators: readonly Operator[],
    next: () => Node,
  ): Operand<Operator>[] {
    const rest: Operand<Operator>[] = [];
    for (let operator = this.accept(operators); operator; operator = this.accept(operators)) {
      rest.push({ operator, at: this.previous.start, node: next() });
    }
    return rest;
  }

  private sum(): Node {
    const first = this.product();
    const rest = this.operands(SUM, () => this.product());
    return rest.length === 0
      ? first
      : { kind: 'sum', start: first.start, end: this.previous.end, first, rest };
  }

  private product(): Node {
    const first = this.unary();
    const rest = this.operands(PRODUCT, () => this.unary());
    return rest.length === 0
      ? first
      : { kind: 'product', start: first.start, end: this.previous.end, first, rest };
  }

  private reach(depth: number): void {
    this.deepest = Math.max(this.deepest, depth);
    if (depth <= MODEL_LIMITS.expressionNesting) return;
    const message = `This expression nests deeper than the limit of ${MODEL_LIMITS.expressionNesting} levels`;
    throw fault(LIMIT_CODE, this.token, message);
  }

  private unary(): Node {
    const { deepest } = this;
    const { start } = this.token;
    this.reach((this.deepest = ++this.depth));
    const sign = this.accept(SUM);
    const operand = sign ? this.unary() : this.postfix();
    this.depth--;
    this.reach(deepest);
    return sign ? { kind: sign === '-' ? 'negate' : 'group', start, end: operand.end, operand } : operand;
  }

  private postfix(): Node {
    let node = this.primary();
    const { start } = node;
    for (;;) {
      const open = this.token;
      if (open.text !== "'" && (open.text !== '(' || node.kind === 'number')) return node;
      this.reach(this.deepest + 1);
      this.advance();
      if (open.text === "'") {
        node = { kind: 'transpose', start, end: open.end, operand: node };
      } else {
        const args = this.token.text === ')' ? [] : this.list(() => this.argument());
        node = { kind: 'call', start, end: this.close(open, ')'), target: node, args };
      }
    }
  }

  private list(item: () => Node): Node[] {
    const items = [item()];
    while (this.accept([','])) items.push(item());
    return items;
  }

  private argument(): Node {
    if (this.accept([':'])) return { kind: 'all', start: this.previous.start, end: this.previous.end };
    const from = this.sum();
    if (!this.accept([':'])) return from;
    const second = this.sum();
    const [step, to] = this.accept([':']) ? [second, this.sum()] : [undefined, second];
    return { kind: 'range', start: from.start, end: to.end, from, step, to };
  }

  private primary(): Node {
    const { token } = this;
    const { kind, text, start, end } = token;
    if (kind !== 'number' && kind !== 'name' && text !== '(' && text !== '[') {
      throw unexpected(token, this.previous, 'a number, a name or a bracket');
    }
    this.advance();
    if (kind === 'number') return { kind, start, end, text };
    if (kind === 'name') return { kind, start, end, name: text };
    if (text === '(') {
      const operand = this.sum();
      return { kind: 'group', start, end: this.close(token, ')'), operand };
    }
    const rows = [this.list(() => this.sum())];
    while (this.accept([';']) && this.token.text !== ']') rows.push(this.list(() => this.sum()));
    return { kind: 'block', start, end: this.close(token, ']'), rows };
  }

  private close(open: Token, bracket: string): number {
    if (this.accept([bracket])) return this.previous.end;
    if (this.token.kind === 'end' || this.accept(RELATIONS)) {
      throw fault('syntax-error', open, `This ${open.text} has no matching ${bracket}`);
    }
    throw unexpected(this.token, this.previous, `an operator or ${bracket}`, bracket === ']');
  }
}

/** Throws a `Fault`, or a `LimitError` for a string that is too long. */
export function parseExpression(source: string): Node {
  return new Parser(source).expression();
}

/** Throws as `parseExpression` does. */
export function parseConstraint(source: string): Comparison {
  return new Parser(source).comparison();
}

import { LIMIT_CODE, LimitError, type Diagnostic } from '../problem/diagnostic';
import type { Span } from '../problem/text';
import type { Affine } from './affine';
import { walk, type Node } from './ast';
import { Evaluator } from './evaluate';
import type { Evaluation } from './evaluation';
import { diagnostic, Fault } from './fault';
import { FUNCTIONS } from './functions';
import { Budget } from './limits';
import { parseConstraint, parseExpression } from './parser';
import { condition, objective, type Condition } from './relations';
import type { DataBinding, Scope } from './scope';
import { Suggestions } from './suggestions';
import { Asymmetry } from './symmetry';
import { namesIn } from './tokens';

export interface Compiled<T> {
  /** Null after an error. */
  readonly result: { readonly value: T; readonly evaluation: Evaluation } | null;
  /** Their spans and edits count within the expression's string. */
  readonly diagnostics: readonly Diagnostic[];
  /** The datum that the last diagnostic found not to be symmetric. */
  readonly asymmetric?: DataBinding;
}

/** An expression's trees, and the way to its value. */
interface Parsed<T> {
  readonly roots: readonly Node[];
  readonly expand: (evaluation: Evaluation) => T;
}

function withUnsizedZero(found: Diagnostic, zero?: Span): Diagnostic {
  if (
    found.code !== 'dimension-mismatch' ||
    !zero ||
    zero.start < found.span.start ||
    zero.end > found.span.end
  )
    return found;
  const advice = 'Where no neighbour gives the size of a 0, it is 1: for another, write zeros(n, m).';
  return { ...found, message: `${found.message} ${advice}` };
}

/** Turns the strings of one model into affine matrices and cones. */
export class Compiler {
  /** The names that some expression mentions, even one with errors. */
  readonly used = new Set<string>();
  private readonly budget = new Budget();
  private readonly suggestions: Suggestions;

  constructor(private readonly scope: Scope) {
    this.suggestions = new Suggestions(scope);
  }

  constraint(source: string): Compiled<Condition> {
    return this.compile(source, (text) => {
      const comparison = parseConstraint(text);
      return {
        roots: [comparison.left, comparison.right],
        expand: (evaluation) => condition(evaluation, comparison),
      };
    });
  }

  objective(source: string, sense: 'minimise' | 'maximise'): Compiled<Affine> {
    return this.compile(source, (text) => {
      const node = parseExpression(text);
      return { roots: [node], expand: (evaluation) => objective(evaluation, node, sense) };
    });
  }

  private compile<T>(source: string, parse: (text: string) => Parsed<T>): Compiled<T> {
    const evaluation = new Evaluator(source, this.scope, this.budget);
    const before = this.budget.spent;
    let parsed: Parsed<T> | undefined;
    try {
      parsed = parse(source);
      const unknown = this.checkNames(parsed.roots);
      if (unknown) return { result: null, diagnostics: unknown };
      return { result: { value: parsed.expand(evaluation), evaluation }, diagnostics: evaluation.warnings };
    } catch (error) {
      if (error instanceof LimitError) {
        const span = evaluation.failed ?? { start: 0, end: source.length };
        return { result: null, diagnostics: [diagnostic('error', LIMIT_CODE, span, error.message)] };
      }
      if (!(error instanceof Fault)) throw error;
      if (!parsed) {
        for (const { text } of namesIn(source)) this.used.add(text);
        return { result: null, diagnostics: [error.diagnostic] };
      }
      const attempt = (text: string, budget: Budget): T =>
        parse(text).expand(new Evaluator(text, this.scope, budget));
      const found = this.suggestions.withMends(
        withUnsizedZero(error.diagnostic, evaluation.unsizedZero),
        source,
        parsed.roots,
        this.budget.spent - before,
        attempt,
      );
      const asymmetric = error instanceof Asymmetry ? error.datum : undefined;
      return { result: null, diagnostics: [...evaluation.warnings, found], asymmetric };
    }
  }

  /** Every unknown name, or null if all have a value. */
  private checkNames(roots: readonly Node[]): Diagnostic[] | null {
    const found: Diagnostic[] = [];
    let broken = false;
    const check = (node: Node, parent?: Node): void => {
      if (node.kind !== 'name') return;
      this.used.add(node.name);
      const binding = this.scope.names.get(node.name);
      broken ||= binding === null;
      if (binding !== undefined || FUNCTIONS.has(node.name) || node.name === 'end') return;
      const [unknown, likely] = this.suggestions.unknownName(
        node,
        parent?.kind === 'call' && parent.target === node,
      );
      found.push(unknown);
      // It would only confuse to call the likely name unused as well.
      if (likely) this.used.add(likely);
    };
    for (const root of roots) walk(root, check);
    return broken || found.length > 0 ? found : null;
  }
}

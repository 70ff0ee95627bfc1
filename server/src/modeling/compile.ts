import { LIMIT_CODE, LimitError, type Diagnostic } from '../problem/diagnostic';
import { applyEdits, type Edit, type Span } from '../problem/text';
import type { Affine } from './affine';
import { walk, type Node, type NodeOf } from './ast';
import { Evaluator } from './evaluate';
import type { Evaluation } from './evaluation';
import { diagnostic, Fault, guess, insert, quoted, replace } from './fault';
import { FUNCTIONS } from './functions';
import { Budget } from './limits';
import { nearest } from './nearest';
import { parseConstraint, parseExpression } from './parser';
import { condition, objective, type Condition } from './relations';
import type { DataBinding, Scope } from './scope';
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

/** Steps for suggestions in a whole file, so that thousands of errors are still reported at once. */
const SUGGESTION_STEPS = 20_000_000;
const STEPS_PER_NAME = 100;
const MOST_TRANSPOSES = 24;
const MOST_MENDS = 3;

/** What other tools call our functions, where no spelling would find them. */
const SYNONYMS = new Map(
  Object.entries({
    tr: 'trace',
    abs: 'norm',
    quad_form: 'quad',
    square: 'sum_squares',
    inner: 'dot',
    eigmax: 'lambda_max',
    eigmin: 'lambda_min',
  }),
);

/** Turns the strings of one model into affine matrices and cones. */
export class Compiler {
  /** The names that some expression mentions, even one with errors. */
  readonly used = new Set<string>();
  private readonly budget = new Budget();
  private spare = SUGGESTION_STEPS;

  constructor(private readonly scope: Scope) {}

  constraint(source: string): Compiled<Condition> {
    return this.compile(source, () => {
      const comparison = parseConstraint(source);
      return [[comparison.left, comparison.right], (evaluation) => condition(evaluation, comparison)];
    });
  }

  objective(source: string, sense: 'minimise' | 'maximise'): Compiled<Affine> {
    return this.compile(source, () => {
      const node = parseExpression(source);
      return [[node], (evaluation) => objective(evaluation, node, sense)];
    });
  }

  private compile<T>(source: string, parse: () => [Node[], (evaluation: Evaluation) => T]): Compiled<T> {
    const evaluation = new Evaluator(source, this.scope, this.budget);
    const before = this.budget.spent;
    let parsed: ReturnType<typeof parse> | undefined;
    try {
      const [roots, run] = (parsed = parse());
      const unknown = this.checkNames(roots);
      if (unknown) return { result: null, diagnostics: unknown };
      return { result: { value: run(evaluation), evaluation }, diagnostics: evaluation.warnings };
    } catch (error) {
      if (error instanceof LimitError) {
        const span = evaluation.failed ?? { start: 0, end: source.length };
        return { result: null, diagnostics: [diagnostic('error', LIMIT_CODE, span, error.message)] };
      }
      if (!(error instanceof Fault)) throw error;
      if (!parsed && error.diagnostic.code !== LIMIT_CODE)
        for (const { text } of namesIn(source)) this.used.add(text);
      const found = parsed
        ? this.withTransposes(error.diagnostic, source, ...parsed, this.budget.spent - before)
        : error.diagnostic;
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
      found.push(this.unknownName(node, parent?.kind === 'call' && parent.target === node));
    };
    for (const root of roots) walk(root, check);
    return broken || found.length > 0 ? found : null;
  }

  private unknownName(node: NodeOf<'name'>, called: boolean): Diagnostic {
    const { names } = this.scope;
    const unknown = `${quoted(node.name)} is not ${called ? 'a function, ' : ''}a variable or data`;
    this.spare -= (names.size + FUNCTIONS.size) * STEPS_PER_NAME;
    if (!called && node.name === 'I')
      return diagnostic('error', 'unknown-name', node, `${unknown}: the identity is eye(n)`);
    const candidates = this.spare < 0 ? [] : [...names.keys(), ...(called ? FUNCTIONS.keys() : [])];
    const best = (called && SYNONYMS.get(node.name.toLowerCase())) || nearest(node.name, candidates);
    if (!best) return diagnostic('error', 'unknown-name', node, unknown);
    // It would only confuse to call the likely name unused as well.
    this.used.add(best);
    const fix = guess(`Change to ${quoted(best)}`, replace(node, best));
    return diagnostic('error', 'unknown-name', node, `${unknown}. Did you mean ${quoted(best)}?`, [fix]);
  }

  /** Adds a fix for each single transpose that makes the whole expression right. */
  private withTransposes(
    found: Diagnostic,
    source: string,
    roots: readonly Node[],
    run: (evaluation: Evaluation) => unknown,
    steps: number,
  ): Diagnostic {
    if (found.code !== 'asymmetric-matrix' && found.code !== 'dimension-mismatch') return found;
    const mends: Edit[] = [];
    for (const [node, edit] of transposable(roots, this.scope, found.span).slice(0, MOST_TRANSPOSES)) {
      const allowance = 2 * steps + 100_000;
      if (mends.length === MOST_MENDS || this.spare < allowance) break;
      const trial = new Evaluator(source, this.scope, new Budget(allowance));
      trial.flipped = node;
      try {
        run(trial);
        mends.push(edit);
      } catch (error) {
        if (!(error instanceof Fault || error instanceof LimitError)) throw error;
      }
      this.spare -= Math.min(allowance, trial.budget.spent) + source.length * STEPS_PER_NAME;
    }
    if (mends.length === 0) return found;
    const fixes = mends.map((edit) => guess(`Write ${excerpt(source, edit)}`, edit));
    const message = `${found.message} Did you mean ${excerpt(source, mends[0])}?`;
    return { ...found, message, fixes: [...fixes, ...(found.fixes ?? [])] };
  }
}

/** The nodes that could gain or lose a transpose, those inside the faulty span first. */
function transposable(roots: readonly Node[], scope: Scope, faulty: Span): [Node, Edit][] {
  const found: [Node, Edit][] = [];
  const visit = (node: Node, parent?: Node): void => {
    if (node.kind === 'transpose') found.push([node, replace({ start: node.end - 1, end: node.end }, '')]);
    if (parent?.kind === 'transpose' || (parent?.kind === 'call' && parent.target === node)) return;
    const binding = node.kind === 'name' && scope.names.get(node.name);
    const plain =
      binding &&
      (binding.kind === 'psd' || binding.kind === 'symmetric' || binding.rows * binding.columns === 1);
    if (binding ? !plain : ['group', 'block', 'call'].includes(node.kind))
      found.push([node, insert(node.end, "'")]);
  };
  for (const root of roots) walk(root, visit);
  const inside = ([node]: [Node, Edit]): number =>
    Number(node.start >= faulty.start && node.end <= faulty.end);
  return found.sort((a, b) => inside(b) - inside(a));
}

const CONTEXT = 18;

/** The mended text around an edit. */
function excerpt(source: string, edit: Edit): string {
  const mended = applyEdits(source, [edit]);
  if (mended.length <= 2 * CONTEXT + 4) return quoted(mended);
  const [start, end] = [Math.max(0, edit.span.start - CONTEXT), edit.span.start + CONTEXT];
  return quoted(`${start > 0 ? '…' : ''}${mended.slice(start, end)}${end < mended.length ? '…' : ''}`);
}

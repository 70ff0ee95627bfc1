import { LimitError, type Diagnostic, type Fix } from '../problem/diagnostic';
import { applyEdits, type Edit, type Span } from '../problem/text';
import { isScalar } from './affine';
import { walk, type Node, type NodeOf } from './ast';
import { diagnostic, Fault, guess, insert, quoted, replace } from './fault';
import { FUNCTIONS } from './functions';
import { Budget } from './limits';
import { nearest } from './nearest';
import type { Scope } from './scope';

/** Steps for all of a file's suggestions, so that thousands of errors are still reported at once. */
const SUGGESTION_STEPS = 20_000_000;
/** Of comparing a name or parsing a character. */
const TEXT_STEPS = 100;
/** An error may have come before any real work, so a trial gets at least this many. */
const TRIAL_STEPS = 2_000_000;
const MOST_TRIALS = 24;
const MOST_MENDS = 3;
const MOST_LISTED = 13;

/** What other tools call our functions, where no spelling would find them. */
const SYNONYMS = new Map(
  Object.entries({
    tr: 'trace',
    quad_form: 'quad',
    sumsquares: 'sum_squares',
    inner: 'dot',
    eigmax: 'lambda_max',
    eigmin: 'lambda_min',
  }),
);

/** Guesses at what a faulty expression was meant to say. */
export class Suggestions {
  private spare = SUGGESTION_STEPS;

  constructor(private readonly scope: Scope) {}

  /** Also gives the name that was probably meant. */
  unknownName(node: NodeOf<'name'>, called: boolean): [found: Diagnostic, likely?: string] {
    const { names } = this.scope;
    const unknown = `${quoted(node.name)} is not ${called ? 'a function, ' : ''}a variable or data`;
    const error = (advice: string, ...fixes: Fix[]): Diagnostic =>
      diagnostic('error', 'unknown-name', node, unknown + advice, fixes);
    if (!called && node.name === 'I') return [error(': the identity is eye(n)')];
    if ((this.spare -= (names.size + FUNCTIONS.size) * TEXT_STEPS) < 0) return [error('')];
    const candidates = [...names.keys(), ...(called ? FUNCTIONS.keys() : [])];
    const likely = (called && SYNONYMS.get(node.name.toLowerCase())) || nearest(node.name, candidates);
    if (likely)
      return [
        error(
          `. Did you mean ${quoted(likely)}?`,
          guess(`Change to ${quoted(likely)}`, replace(node, likely)),
        ),
        likely,
      ];
    const known = called ? [...FUNCTIONS.keys()] : candidates.map((name) => quoted(name));
    const listed = known.length > 0 && known.length <= MOST_LISTED;
    return [error(listed ? `. The ${called ? 'functions' : 'names'} are ${known.join(', ')}` : '')];
  }

  /**
   * Adds a fix for each small edit that makes the whole expression right. `steps` were spent on the faulty
   * source, and `attempt` throws if the one it is given has an error.
   */
  withMends(
    found: Diagnostic,
    source: string,
    roots: readonly Node[],
    steps: number,
    attempt: (source: string, budget: Budget) => void,
  ): Diagnostic {
    if (found.code !== 'asymmetric-matrix' && found.code !== 'dimension-mismatch') return found;
    const mends: Edit[] = [];
    for (const edit of smallEdits(roots, this.scope, found.span).slice(0, MOST_TRIALS)) {
      if (mends.length === MOST_MENDS || (this.spare -= source.length * TEXT_STEPS) < steps) break;
      const allowance = Math.min(this.spare, 2 * steps + TRIAL_STEPS);
      const budget = new Budget(allowance);
      try {
        attempt(applyEdits(source, [edit]), budget);
        mends.push(edit);
      } catch (error) {
        if (!(error instanceof Fault || error instanceof LimitError)) throw error;
      }
      this.spare -= Math.min(allowance, budget.spent);
    }
    if (mends.length === 0) return found;
    const fixes = mends.map((edit) => guess(`Write ${excerpt(source, edit)}`, edit));
    const message = `${found.message} Did you mean ${excerpt(source, mends[0])}?`;
    return { ...found, message, fixes: [...fixes, ...(found.fixes ?? [])] };
  }
}

/** One transpose more or less, or `ones(n)` as the column it is in NumPy. Those in the faulty span come first. */
function smallEdits(roots: readonly Node[], scope: Scope, faulty: Span): Edit[] {
  const edits: Edit[] = [];
  const visit = (node: Node, parent?: Node): void => {
    const called =
      node.kind === 'call' && node.args.length === 1 && node.target.kind === 'name' && node.target.name;
    if (called === 'ones' || called === 'zeros') return void edits.push(insert(node.end - 1, ', 1'));
    if (node.kind === 'transpose') edits.push(replace({ start: node.end - 1, end: node.end }, ''));
    if (parent?.kind === 'transpose' || (parent?.kind === 'call' && parent.target === node)) return;
    const binding = node.kind === 'name' && scope.names.get(node.name);
    const plain = binding && (binding.kind === 'psd' || binding.kind === 'symmetric' || isScalar(binding));
    if (binding ? !plain : ['group', 'block', 'call'].includes(node.kind)) edits.push(insert(node.end, "'"));
  };
  for (const root of roots) walk(root, visit);
  const inside = ({ span }: Edit): number => Number(span.end > faulty.start && span.end <= faulty.end);
  return edits.sort((a, b) => inside(b) - inside(a));
}

const CONTEXT = 18;

/** The mended text around an edit. */
function excerpt(source: string, edit: Edit): string {
  const mended = applyEdits(source, [edit]);
  if (mended.length <= 2 * CONTEXT + 4) return quoted(mended);
  const [start, end] = [Math.max(0, edit.span.start - CONTEXT), edit.span.start + CONTEXT];
  return quoted(`${start > 0 ? '…' : ''}${mended.slice(start, end)}${end < mended.length ? '…' : ''}`);
}

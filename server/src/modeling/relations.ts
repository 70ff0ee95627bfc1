import type { ConeKind } from '../problem/problem';
import type { Span } from '../problem/text';
import { isScalar, sameShape, type Affine } from './affine';
import { subtract } from './algebra';
import { between, type Comparison, type Node, type Relation } from './ast';
import { requireAffine, requireEntrywise, requireMatrixConcave } from './curvature';
import { scalarBesideMatrix } from './evaluate';
import type { Evaluation } from './evaluation';
import { diagnostic, fault, guess, insert, quoted, replace, type Fault } from './fault';
import { spread } from './multiply';
import { isSymmetricMatrix, requireSymmetric } from './symmetry';

/** A constraint as a slack that must lie in a cone. */
export interface Condition {
  readonly relation: Relation;
  readonly cone: ConeKind;
  readonly slack: Affine;
  /** The slack is a symmetric matrix, of which the upper triangle says all. */
  readonly symmetric: boolean;
}

export function condition(evaluation: Evaluation, comparison: Comparison): Condition {
  const { budget } = evaluation;
  const { relation, relationSpan } = comparison;
  const semidefinite = relation === '<<' || relation === '>>';
  const nodes = [comparison.left, comparison.right];
  const values = nodes.map((node) => evaluation.value(node, { semidefinite }));
  const larger = isScalar(values[0]) ? 1 : 0;
  const [shape, other] = [values[larger], values[1 - larger]];
  if (!isScalar(other) && !sameShape(shape, other)) {
    const shapes = `${evaluation.sized(nodes[0], values[0])}, but ${evaluation.sized(nodes[1], values[1])}`;
    throw fault(
      'dimension-mismatch',
      between(nodes[0], nodes[1]),
      `${shapes}: the two sides need equal shapes`,
    );
  }
  if (relation === '<' || relation === '>')
    throw strictInequality(relation, relationSpan, isSymmetricMatrix(shape));
  const broadcast = !sameShape(shape, other) && other.value.length > 0;
  if (semidefinite && shape.rows !== shape.columns) {
    const entrywise = `${relation[0]}=`;
    const fix = guess(`Compare entry by entry with ${entrywise}`, replace(relationSpan, entrywise));
    const message = `${quoted(relation)} needs square matrices, but ${evaluation.sized(nodes[larger], shape)}`;
    throw fault('dimension-mismatch', nodes[larger], message, fix);
  }
  if (semidefinite && broadcast)
    throw scalarBesideMatrix(evaluation, nodes[1 - larger], nodes[larger], shape);

  const [left, right] = values.map((value) =>
    sameShape(value, shape) ? value : spread(value, shape, budget),
  );
  const slack = relation[0] === '<' ? subtract(right, left, budget) : subtract(left, right, budget);
  budget.spend(slack.value.length);
  if (semidefinite) {
    requireSymmetric(evaluation, slack, nodes, quoted(relation), [left, right]);
    requireMatrixConcave(evaluation, slack);
    return { relation, cone: 'psd', slack, symmetric: true };
  }
  const symmetric = isSymmetricMatrix(slack);
  if (relation === '==') {
    requireAffine(evaluation, slack, 'an equality');
    return { relation, cone: 'zero', slack, symmetric };
  }
  requireEntrywise(evaluation, slack, 'concave');
  // A nonzero scalar beside a matrix can only be meant for every entry.
  if (symmetric && !broadcast)
    warnOfEntrywise(
      evaluation,
      comparison,
      nodes.filter((_, k) => !isScalar(values[k])),
    );
  return { relation, cone: 'nonnegative', slack, symmetric };
}

function strictInequality(sign: '<' | '>', span: Span, symmetric: boolean): Fault {
  const [entrywise, semidefinite] = [`${sign}=`, sign + sign];
  const mends = symmetric ? [semidefinite, entrywise] : [entrywise];
  const margin = symmetric ? '1e-6*eye(n)' : '1e-6';
  const message = `A solver cannot keep a strict inequality: write ${quoted(mends[0])}, with a margin such as ${quoted(margin)} if it matters`;
  return fault(
    'strict-inequality',
    span,
    message,
    ...mends.map((mend) => guess(`Write ${mend}`, replace(span, mend))),
  );
}

function warnOfEntrywise(
  evaluation: Evaluation,
  { relation, relationSpan }: Comparison,
  matrices: readonly Node[],
): void {
  const semidefinite = relation[0].repeat(2);
  const flattened = matrices.flatMap(({ kind, start, end }) =>
    kind === 'name' ? [insert(end, '(:)')] : [insert(start, '('), insert(end, ')(:)')],
  );
  const message = `${quoted(relation)} compares these symmetric matrices entry by entry; for the semidefinite order write ${quoted(semidefinite)}`;
  evaluation.warnings.push(
    diagnostic('warning', 'entrywise-inequality', relationSpan, message, [
      guess(`Write ${semidefinite}`, replace(relationSpan, semidefinite)),
      guess('Keep it entry by entry, and say so with (:)', ...flattened),
    ]),
  );
}

export function objective(evaluation: Evaluation, node: Node, sense: 'minimise' | 'maximise'): Affine {
  const value = evaluation.value(node);
  if (!isScalar(value)) {
    const name = value.rows === value.columns ? 'trace' : 'sum';
    const fix = guess(`Take the ${name}`, insert(node.start, `${name}(`), insert(node.end, ')'));
    throw fault(
      'dimension-mismatch',
      node,
      `An objective must be 1 × 1, but ${evaluation.sized(node, value)}`,
      fix,
    );
  }
  requireEntrywise(evaluation, value, sense === 'minimise' ? 'convex' : 'concave');
  return value;
}

import { familyOf } from '../../problem/family';
import { forEachMultiples } from '../../problem/multiples';
import { capitalised, OUTCOMES, shortNumber, type Named } from '../../problem/names';
import type { Pair } from '../../problem/pairs';
import { onProblem, type Structure } from '../../problem/structure';
import type { Finding, Report, Rule } from '../../rule';

function describe(
  name: (v: number) => Named,
  { first, later, factor, exact }: Omit<Pair, 'kind'>,
  outcome: string,
): Finding {
  const [a, b] = [name(first), name(later)];
  const relation = factor === 1 ? 'repeats' : `is ${shortNumber(factor)} times`;
  return {
    span: b.span,
    message: `${capitalised(b.label)} ${relation} ${a.label}${exact ? '' : ', to within rounding'}. ${outcome}`,
    related: [{ span: a.span, message: `${capitalised(a.label)} is here.` }],
  };
}

function checkMatrices({ matrixPairs, names, isSdpa }: Structure, report: Report): void {
  for (const pair of matrixPairs()) {
    const consistent = pair.kind === 'repeated';
    // Expressions such as X + X' or sum(x) make such pairs as a matter of course.
    if (consistent && !isSdpa) continue;
    const outcome = consistent
      ? 'Their costs are consistent, so one of them can go.'
      : `Their costs are inconsistent, ${OUTCOMES.dual}.`;
    report(() => describe(names.matrix, pair, outcome));
  }
}

function checkRows(structure: Structure, report: Report): void {
  const { names } = structure;
  for (const pair of structure.rowPairs()) {
    const { kind, first, later } = pair;
    if (kind === 'repeated' && names.constraintOf(first) !== names.constraintOf(later)) {
      report(() => describe(names.row, pair, 'They are consistent, so one of them can go.'));
    } else if (kind === 'contradictory' && structure.areEqualities(pair)) {
      report(() => describe(names.row, pair, `Their constants are inconsistent, ${OUTCOMES.primal}.`));
    }
  }
}

function checkBlocks(structure: Structure, report: Report): void {
  const { problem, names, starts } = structure;
  const { blocks, entries } = problem;
  if (blocks.length < 2) return;
  const family = familyOf(entries, blocks.length, entries.block, [
    entries.matrix,
    entries.row,
    entries.column,
  ]);
  const isConic = (block: number): boolean => structure.isConic(block);
  forEachMultiples(family, isConic, ({ vectors, scales, exact }) => {
    const [first] = vectors;
    vectors.forEach((later, n) => {
      const factor = scales[n] / scales[0];
      if (n === 0 || factor < 0 || blocks[later].cone !== blocks[first].cone) return;
      const name = (block: number): Named => names.constraint(starts[block]);
      report(() =>
        describe(name, { first, later, factor, exact }, 'They are consistent, so one of them can go.'),
      );
    });
  });
}

export const repeatedConstraint: Rule = {
  code: 'repeated-constraint',
  severity: 'warning',
  summary: 'A constraint or a matrix is a multiple of an earlier one.',
  explanation: `If F_j is a multiple of F_i, the dual has one equality twice, and x is not unique. The pair is consistent if
the costs are in the same ratio; otherwise the dual is infeasible. In a JSON problem, these are two variables
that enter every constraint alike.

A repeated row or block changes nothing but makes the multipliers ambiguous. Two equalities with the same
left-hand side and different right-hand sides are inconsistent, and the problem is infeasible.

Farkas solves all of these, while other solvers may stall on a singular system. Values are compared as
doubles, and the message says when a match holds only to within rounding.`,
  example: '2\n1\n2\n1.0 1.0\n0 1 1 2 -1.0\n1 1 1 1 1.0\n1 1 2 2 1.0\n2 1 1 1 1.0\n2 1 2 2 1.0\n',
  check: onProblem((structure, report) => {
    checkMatrices(structure, report);
    checkRows(structure, report);
    checkBlocks(structure, report);
  }),
};

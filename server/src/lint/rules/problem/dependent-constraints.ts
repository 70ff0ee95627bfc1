import { findDependencies, type Dependency } from '../../../linalg/dependence';
import type { ConicData } from '../../../problem/problem';
import { sizeOf } from '../../problem/family';
import { capitalised, OUTCOMES, shortNumber, type Named } from '../../problem/names';
import { onProblem, type Structure } from '../../problem/structure';
import type { Finding, Report, Rule } from '../../rule';

const MOST_ENTANGLED = 2000;
const MOST_ENTRIES = 1_000_000;
/** Entries times entangled matrices, which bounds the work on the Gram matrix. */
const MOST_WORK = 5e8;
const TERMS_NAMED = 8;

function dependenciesOf(data: ConicData): Dependency[] {
  return findDependencies(data, Math.min(MOST_ENTANGLED, MOST_WORK / data.entries.value.length));
}

function describe({ variable, terms }: Dependency, name: (v: number) => Named, outcome: string): Finding {
  const named = terms.slice(0, TERMS_NAMED).map(([other, weight]) => ({ ...name(other), weight }));
  const sum = named.map(({ label, weight }, n) => {
    const sign = weight < 0 ? '−' : '+';
    const size = shortNumber(Math.abs(weight));
    return `${n > 0 ? ` ${sign} ` : sign.replace('+', '')}${size === '1' ? '' : `${size}·`}${label}`;
  });
  const rest = terms.length > named.length ? ` + ${terms.length - named.length} more terms` : '';
  const { label, span } = name(variable);
  return {
    span,
    message: `${capitalised(label)} = ${sum.join('')}${rest}, to within rounding. ${outcome}`,
    related: named.map((term) => ({ span: term.span, message: `${capitalised(term.label)} is here.` })),
  };
}

function checkMatrices({ problem, names, isSdpa, matrixPairs }: Structure, report: Report): void {
  const repeated = new Set(matrixPairs().map(({ later }) => later));
  for (const found of dependenciesOf(problem)) {
    const { variable, terms, mismatch } = found;
    // A model need not determine its variables: only their effect on the objective is a fault.
    if (terms.length === 0 || repeated.has(variable) || (mismatch === 0 && !isSdpa)) continue;
    if (!names.isStatedVariable(variable) || !terms.every(([other]) => names.isStatedVariable(other)))
      continue;
    const outcome =
      mismatch === 0
        ? 'Their costs are consistent, so one of them can go.'
        : `Their costs are inconsistent by ${shortNumber(Math.abs(mismatch))}, ${OUTCOMES.dual}.`;
    report(() => describe(found, names.matrix, outcome));
  }
}

/** Each of these rows becomes a diagonal matrix, with its bound as the cost. */
function transposed({ rows, bound, problem }: Structure, chosen: readonly number[]): ConicData {
  const count = chosen.reduce((sum, row) => sum + sizeOf(rows, row), 0);
  const [matrix, block, row] = [0, 1, 2].map(() => new Int32Array(count));
  const value = new Float64Array(count);
  let next = 0;
  chosen.forEach((source, index) => {
    for (let at = rows.starts[source]; at < rows.starts[source + 1]; at++, next++) {
      matrix[next] = index + 1;
      row[next] = problem.entries.matrix[rows.members[at]] - 1;
      value[next] = rows.value[rows.members[at]];
    }
  });
  return {
    cost: Float64Array.from(chosen, (source) => bound[source]),
    blocks: [{ cone: 'nonnegative', size: problem.cost.length }],
    entries: { matrix, block, row, column: row, value },
  };
}

function checkEqualities(structure: Structure, report: Report): void {
  const pairs = structure.rowPairs();
  const paired = new Set(pairs.map(({ later }) => later));
  const halves = new Set(pairs.flatMap(({ kind, first }) => (kind === 'opposite' ? [first] : [])));
  const chosen: number[] = [];
  for (let row = 0; row < structure.rows.count; row++) {
    const isEquality = structure.coneOf(row) === 'zero' ? structure.isLinear(row) : halves.has(row);
    if (isEquality && !paired.has(row) && sizeOf(structure.rows, row) > 0) chosen.push(row);
  }
  if (chosen.length < 2) return;
  for (const found of dependenciesOf(transposed(structure, chosen))) {
    const outcome =
      found.mismatch === 0
        ? 'These equalities are consistent, so one of them can go.'
        : `Their constants are inconsistent by ${shortNumber(Math.abs(found.mismatch))}, ${OUTCOMES.primal}.`;
    report(() => describe(found, (index) => structure.names.row(chosen[index]), outcome));
  }
}

export const dependentConstraints: Rule = {
  code: 'dependent-constraints',
  severity: 'warning',
  summary: 'A matrix or an equality is a linear combination of others.',
  explanation: `If F₃ = F₁ + F₂, the dual's third equality follows from the first two when c₃ = c₁ + c₂, and contradicts them
otherwise, so that the dual is infeasible. The rule does the same for equalities among the variables,
including those written as opposite pairs. The message names those involved and says whether they are
consistent. Farkas solves both kinds, while other solvers may stall on a singular system.

The test is numerical, to about 13 digits. It needs a dense factorisation, so the editor runs it after a pause
in typing. It is left out for [very large problems](../limits.md#checks-that-are-left-out).`,
  example: '3\n1\n2\n1 2 3\n0 1 1 2 -1\n1 1 1 1 1\n2 1 2 2 1\n3 1 1 1 1\n3 1 2 2 1\n',
  costly: true,
  check: onProblem((structure, report) => {
    if (structure.problem.entries.value.length > MOST_ENTRIES) return;
    checkMatrices(structure, report);
    checkEqualities(structure, report);
  }),
};

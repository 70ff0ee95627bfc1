import { ONE } from '../../problem/rational';
import { solveEqualities, wordsOf, type Budget } from './echelon';
import { addTerm, CONSTANT, mapValues, negated, type Affine } from './affine';
import { listed } from './names';
import { inequalities, type Piece, type Program } from './program';

const BUDGET = 3e6;

export interface Elimination {
  readonly program: Program;
  /** The variables that are gone, each in terms of the new program's. */
  readonly formulas: readonly (readonly [name: string, value: Affine])[];
}

function countUses({ pieces }: Program): Map<number, number> {
  const uses = new Map<number, number>();
  for (const { cone, slack } of pieces) {
    if (cone === 'zero') continue;
    for (const affine of slack.values())
      for (const key of affine.keys()) uses.set(key, (uses.get(key) ?? 0) + 1);
  }
  return uses;
}

/** Substitutes the equalities away, which keeps an interior. Null where the exact numbers grow out of hand. */
export function withoutEqualities(
  program: Program,
  dependent: ReadonlySet<number> = new Set(),
): Elimination | null {
  const equalities = program.pieces.flatMap(({ cone, slack }) =>
    cone === 'zero' ? [...slack.values()] : [],
  );
  const budget: Budget = { left: equalities.reduce((sum, { size }) => sum + 4 * size, BUDGET) };
  const uses = countUses(program);
  const solved = solveEqualities(
    equalities,
    (key) => (dependent.has(key) ? 0 : 1 + (uses.get(key) ?? 0)),
    budget,
  );
  if (!solved) return null;

  const variables: string[] = [];
  const renumbered = program.variables.map((name, key) =>
    solved.values.has(key) ? NaN : variables.push(name) - 1,
  );
  const substitute = (affine: Affine): Affine => {
    const result: Affine = new Map();
    for (const [key, factor] of affine) {
      const formula = solved.values.get(key);
      if (!formula) addTerm(result, renumbered[key] ?? CONSTANT, factor);
      if (!formula || budget.left < 0) continue;
      for (const [other, value] of formula) {
        addTerm(result, renumbered[other] ?? CONSTANT, factor === ONE ? value : value.mul(factor));
        budget.left -= wordsOf(value.d) ** 2;
      }
    }
    return result;
  };
  const pieces = program.pieces
    .filter(({ cone }) => cone !== 'zero')
    .map((piece): Piece => ({ ...piece, slack: mapValues(piece.slack, substitute) }));
  const objective = substitute(program.objective);
  if (budget.left < 0) return null;

  budget.left = Infinity;
  const formulas = [...solved.values]
    .filter(([key]) => !dependent.has(key))
    .map(([key, value]) => [program.variables[key], substitute(value)] as const);
  const rewrites = [...program.rewrites];
  if (!solved.consistent) {
    pieces.push(inequalities('contradiction', [new Map([[CONSTANT, ONE.neg()]])]));
    rewrites.push('The equalities contradict each other, which is written as the row 0 ≥ 1.');
  }
  return { program: { ...program, variables, objective, pieces, rewrites }, formulas };
}

/** Writes each equality as two inequalities: always possible, at the price of the interior. */
export function withOppositePairs(program: Program): Program {
  const names = program.pieces.filter(({ cone }) => cone === 'zero').map(({ name }) => name);
  const pieces = program.pieces.map((piece) => {
    if (piece.cone !== 'zero') return piece;
    const rows = [...piece.slack.values()].filter(({ size }) => size > 0);
    return inequalities(
      piece.name,
      rows.flatMap((row) => [row, negated(row)]),
    );
  });
  const sentence =
    `SDPA has no equalities, and ${listed(names)} would take too long to solve exactly, so each row is a pair ` +
    'of opposite inequalities. That leaves no interior point, and solvers may lose accuracy; the other side may serve better.';
  return {
    ...program,
    pieces: pieces.filter(({ size }) => size > 0),
    rewrites: [...program.rewrites, sentence],
  };
}

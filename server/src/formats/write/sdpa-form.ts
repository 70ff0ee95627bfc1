import type { Side } from '../../problem/problem';
import { ONE, signOf, ZERO, type Rational } from '../../problem/rational';
import { sumText } from './affine-text';
import { dualise, ordersOf } from './dualise';
import { withOppositePairs, withoutEqualities, type Elimination } from './eliminate';
import { constant, CONSTANT, negated, sum, withoutConstant, type Affine } from './affine';
import { listed } from './names';
import { inequalities, stating, type Piece, type Program } from './program';
import { withFiniteDecimals, withScaledVariables, withVariable } from './scale';

/** Any solver takes this many variables in its stride, so up to here the sides keep their names. */
const SMALL_ORDER = 1000;

function primalSide(program: Program): Elimination {
  const names = program.pieces.filter(({ cone }) => cone === 'zero').map(({ name }) => name);
  if (names.length === 0) return { program, formulas: [] };
  const solved = withoutEqualities(program);
  if (!solved) return { program: withOppositePairs(program), formulas: [] };
  const sentence =
    `SDPA has no equalities, so those of ${listed(names)} are solved exactly and substituted. ` +
    `That leaves ${solved.program.variables.length} of the ${program.variables.length} variables.`;
  return { ...solved, program: stating(solved.program, sentence) };
}

function dualSide(program: Program): Elimination | null {
  const { dual, dependent } = dualise(program);
  const solved = withoutEqualities(dual, dependent);
  if (!solved) return null;
  const sentence =
    "The sides are swapped: the problem is the dual of this file (the side that CSDP calls primal), and the file's " +
    `${solved.program.variables.length} variables are its multipliers. "Primal infeasible" and "dual infeasible" trade places.`;
  return { ...solved, program: stating(solved.program, sentence) };
}

function onSide(program: Program, side: Side | 'auto'): Elimination {
  const { primal, dual } = ordersOf(program);
  if (side === 'primal' || (side === 'auto' && (primal <= SMALL_ORDER || 2 * dual > primal)))
    return primalSide(program);
  const swapped = dualSide(program);
  if (swapped) return swapped;
  if (side === 'auto') return primalSide(program);
  const sentence =
    'The sides are swapped: the problem is the dual of this file, whose variables are its multipliers.';
  return { program: withOppositePairs(stating(dualise(program).dual, sentence)), formulas: [] };
}

/** z₁ ≥ ‖z₂…‖ exactly when the arrow matrix [z₁, z₂ᵀ; z₂, z₁I] is semidefinite. */
function withArrows(program: Program): Program {
  const names = program.pieces.filter(({ cone }) => cone === 'second-order').map(({ name }) => name);
  if (names.length === 0) return program;
  const pieces = program.pieces.map((piece): Piece => {
    if (piece.cone !== 'second-order') return piece;
    const slack = new Map(piece.slack);
    const head = slack.get(0);
    if (head) for (let row = 1; row < piece.size; row++) slack.set(row * piece.size + row, head);
    return { ...piece, cone: 'psd', slack };
  });
  return stating(
    { ...program, pieces },
    `SDPA has no second-order cone, so each is a semidefinite arrow matrix: ${listed(names)}.`,
  );
}

function minimising(program: Program): Program {
  if (program.sense === 'minimise') return program;
  return stating(
    { ...program, sense: 'minimise', objective: negated(program.objective) },
    "SDPA's primal only minimises, so the objective is negated: the problem's optimum is minus the optimum of this file.",
  );
}

function between(key: number, lower: Rational, upper: Rational): Affine[] {
  const variable: Affine = new Map([[key, ONE]]);
  return [sum(variable, constant(lower.neg())), sum(negated(variable), constant(upper))];
}

/** The variable gets a bound on both sides: with the one that binds alone, CSDP often stalls. */
function withConstantAsVariable(program: Program): Program {
  const offset = program.objective.get(CONSTANT);
  if (!offset) return program;
  const lower = signOf(offset) > 0 ? ONE : ZERO;
  return withVariable(
    { ...program, objective: withoutConstant(program.objective) },
    offset,
    (t) => between(t, lower, lower.add(ONE)),
    (name) =>
      `SDPA's objective has no constant, so ${sumText([[offset, '']])} is the cost of a new variable \`${name}\`, which is 1 at the optimum.`,
  );
}

/** CSDP refuses a file without variables or with an empty F_k. These bounds keep both sides' states and values. */
function withoutEmptyMatrices(original: Program): Program {
  const program = original.variables.length > 0 ? original : { ...original, variables: ['placeholder'] };
  const used = new Set<number>();
  for (const { slack } of program.pieces)
    for (const affine of slack.values()) for (const key of affine.keys()) used.add(key);
  const unused = [...program.variables.keys()].filter((key) => !used.has(key));
  if (unused.length === 0) return program;
  const bounds = unused.flatMap((key) => {
    const cost = program.objective.get(key);
    const [lower, upper] = between(key, ONE.neg(), ONE);
    return cost ? [signOf(cost) < 0 ? lower : upper] : [lower, upper];
  });
  return stating(
    { ...program, pieces: [...program.pieces, inequalities('bounds on unused variables', bounds)] },
    `CSDP refuses a variable that is in no constraint, so bounds that leave the optimum alone are added for ${listed(unused.map((key) => program.variables[key]))}.`,
  );
}

/** Rewrites a program as SDPA's primal: a linear objective to minimise, over semidefinite and nonnegative cones. */
export function sdpaForm(original: Program, side: Side | 'auto'): Elimination {
  const { program, formulas } = onSide(original, side);
  const steps = [
    withArrows,
    minimising,
    withConstantAsVariable,
    withScaledVariables,
    withFiniteDecimals,
    withoutEmptyMatrices,
  ];
  return { program: steps.reduce((each, step) => step(each), program), formulas };
}

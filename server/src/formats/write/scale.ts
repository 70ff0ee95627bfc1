import { ONE, rational, type Rational } from '../../problem/rational';
import { decimalMultiplier, decimalText, rounded, ROUNDED_DIGITS } from './decimal';
import { mapValues, negated, sum, type Affine } from './affine';
import { listed, nameGiver } from './names';
import { inequalities, stating, type Piece, type Program } from './program';

/** Past this, exact numbers would be too long to be of use to anyone. */
const MAX_MULTIPLIER = 10n ** 24n;

function multiplierOf(functions: Iterable<Affine>): bigint {
  function* values(): Generator<Rational> {
    for (const affine of functions) yield* affine.values();
  }
  return decimalMultiplier(values(), MAX_MULTIPLIER);
}

function spareName({ variables }: Program): string {
  return nameGiver(variables.map((variable) => variable.split('[')[0]))('t');
}

/** Adds a variable with this cost, and the rows that `bounds` gives for its index. */
export function withVariable(
  program: Program,
  cost: Rational,
  bounds: (t: number) => Affine[],
  sentence: (name: string) => string,
): Program {
  const { variables, objective, pieces } = program;
  const name = spareName(program);
  const rowName = nameGiver(pieces.map((piece) => piece.name))(`bounds on ${name}`);
  return {
    ...stating(program, sentence(name)),
    variables: [...variables, name],
    objective: new Map([...objective, [variables.length, cost]]),
    pieces: [...pieces, inequalities(rowName, bounds(variables.length))],
  };
}

function withRoundedObjective(program: Program): Program {
  const sentence = `The objective is rounded to ${ROUNDED_DIGITS} digits, for want of a short exact form.`;
  return stating(
    { ...program, objective: mapValues(program.objective, (value) => rounded(value)) },
    sentence,
  );
}

/** A power of ten keeps whatever is multiplied near its old size. */
function nearOne(multiplier: bigint): Rational {
  return rational(multiplier, 10n ** BigInt(String(multiplier).length - 1));
}

function awkwardCosts({ objective }: Program): Affine {
  return new Map([...objective].filter(([, value]) => decimalMultiplier([value]) !== 1n));
}

/** Gives the costs finite decimals, and keeps the meaning of every variable. */
export function withObjectiveRow(program: Program): Program {
  const awkward = awkwardCosts(program);
  if (awkward.size === 0) return program;
  if (multiplierOf([awkward]) > MAX_MULTIPLIER) return withRoundedObjective(program);
  const excess = (t: number): Affine => new Map([[t, ONE], ...negated(awkward)]);
  return withVariable(
    { ...program, objective: sum(program.objective, negated(awkward)) },
    ONE,
    (t) => [program.sense === 'minimise' ? excess(t) : negated(excess(t))],
    (name) => `A new variable \`${name}\` carries the objective's terms that have no finite decimal.`,
  );
}

/** Gives the costs finite decimals by a change of units. CSDP often stalls on an objective that is a row. */
export function withScaledVariables(program: Program): Program {
  const awkward = awkwardCosts(program);
  if (awkward.size === 0) return program;
  if (multiplierOf([awkward]) > MAX_MULTIPLIER) return withRoundedObjective(program);
  const factors = mapValues(awkward, (value) => nearOne(decimalMultiplier([value])));
  const scale = (affine: Affine): Affine =>
    new Map([...affine].map(([key, value]) => [key, value.mul(factors.get(key) ?? ONE)]));
  const variables = program.variables.map((name, key) => {
    const factor = factors.get(key);
    return factor ? `${name} / ${decimalText(factor)}` : name;
  });
  const pieces = program.pieces.map((piece) => ({ ...piece, slack: mapValues(piece.slack, scale) }));
  return stating(
    { ...program, variables, pieces, objective: scale(program.objective) },
    `So that every cost is an exact decimal, the file's variables include ${listed([...factors.keys()].map((key) => variables[key]))}.`,
  );
}

/** Makes every number of the constraints a finite decimal, exactly where a modest multiple of its constraint allows. */
export function withFiniteDecimals(program: Program): Program {
  const scaled: string[] = [];
  const inexact: string[] = [];
  const pieces = program.pieces.map((piece): Piece => {
    const multiplier = multiplierOf(piece.slack.values());
    if (multiplier === 1n) return piece;
    const factor = nearOne(multiplier);
    const exact = multiplier <= MAX_MULTIPLIER;
    if (exact) scaled.push(`\`${piece.name}\` by ${decimalText(factor)}`);
    else inexact.push(piece.name);
    const change = (value: Rational): Rational => (exact ? value.mul(factor) : rounded(value));
    return { ...piece, slack: mapValues(piece.slack, (affine) => mapValues(affine, change)) };
  });
  const rewrites = [...program.rewrites];
  if (scaled.length > 0) {
    const more = scaled.length > 10 ? `, and ${scaled.length - 10} more` : '';
    rewrites.push(
      `Multiplied so that every number is an exact decimal: ${scaled.slice(0, 10).join(', ')}${more}.`,
    );
  }
  if (inexact.length > 0) {
    rewrites.push(`Rounded to ${ROUNDED_DIGITS} digits, for want of a short exact form: ${listed(inexact)}.`);
  }
  return { ...program, pieces, rewrites };
}

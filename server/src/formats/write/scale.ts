import { ONE, rational, type Rational } from '../../problem/rational';
import { decimalMultiplier, decimalText, rounded, ROUNDED_DIGITS } from './decimal';
import { CONSTANT, mapValues, negated, type Affine } from './affine';
import { listed, nameGiver } from './names';
import { inequalities, type Piece, type Program } from './program';

/** Past this, exact numbers would be too long to be of use to anyone. */
const MAX_MULTIPLIER = 10n ** 24n;

function multiplierOf(functions: Iterable<Affine>): bigint {
  function* values(): Generator<Rational> {
    for (const affine of functions) yield* affine.values();
  }
  return decimalMultiplier(values(), MAX_MULTIPLIER);
}

/** Adds a variable t that the objective pushes against `part`, and puts t in its place. */
export function withObjectiveVariable(
  program: Program,
  part: Affine,
  sentence: (name: string) => string,
): Program {
  const { variables, objective, pieces, sense } = program;
  const name = nameGiver(variables.map((variable) => variable.split('[')[0]))('t');
  const excess: Affine = new Map([[variables.length, ONE], ...negated(part)]);
  const rowName = nameGiver(pieces.map((piece) => piece.name))(`bound on ${name}`);
  return {
    variables: [...variables, name],
    sense,
    objective: new Map([...[...objective].filter(([key]) => !part.has(key)), [variables.length, ONE]]),
    pieces: [...pieces, inequalities(rowName, [sense === 'minimise' ? excess : negated(excess)])],
    rewrites: [...program.rewrites, sentence(name)],
  };
}

function withDecimalObjective(program: Program): Program {
  const multiplier = multiplierOf([program.objective]);
  if (multiplier === 1n) return program;
  if (multiplier > MAX_MULTIPLIER) {
    const sentence = `The objective is rounded to ${ROUNDED_DIGITS} digits, since it has no short exact form.`;
    const objective = mapValues(program.objective, (value) => rounded(value));
    return { ...program, objective, rewrites: [...program.rewrites, sentence] };
  }
  const awkward = new Map([...program.objective].filter(([, value]) => decimalMultiplier([value]) !== 1n));
  const terms = awkward.size === 1 && awkward.has(CONSTANT) ? 'constant' : 'terms';
  return withObjectiveVariable(
    program,
    awkward,
    (name) => `A new variable \`${name}\` carries the objective's ${terms} without a finite decimal.`,
  );
}

/** Makes every number a finite decimal, exactly where a modest multiple of its constraint allows. */
export function withFiniteDecimals(original: Program): Program {
  const program = withDecimalObjective(original);
  const scaled: string[] = [];
  const inexact: string[] = [];
  const pieces = program.pieces.map((piece): Piece => {
    const multiplier = multiplierOf(piece.slack.values());
    if (multiplier === 1n) return piece;
    // A power of ten keeps the constraint near its old size.
    const factor = rational(multiplier, 10n ** BigInt(String(multiplier).length - 1));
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

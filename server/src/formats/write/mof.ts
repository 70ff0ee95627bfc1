import { LimitError } from '../../problem/diagnostic';
import { ONE, ZERO } from '../../problem/rational';
import { decimalText } from './decimal';
import { jsonList, jsonObject } from './json-text';
import { withoutConstant, CONSTANT, negated, type Affine } from './affine';
import { type Piece, type Program } from './program';

/** The format lists a constant for every entry of a cone, zero or not. */
const MAX_ROWS = 20_000_000;
const NOTHING: Affine = new Map();

function termsOf(affine: Affine, names: readonly string[]): string[] {
  return [...affine]
    .filter(([key]) => key !== CONSTANT)
    .map(([key, value]) => `{"coefficient": ${decimalText(value)}, "variable": ${names[key]}}`);
}

function loneVariable(affine: Affine): number | undefined {
  const [term] = affine;
  return affine.size === 1 && term[0] !== CONSTANT && term[1].equals(ONE) ? term[0] : undefined;
}

function scalarFunction(affine: Affine, names: readonly string[], depth: number): string {
  const constant = decimalText(affine.get(CONSTANT) ?? ZERO);
  const terms = jsonList(termsOf(affine, names), depth + 1);
  return jsonObject(
    [
      ['type', '"ScalarAffineFunction"'],
      ['terms', terms],
      ['constant', constant],
    ],
    depth,
  );
}

function vectorFunction(rows: readonly Affine[], names: readonly string[]): string {
  const variables = rows.map(loneVariable).filter((key) => key !== undefined);
  if (new Set(variables).size === rows.length) {
    return `{"type": "VectorOfVariables", "variables": [${variables.map((key) => names[key]).join(', ')}]}`;
  }
  const terms = rows.flatMap((row, k) =>
    termsOf(row, names).map((term) => `{"output_index": ${k + 1}, "scalar_term": ${term}}`),
  );
  const constants = rows.map((row) => decimalText(row.get(CONSTANT) ?? ZERO));
  return jsonObject(
    [
      ['type', '"VectorAffineFunction"'],
      ['terms', jsonList(terms, 4)],
      ['constants', `[${constants.join(', ')}]`],
    ],
    3,
  );
}

function rowsOf({ cone, size, slack }: Piece): Affine[] {
  const count = cone === 'psd' ? (size * (size + 1)) / 2 : size;
  if (count > MAX_ROWS)
    throw new LimitError(`A cone has ${count} entries, past the limit of ${MAX_ROWS} for MathOptFormat`);
  const rows: Affine[] = [];
  for (let column = 0; column < size; column++) {
    if (cone !== 'psd') rows.push(slack.get(column) ?? NOTHING);
    else for (let row = 0; row <= column; row++) rows.push(slack.get(row * size + column) ?? NOTHING);
  }
  return rows;
}

function functionAndSet(piece: Piece, names: readonly string[]): [fn: string, set: string] {
  const { cone, size } = piece;
  if (cone === 'psd') {
    return [
      vectorFunction(rowsOf(piece), names),
      `{"type": "PositiveSemidefiniteConeTriangle", "side_dimension": ${size}}`,
    ];
  }
  const below = cone === 'nonnegative' && piece.relation === '<=';
  const rows = below ? rowsOf(piece).map(negated) : rowsOf(piece);
  if (size > 1 || cone === 'second-order') {
    const type = below
      ? 'Nonpositives'
      : { zero: 'Zeros', nonnegative: 'Nonnegatives', 'second-order': 'SecondOrderCone' }[cone];
    return [vectorFunction(rows, names), `{"type": "${type}", "dimension": ${size}}`];
  }
  // JuMP's solvers want a scalar constraint's constant in its set.
  const left = withoutConstant(rows[0]);
  const [type, field] =
    cone === 'zero' ? ['EqualTo', 'value'] : below ? ['LessThan', 'upper'] : ['GreaterThan', 'lower'];
  const bound = decimalText((rows[0].get(CONSTANT) ?? ZERO).neg());
  return [scalarFunction(left, names, 3), `{"type": "${type}", "${field}": ${bound}}`];
}

/** Writes a program whose numbers are all finite decimals. */
export function mofText(program: Program, comments: readonly string[]): string {
  const names = program.variables.map((name) => JSON.stringify(name));
  const constraints = program.pieces.map((piece) => {
    const [fn, set] = functionAndSet(piece, names);
    return jsonObject(
      [
        ['name', JSON.stringify(piece.name)],
        ['function', fn],
        ['set', set],
      ],
      2,
    );
  });
  const sense = program.sense === 'minimise' ? '"min"' : '"max"';
  const objective =
    program.objective.size === 0
      ? '{"sense": "feasibility"}'
      : jsonObject(
          [
            ['sense', sense],
            ['function', scalarFunction(program.objective, names, 2)],
          ],
          1,
        );
  const description = [...comments, ...program.rewrites].join(' ');
  const members: [string, string][] = [
    ['version', '{"major": 1, "minor": 2}'],
    [
      'variables',
      jsonList(
        names.map((name) => `{"name": ${name}}`),
        1,
      ),
    ],
    ['objective', objective],
    ['constraints', jsonList(constraints, 1)],
  ];
  if (description) members.unshift(['description', JSON.stringify(description)]);
  return `${jsonObject(members, 0)}\n`;
}

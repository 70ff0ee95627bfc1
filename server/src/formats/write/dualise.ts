import { LimitError } from '../../problem/diagnostic';
import { ONE } from '../../problem/rational';
import { addTerm, CONSTANT, type Affine } from './affine';
import { placeOf, type Piece, type Program } from './program';

const MAX_MULTIPLIERS = 3_000_000;

function multiplierCount({ pieces }: Program): number {
  return pieces.reduce((sum, { cone, size }) => sum + (cone === 'psd' ? (size * (size + 1)) / 2 : size), 0);
}

/** The variables left on each side once independent equalities are solved: the order of the Schur matrix. */
export function ordersOf(program: Program): { primal: number; dual: number } {
  const equalities = program.pieces.reduce((sum, { cone, size }) => sum + (cone === 'zero' ? size : 0), 0);
  const multipliers = multiplierCount(program);
  return {
    primal: program.variables.length - equalities,
    dual: multipliers > MAX_MULTIPLIERS ? Infinity : multipliers - program.variables.length,
  };
}

function* positionsOf({ cone, size }: Piece): Generator<number> {
  for (let row = 0; row < size; row++) {
    if (cone !== 'psd') yield row;
    else for (let column = row; column < size; column++) yield row * size + column;
  }
}

function multiplierName(piece: Piece, position: number): string {
  const [row, column] = placeOf(piece, position);
  const place = piece.cone === 'psd' ? `[${row + 1},${column + 1}]` : `[${row + 1}]`;
  return `multiplier of ${piece.name}${piece.size > 1 ? ` ${place}` : ''}`;
}

/**
 * The conic dual, with one variable for each multiplier and one equality for each old variable.
 * `dependent` holds the multipliers of matrix variables' own cones, which those equalities give outright.
 */
export function dualise(program: Program): { dual: Program; dependent: Set<number> } {
  const count = multiplierCount(program);
  if (count > MAX_MULTIPLIERS) {
    throw new LimitError(
      `The dual has ${count} multipliers, past the limit of ${MAX_MULTIPLIERS} for writing it`,
    );
  }
  const minimise = program.sense === 'minimise';
  const objective: Affine = new Map();
  const equalities = program.variables.map((): Affine => new Map());
  for (const [key, value] of program.objective) {
    if (key === CONSTANT) objective.set(CONSTANT, value);
    else equalities[key].set(CONSTANT, minimise ? value.neg() : value);
  }

  const variables: string[] = [];
  const dependent = new Set<number>();
  const pieces: Piece[] = [];
  for (const piece of program.pieces) {
    const slack = new Map<number, Affine>();
    for (const position of positionsOf(piece)) {
      const y = variables.push(multiplierName(piece, position)) - 1;
      const [row, column] = placeOf(piece, position);
      const entry = piece.slack.get(position);
      for (const [key, value] of entry ?? []) {
        const weighted = row === column ? value : value.add(value);
        if (key === CONSTANT) addTerm(objective, y, minimise ? weighted.neg() : weighted);
        else equalities[key].set(y, weighted);
      }
      if (piece.cone === 'psd' && entry?.size === (entry?.has(CONSTANT) ? 2 : 1)) dependent.add(y);
      slack.set(position, new Map([[y, ONE]]));
    }
    if (piece.cone !== 'zero') pieces.push({ ...piece, slack });
  }
  const slack = new Map(equalities.entries());
  pieces.push({
    name: 'dual equalities',
    role: 'constraint',
    relation: '==',
    cone: 'zero',
    size: slack.size,
    group: -1,
    slack,
  });
  const sense = minimise ? 'maximise' : 'minimise';
  return { dual: { variables, sense, objective, pieces, rewrites: program.rewrites }, dependent };
}

import { MODEL_LIMITS } from '../../modeling/limits';
import { ONE, rational, ZERO, type Rational } from '../../problem/rational';
import { sumText, type Term } from './affine-text';
import { decimalMultiplier, decimalText } from './decimal';
import { jsonList } from './json-text';
import { referenceTo, type Declared, type Home } from './json-variables';
import { constant, withoutConstant, CONSTANT, negated, type Affine } from './affine';
import { placeOf, type Piece } from './program';

type Cell = readonly [row: number, column: number, value: Rational];

/** Up to this many terms, and this order of matrix, read better in the expression than as data. */
const INLINE_TERMS = 8;
const INLINE_ORDER = 6;
const HALF = rational(1, 2);

function mirrored(cells: readonly Cell[]): Cell[] {
  return cells.flatMap(([i, j, value]): Cell[] =>
    i === j
      ? [[i, j, value]]
      : [
          [i, j, value],
          [j, i, value],
        ],
  );
}

function matrixText(rows: number, columns: number, cells: readonly Cell[]): string {
  if (rows * columns > 3 * cells.length + 30) {
    const entries = cells.map(([i, j, value]) => `[${i + 1}, ${j + 1}, ${decimalText(value)}]`);
    return `{"size": [${rows}, ${columns}], "entries": [${entries.join(', ')}]}`;
  }
  const table = Array.from({ length: rows }, () => new Array<string>(columns).fill('0'));
  for (const [i, j, value] of cells) table[i][j] = decimalText(value);
  if (columns === 1) return `[${table.join(', ')}]`;
  return jsonList(
    table.map((row) => `[${row.join(', ')}]`),
    2,
  );
}

/** Writes affine functions as expressions, and collects the data that those refer to. */
export class Expressions {
  readonly data: [name: string, json: string][] = [];

  constructor(
    private readonly homes: readonly Home[],
    private readonly giveName: (wanted: string) => string,
  ) {}

  /** A column with these entries, or a scalar if there is one. */
  column(rows: readonly Affine[]): string {
    const cells = new Map<Declared, [row: number, key: number, value: Rational][]>();
    rows.forEach((affine, row) => {
      for (const [key, value] of withoutConstant(affine)) {
        const { variable } = this.homes[key];
        if (!cells.get(variable)?.push([row, key, value])) cells.set(variable, [[row, key, value]]);
      }
    });
    const terms: Term[] = [];
    const rest = rows.map((affine) => new Map(affine));
    for (const [variable, own] of cells) {
      const fits = rows.length * variable.rows * variable.columns <= MODEL_LIMITS.matrixEntries;
      if (own.length <= Math.max(INLINE_TERMS, 2 * rows.length) || !fits) continue;
      terms.push(this.linearMap(variable, rows.length, own));
      for (const [row, key] of own) rest[row].delete(key);
    }
    if (rows.length === 1) return sumText([...terms, ...this.termsOf(rest[0])]);
    if (rows.length > INLINE_TERMS && rest.every((affine) => withoutConstant(affine).size === 0)) {
      const constants = rest.flatMap((affine, row) =>
        [...affine.values()].map((value): Cell => [row, 0, value]),
      );
      if (constants.length > 0) terms.push(this.datum('b', rows.length, 1, constants));
    } else if (rest.some(({ size }) => size > 0)) {
      terms.push([ONE, `[${rest.map((affine) => sumText(this.termsOf(affine))).join('; ')}]`]);
    }
    return terms.length > 0 ? sumText(terms) : `zeros(${rows.length}, 1)`;
  }

  constraint(piece: Piece): string {
    const { cone, size, slack } = piece;
    if (cone === 'psd') return this.semidefinite(piece);
    const below = cone === 'nonnegative' && piece.relation === '<=';
    const rows = Array.from({ length: size }, (_, row): Affine => slack.get(row) ?? new Map());
    if (cone === 'second-order' && size > 1)
      return `norm(${this.column(rows.slice(1))}) <= ${this.column([rows[0]])}`;

    const left = below ? rows.map(negated) : rows;
    const bounds = left.map((affine) => (affine.get(CONSTANT) ?? ZERO).neg());
    const right = bounds.every((bound) => bound.equals(bounds[0])) ? bounds.slice(0, 1) : bounds;
    const constants = right.map(constant);
    const relation = cone === 'zero' ? '==' : below ? '<=' : '>=';
    return `${this.column(left.map(withoutConstant))} ${relation} ${this.column(constants)}`;
  }

  /** The symmetric variable that is the whole of this semidefinite slack, if there is one. */
  wholeVariable(piece: Piece): Declared | undefined {
    const { cone, size, slack } = piece;
    if (cone !== 'psd' || slack.size !== (size * (size + 1)) / 2) return undefined;
    let whole: Declared | undefined;
    for (const [position, affine] of slack) {
      const [term] = affine;
      if (affine.size !== 1 || term[0] === CONSTANT || !term[1].equals(ONE)) return undefined;
      const { variable, row, column } = this.homes[term[0]];
      whole ??= variable;
      if (variable !== whole || variable.rows !== size || position !== row * size + column) return undefined;
    }
    return whole?.kind === 'symmetric' || whole?.kind === 'scalar' ? whole : undefined;
  }

  private semidefinite(piece: Piece): string {
    const { size, slack } = piece;
    const whole = this.wholeVariable(piece);
    if (whole) return `${whole.name} >> 0`;
    const below = piece.relation === '<<';
    const relation = below ? '<<' : '>>';
    const oriented = (affine: Affine = new Map()): Affine => (below ? negated(affine) : affine);
    if (size <= INLINE_ORDER && [...slack.values()].every((affine) => affine.size <= INLINE_TERMS / 2)) {
      const indices = [...Array(size).keys()];
      const entry = (i: number, j: number): string =>
        sumText(this.termsOf(oriented(slack.get(Math.min(i, j) * size + Math.max(i, j)))));
      return `[${indices.map((i) => indices.map((j) => entry(i, j)).join(', ')).join('; ')}] ${relation} 0`;
    }

    const matrices = new Map<number, Cell[]>();
    for (const [position, affine] of slack) {
      for (const [key, value] of oriented(affine)) {
        const cell: Cell = [...placeOf(piece, position), key === CONSTANT ? value.neg() : value];
        if (!matrices.get(key)?.push(cell)) matrices.set(key, [cell]);
      }
    }
    const [left, right]: Term[][] = [[], []];
    for (const [key, cells] of [...matrices].sort((a, b) => a[0] - b[0])) {
      const [factor, name] = this.datum('F', size, size, mirrored(cells));
      if (key === CONSTANT) right.push([factor, name]);
      else left.push([factor, `${referenceTo(this.homes[key])}*${name}`]);
    }
    return `${left.length > 0 ? sumText(left) : `zeros(${size}, ${size})`} ${relation} ${sumText(right)}`;
  }

  private termsOf(affine: Affine): Term[] {
    const order = (key: number): number => (key === CONSTANT ? Infinity : key);
    return [...affine]
      .sort((a, b) => order(a[0]) - order(b[0]))
      .map(([key, value]) => [value, key === CONSTANT ? '' : referenceTo(this.homes[key])]);
  }

  /** `dot(A, X)` for one row and `A*x` for several. */
  private linearMap(
    variable: Declared,
    rows: number,
    terms: readonly (readonly [number, number, Rational])[],
  ): Term {
    const { name, kind } = variable;
    if (rows > 1) {
      const cells = terms.map(([row, key, value]): Cell => [
        row,
        this.homes[key].column * variable.rows + this.homes[key].row,
        value,
      ]);
      const [factor, matrix] = this.datum('A', rows, variable.rows * variable.columns, cells);
      return [factor, `${matrix}*${name}${kind === 'vector' ? '' : '(:)'}`];
    }
    const cells = terms.map(([, key, value]): Cell => {
      const { row, column } = this.homes[key];
      return [row, column, kind === 'symmetric' && row !== column ? value.mul(HALF) : value];
    });
    const [factor, matrix] = this.datum(
      'A',
      variable.rows,
      variable.columns,
      kind === 'symmetric' ? mirrored(cells) : cells,
    );
    return [factor, `dot(${matrix}, ${name})`];
  }

  /** Stores a whole multiple of the matrix that has finite decimals, and returns the matrix as a term. */
  private datum(letter: string, rows: number, columns: number, cells: readonly Cell[]): Term {
    const multiplier = rational(decimalMultiplier(cells.map((cell) => cell[2])));
    const scaled = multiplier.equals(ONE)
      ? cells
      : cells.map(([i, j, value]): Cell => [i, j, value.mul(multiplier)]);
    const name = this.giveName(`${letter}${this.data.length}`);
    this.data.push([name, matrixText(rows, columns, scaled)]);
    return [multiplier.inverse(), name];
  }
}

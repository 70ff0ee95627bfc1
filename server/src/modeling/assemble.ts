import type { Constraint, Rows, SourceMap, Variable } from '../problem/model';
import type { Block, ConeKind, ExactData, Problem } from '../problem/problem';
import { ONE, rational, ZERO, type Rational } from '../problem/rational';
import type { Span } from '../problem/text';
import { full, isScalar, type Affine, type List } from './affine';
import { rearrange } from './algebra';
import type { Atom } from './evaluation';
import { divider, requireDouble, type Integer } from './integer';
import { requireWithin } from './limits';
import type { Condition } from './relations';
import { once } from '../problem/once';
import { lastAtMost, type Scope, type VariableBinding } from './scope';

/** A constraint or the objective, as the file has it. */
export interface Origin {
  readonly name: string;
  readonly span: Span;
  /** Where the coefficient of a variable is written, if the file has it as a number. */
  readonly coefficientSpan?: (variable: number) => Span;
}

/** Some rows of a block. Their entries are the terms of `slack`, from `offset` on in the problem's list. */
interface Piece {
  readonly origin: Origin;
  readonly rows: Rows;
  readonly slack: Affine;
  readonly values: List<number>;
  readonly numbering: Numbering;
  readonly offset: number;
}

/** From a statement's own numbers for its atoms to their numbers in the problem. */
type Numbering = ReadonlyMap<number, number>;

const NO_ATOMS: Numbering = new Map();

function toValues({ value, denominator, words }: Affine): List<number> {
  if (denominator === 1 && words === 0) return value as List<number>;
  const divide = divider(denominator);
  const values = new Float64Array(value.length);
  for (let k = 0; k < value.length; k++) values[k] = requireDouble(divide(value[k]));
  return values;
}

/** The upper triangle of a symmetric variable. */
function upperScalars({ rows: n, first }: VariableBinding): Affine {
  const count = (n * (n + 1)) / 2;
  const position = new Int32Array(count);
  const variable = new Int32Array(count);
  for (let row = 0, k = 0; row < n; row++) {
    for (let column = row; column < n; column++, k++) {
      position[k] = row * n + column;
      variable[k] = first + k;
    }
  }
  return { ...full({ rows: count, columns: 1 }, variable), rows: n, columns: n, position };
}

function exactly(value: Integer, denominator: Integer): Rational {
  return value === denominator ? ONE : rational(value, denominator);
}

/**
 * Collects a model's conditions into one `Problem`. The user's scalars come first in x, in the order they
 * are declared, and then those of the epigraphs, in the order they are met. Stored proofs rely on this.
 */
export class Assembly {
  private readonly blocks: { cone: ConeKind; size: number }[] = [];
  private readonly shared = new Map<ConeKind, number>();
  private readonly pieces: Piece[] = [];
  private readonly constraints: Constraint[] = [];
  private goal?: Pick<Piece, 'origin' | 'slack' | 'values' | 'numbering'> & {
    readonly sense: Problem['sense'];
  };
  private scalars: number;
  private entries = 0;
  private rows = 0;

  constructor(private readonly scope: Scope) {
    this.scalars = scope.scalars;
  }

  /** A `psd` variable's own cone. */
  addDomain(origin: Origin, variable: VariableBinding): void {
    const parts = [this.addPiece(origin, 'psd', upperScalars(variable), false, NO_ATOMS)];
    this.constraints.push({ name: origin.name, span: origin.span, role: 'domain', relation: '>>', parts });
  }

  addConstraint(origin: Origin, condition: Condition, atoms: readonly Atom[] = []): void {
    const { relation, cone, slack, symmetric } = condition;
    const numbering = this.number(slack, atoms);
    const parts = [
      this.addPiece(origin, cone, slack, symmetric, numbering),
      ...this.addEpigraphs(origin, atoms, numbering),
    ];
    const entrywise = cone !== 'psd' && !isScalar(slack);
    const layout = symmetric ? { triangle: slack.rows } : { shape: [slack.rows, slack.columns] as const };
    this.constraints.push({
      name: origin.name,
      span: origin.span,
      role: 'constraint',
      relation,
      parts,
      ...(entrywise && layout),
    });
  }

  setObjective(origin: Origin, sense: Problem['sense'], value: Affine, atoms: readonly Atom[] = []): void {
    const numbering = this.number(value, atoms);
    this.goal = { origin, sense, slack: value, values: toValues(value), numbering };
    const parts = this.addEpigraphs(origin, atoms, numbering);
    if (parts.length > 0)
      this.constraints.push({
        name: origin.name,
        span: origin.span,
        role: 'objective',
        relation: 'in',
        parts,
      });
  }

  /** An atom whose terms have cancelled is left out: nothing would bound its scalar. */
  private number(value: Affine, atoms: readonly Atom[]): Numbering {
    if (atoms.length === 0) return NO_ATOMS;
    const first = this.scope.scalars + 1;
    const needed = new Uint8Array(atoms.length);
    const mark = ({ variable }: Affine): void =>
      variable.forEach((index) => index >= first && (needed[index - first] = 1));
    mark(value);
    for (let k = atoms.length - 1; k >= 0; k--) if (needed[k]) mark(atoms[k].slack);
    const numbering = new Map<number, number>();
    needed.forEach((isNeeded, k) => isNeeded && numbering.set(first + k, ++this.scalars));
    return numbering;
  }

  private addEpigraphs(origin: Origin, atoms: readonly Atom[], numbering: Numbering): Rows[] {
    return [...numbering.keys()].map((variable) => {
      const { cone, slack } = atoms[variable - this.scope.scalars - 1];
      return this.addPiece(origin, cone, slack, cone === 'psd', numbering);
    });
  }

  private addPiece(
    origin: Origin,
    cone: ConeKind,
    whole: Affine,
    symmetric: boolean,
    numbering: Numbering,
  ): Rows {
    const n = whole.rows;
    const count = cone === 'psd' ? n : symmetric ? (n * (n + 1)) / 2 : n * whole.columns;
    requireWithin('problemSize', (this.rows += count), 'rows in all');
    const place = (i: number, j: number): number =>
      i > j ? -1 : i * n + j - (cone === 'psd' ? 0 : (i * (i + 1)) / 2);
    const slack = symmetric ? rearrange(whole, whole, place) : whole;
    const offset = this.entries;
    requireWithin('problemSize', (this.entries += slack.value.length), 'nonzero coefficients in all');

    const block = this.shared.get(cone) ?? this.blocks.push({ cone, size: 0 }) - 1;
    if (cone === 'zero' || cone === 'nonnegative') this.shared.set(cone, block);
    const rows = { block, first: this.blocks[block].size, count };
    this.blocks[block].size += count;
    this.pieces.push({ origin, rows, slack, values: toValues(slack), numbering, offset });
    return rows;
  }

  problem(isExact: boolean): Problem {
    const { goal, entries: count } = this;
    const [matrix, block, row, column] = [0, 1, 2, 3].map(() => new Int32Array(count));
    const value = new Float64Array(count);
    for (const { rows, slack, values, numbering, offset } of this.pieces) {
      const order = this.blocks[rows.block].cone === 'psd' ? rows.count : 0;
      block.fill(rows.block, offset, offset + values.length);
      const { scalars } = this.scope;
      for (let k = 0, at = offset; k < values.length; k++, at++) {
        const variable = slack.variable[k];
        const position = slack.position[k];
        matrix[at] = variable > scalars ? (numbering.get(variable) as number) : variable;
        row[at] = order > 0 ? Math.floor(position / order) : rows.first + position;
        column[at] = order > 0 ? position % order : row[at];
        value[at] = variable === 0 ? -values[k] : values[k];
      }
    }
    const sense = goal?.sense ?? 'minimise';
    const cost = new Float64Array(this.scalars);
    let offset = 0;
    this.eachCost((i, k, { values }) => {
      if (i < 0) offset = values[k];
      else cost[i] = sense === 'maximise' ? -values[k] : values[k];
    });
    const blocks: readonly Block[] = this.blocks;
    const exact = isExact ? once(() => this.exactData()) : () => null;
    return { cost, blocks, entries: { matrix, block, row, column, value }, sense, offset, exact };
  }

  /** Visits the objective's terms with their index in x, which is −1 for the constant. */
  private eachCost(visit: (i: number, k: number, goal: NonNullable<Assembly['goal']>) => void): void {
    const { goal } = this;
    goal?.slack.variable.forEach((variable, k) =>
      visit((goal.numbering.get(variable) ?? variable) - 1, k, goal),
    );
  }

  private exactData(): ExactData {
    const cost = new Array<Rational>(this.scalars).fill(ZERO);
    let offset = ZERO;
    this.eachCost((i, k, { sense, slack: { value, denominator } }) => {
      if (i < 0) offset = exactly(value[k], denominator);
      else cost[i] = exactly(sense === 'maximise' ? -value[k] : value[k], denominator);
    });
    const value: Rational[] = [];
    for (const { slack } of this.pieces) {
      slack.value.forEach((term, k) =>
        value.push(exactly(slack.variable[k] === 0 ? -term : term, slack.denominator)),
      );
    }
    return { cost, value, offset };
  }

  sourceMap(spanOf: (variable: string) => Span): SourceMap {
    const { pieces, goal, scope } = this;
    const spanIn = (origin: Origin, variable: number): Span =>
      origin.coefficientSpan?.(variable) ?? origin.span;
    return {
      variables: once(() =>
        scope.variables.map(([name, { rows, columns, value }]): Variable => {
          return {
            name,
            span: spanOf(name),
            rows,
            columns,
            indices: new Int32Array(value().variable).map((variable) => variable - 1),
          };
        }),
      ),
      constraints: () => this.constraints,
      entrySpan: (k) => {
        const { origin, slack, offset } =
          pieces[lastAtMost(pieces.length, (index) => pieces[index].offset, k)];
        return spanIn(origin, slack.variable[k - offset]);
      },
      costSpan: (i) => (goal ? spanIn(goal.origin, i + 1) : spanOf(scope.variableOf(i + 1)[0])),
    };
  }
}

import { LimitError } from '../../problem/diagnostic';
import type { Constraint, Model, Variable } from '../../problem/model';
import type { ConeKind, Problem } from '../../problem/problem';
import { fromDouble, type Rational } from '../../problem/rational';
import { addTerm, CONSTANT, type Affine } from './affine';
import { listed, nameGiver } from './names';

/** One named cone and its slack. */
export interface Piece extends Pick<Constraint, 'name' | 'role' | 'relation'> {
  readonly cone: ConeKind;
  readonly size: number;
  /** Nonnegative pieces of one group share a diagonal block of an SDPA file. */
  readonly group: number;
  /** By row, or for `psd` by row · size + column in the upper triangle. What is missing is zero. */
  readonly slack: ReadonlyMap<number, Affine>;
}

/** A problem in the form that is easy to rewrite: exact affine functions of named scalars. */
export interface Program {
  /** An entry of a vector or matrix is `x[2]` or `P[1,2]`. */
  readonly variables: readonly string[];
  readonly sense: Problem['sense'];
  /** In its own sense. */
  readonly objective: Affine;
  readonly pieces: readonly Piece[];
  /** Sentences that say how this differs from the problem as it was read. */
  readonly rewrites: readonly string[];
}

export function stating(program: Program, sentence: string): Program {
  return { ...program, rewrites: [...program.rewrites, sentence] };
}

export function placeOf({ cone, size }: Piece, position: number): [row: number, column: number] {
  return cone === 'psd' ? [Math.floor(position / size), position % size] : [position, position];
}

/** Rows that a rewrite adds, each at least zero. */
export function inequalities(name: string, rows: readonly Affine[]): Piece {
  const slack = new Map(rows.entries());
  return {
    name,
    role: 'constraint',
    relation: '>=',
    cone: 'nonnegative',
    size: rows.length,
    group: -1,
    slack,
  };
}

function scalarNames(count: number, variables: readonly Variable[]): string[] {
  const names = new Array<string | undefined>(count).fill(undefined);
  for (const { name, rows, columns, indices } of variables) {
    for (let k = 0; k < indices.length; k++) {
      const place = columns === 1 ? `[${k + 1}]` : `[${Math.floor(k / columns) + 1},${(k % columns) + 1}]`;
      names[indices[k]] ??= rows * columns === 1 ? name : name + place;
    }
  }
  const spare =
    variables.length === 0 ? 'x' : nameGiver(variables.map(({ name }) => name.split('[')[0]))('aux');
  let added = 0;
  return names.map((name) => name ?? `${spare}[${++added}]`);
}

type Outline = Pick<Constraint, 'name' | 'role' | 'relation' | 'parts'>;
const RELATIONS = { psd: '>>', nonnegative: '>=', zero: '==', 'second-order': 'in' } as const;

function piecesOf(
  problem: Problem,
  values: readonly Rational[],
  outlines: readonly Outline[],
  keepBlocks: boolean,
): Piece[] {
  const giveName = nameGiver(outlines.map(({ name }) => name));
  const owners = problem.blocks.map(() => [] as { first: number; slack: Map<number, Affine> }[]);
  const pieces = outlines.flatMap(({ name, role, relation, parts }) =>
    parts.map(({ block, first, count }, part): Piece => {
      const { cone } = problem.blocks[block];
      const owner = { first, slack: new Map<number, Affine>() };
      for (let row = 0; row < (cone === 'psd' ? 1 : count); row++) owners[block][first + row] = owner;
      const own =
        part === 0
          ? { name, relation }
          : { name: giveName(`${name} (part ${part + 1})`), relation: RELATIONS[cone] };
      return { ...own, role, cone, size: count, group: keepBlocks ? block : -1, slack: owner.slack };
    }),
  );
  const { matrix, block, row, column } = problem.entries;
  values.forEach((value, k) => {
    const { cone, size } = problem.blocks[block[k]];
    const { first, slack } = owners[block[k]][cone === 'psd' ? 0 : row[k]];
    const position = cone === 'psd' ? row[k] * size + column[k] : row[k] - first;
    if (!slack.has(position)) slack.set(position, new Map());
    addTerm(slack.get(position) as Affine, matrix[k] - 1, matrix[k] === 0 ? value.neg() : value);
  });
  return pieces;
}

/** A program takes some 600 bytes a coefficient and 2 kB a row, which must fit in Node's heap. */
const MAX_COEFFICIENTS = 3_000_000;
const MAX_ROWS = 1_000_000;

function requireWritable({ blocks, entries }: Problem): void {
  const rows = blocks.reduce((sum, { size }) => sum + size, 0);
  for (const [count, what, limit] of [
    [entries.value.length, 'nonzero coefficients', MAX_COEFFICIENTS],
    [rows, 'rows', MAX_ROWS],
  ] as const) {
    if (count > limit)
      throw new LimitError(`The problem has ${count} ${what}, past the limit of ${limit} for writing it`);
  }
}

/** Without a model the variables are x[1], x[2], … and each block is a constraint. */
export function programOf(problem: Problem, model?: Model): Program {
  requireWritable(problem);
  const exact = problem.exact();
  const { cost, value, offset } = exact ?? {
    cost: Array.from(problem.cost, fromDouble),
    value: Array.from(problem.entries.value, fromDouble),
    offset: fromDouble(problem.offset),
  };
  const objective: Affine = new Map();
  cost.forEach((c, i) => addTerm(objective, i, problem.sense === 'maximise' ? c.neg() : c));
  addTerm(objective, CONSTANT, offset);

  const outlines =
    model?.source.constraints() ??
    problem.blocks.map(({ cone, size }, block): Outline => ({
      name: `block ${block + 1}`,
      role: 'constraint',
      relation: RELATIONS[cone],
      parts: [{ block, first: 0, count: size }],
    }));
  const named = model && !model.format.startsWith('sdpa');
  const variables = named ? model.source.variables() : [];
  const names = scalarNames(cost.length, variables);
  const rewrites = [...(model?.notes ?? [])];
  if (!exact) rewrites.push('Some of the data is irrational, so all numbers are written as doubles.');
  const convex = outlines.filter(({ role, parts }) => role === 'objective' || parts.length > 1);
  if (convex.length > 0) {
    rewrites.push(
      `Written out in cones, with a new variable for each convex term: ${listed(convex.map(({ name }) => name))}.`,
    );
  }
  return {
    variables: names,
    sense: problem.sense,
    objective,
    pieces: piecesOf(problem, value, outlines, !named),
    rewrites,
  };
}

import type { Constraint, Model, Rows, Variable } from '../../problem/model';
import type { Block, Problem, Side } from '../../problem/problem';
import { ZERO, type Rational } from '../../problem/rational';
import type { Proof } from '../../proof/checker/proof';
import { constraintsOf, domainsOf } from '../values';

/** What a conflict is made of: constraints of the primal, or variables, each standing for equalities of the dual. */
export type Member = Constraint | Variable;

/** One side's feasibility question with some members left out, and the way back to the whole problem. */
export interface Restriction {
  readonly model: Model;
  /** For each row of each of its blocks, and for each x_i, the place in the whole problem. */
  readonly origins: readonly { readonly block: number; readonly rows: readonly number[] }[];
  readonly columns: readonly number[];
}

export function membersOf(model: Model, side: Side): Member[] {
  return side === 'dual'
    ? [...model.source.variables()]
    : constraintsOf(model).filter(({ role }) => role === 'constraint');
}

function rowMask({ blocks }: Problem, constraints: readonly Constraint[]): Uint8Array[] {
  const mask = blocks.map(({ size }) => new Uint8Array(size));
  for (const { parts } of constraints) {
    for (const { block, first, count } of parts) mask[block].fill(1, first, first + count);
  }
  return mask;
}

/** Marks x_i at i, from 1, where it occurs in the constraints. Place 0 tells whether they have a constant. */
function occurrences(problem: Problem, constraints: readonly Constraint[]): Uint8Array {
  const mask = rowMask(problem, constraints);
  const occurs = new Uint8Array(problem.cost.length + 1);
  const { matrix, block, row } = problem.entries;
  for (let k = 0; k < matrix.length; k++) if (mask[block[k]][row[k]]) occurs[matrix[k]] = 1;
  return occurs;
}

/** The variables' own cones that bear on the constraints. Any other is met by setting its variable to 0. */
function withDomains(model: Model, constraints: readonly Constraint[]): Constraint[] {
  const domains = domainsOf(model);
  const { matrix, block, row } = model.problem.entries;
  const owner = model.problem.blocks.map(({ size }) => new Int32Array(size).fill(-1));
  domains.forEach(({ parts }, index) => {
    for (const part of parts) owner[part.block].fill(index, part.first, part.first + part.count);
  });
  const kept = new Set(constraints);
  for (let size = -1; size < kept.size && domains.length > 0;) {
    size = kept.size;
    const occurs = occurrences(model.problem, [...kept]);
    for (let k = 0; k < matrix.length; k++) {
      const index = owner[block[k]][row[k]];
      if (index >= 0 && (matrix[k] === 0 || occurs[matrix[k]])) kept.add(domains[index]);
    }
  }
  return constraintsOf(model).filter((constraint) => kept.has(constraint));
}

function selection(
  model: Model,
  side: Side,
  members: readonly Member[],
): { constraints: Constraint[]; columns: number[] } {
  const { problem, source } = model;
  if (side === 'primal') {
    const constraints = withDomains(model, members as readonly Constraint[]);
    const occurs = occurrences(problem, constraints);
    return { constraints, columns: [...problem.cost.keys()].filter((i) => occurs[i + 1]) };
  }
  const kept = new Set(members);
  const dropped = new Set(
    source.variables().flatMap((variable) => (kept.has(variable) ? [] : Array.from(variable.indices))),
  );
  return {
    constraints: constraintsOf(model),
    columns: [...problem.cost.keys()].filter((i) => !dropped.has(i)),
  };
}

/** A variable that lost some of its entries is listed entry by entry. */
function keptVariables(variables: readonly Variable[], position: Int32Array): Variable[] {
  return variables.flatMap((variable) => {
    const indices = Array.from(variable.indices, (i) => position[i]);
    if (indices.every((i) => i >= 0)) return [{ ...variable, indices }];
    const seen = new Set([-1]);
    return indices.flatMap((index, k) => {
      if (seen.has(index)) return [];
      seen.add(index);
      const [i, j] = [Math.floor(k / variable.columns) + 1, (k % variable.columns) + 1];
      const name = `${variable.name}_${variable.columns === 1 ? i : `${i}_${j}`}`;
      return [{ name, span: variable.span, rows: 1, columns: 1, indices: [index] }];
    });
  });
}

/** The other side's data is set to 0, since it has no bearing on this side's feasibility. */
export function restrict(model: Model, side: Side, members: readonly Member[]): Restriction {
  const { problem, source } = model;
  const { constraints, columns } = selection(model, side, members);
  const position = new Int32Array(problem.cost.length).fill(-1);
  columns.forEach((column, i) => (position[column] = i));

  const blocks: Block[] = [];
  const origins: { block: number; rows: number[] }[] = [];
  const places = rowMask(problem, constraints).map((mask, block) => {
    const rows = [...mask.keys()].filter((row) => mask[row]);
    const place = { block: blocks.length, rows: new Int32Array(mask.length).fill(-1) };
    rows.forEach((row, i) => (place.rows[row] = i));
    if (rows.length > 0) {
      blocks.push({ cone: problem.blocks[block].cone, size: rows.length });
      origins.push({ block, rows });
    }
    return place;
  });

  const { matrix, block, row, column, value } = problem.entries;
  const kept: number[] = [];
  for (let k = 0; k < matrix.length; k++) {
    const wanted = matrix[k] === 0 ? side === 'primal' : position[matrix[k] - 1] >= 0;
    if (wanted && places[block[k]].rows[row[k]] >= 0) kept.push(k);
  }
  const indices = (index: (k: number) => number): Int32Array => new Int32Array(kept.map(index));
  const moved = ({ block, first, count }: Rows): Rows => ({
    block: places[block].block,
    first: places[block].rows[first],
    count,
  });
  const keptConstraints = constraints.map((constraint) => ({
    ...constraint,
    parts: constraint.parts.map(moved),
  }));
  const restricted: Problem = {
    cost: Float64Array.from(columns, (i) => (side === 'dual' ? problem.cost[i] : 0)),
    blocks,
    entries: {
      matrix: indices((k) => (matrix[k] === 0 ? 0 : position[matrix[k] - 1] + 1)),
      block: indices((k) => places[block[k]].block),
      row: indices((k) => places[block[k]].rows[row[k]]),
      column: indices((k) => places[block[k]].rows[column[k]]),
      value: new Float64Array(kept.map((k) => value[k])),
    },
    sense: side === 'dual' ? problem.sense : 'minimise',
    offset: 0,
    exact: () => {
      const exact = problem.exact();
      const cost = exact && columns.map((i) => (side === 'dual' ? exact.cost[i] : ZERO));
      return cost && { cost, value: kept.map((k) => exact.value[k]), offset: ZERO };
    },
  };
  return {
    model: {
      ...model,
      problem: restricted,
      source: {
        variables: () => keptVariables(source.variables(), position),
        constraints: () => keptConstraints,
        entrySpan: (k) => source.entrySpan(kept[k]),
        costSpan: (i) => source.costSpan(columns[i]),
      },
    },
    origins,
    columns,
  };
}

/** A restriction's proof as one for the whole problem: what was left out gets the weight 0. */
export function liftProof(whole: Problem, restriction: Restriction, proof: Proof): Proof {
  if (proof.infeasible === 'dual') {
    const steps = proof.steps.map((step) => {
      const x = new Array<Rational>(whole.cost.length).fill(ZERO);
      restriction.columns.forEach((column, i) => (x[column] = step.x[i]));
      return { x };
    });
    return { infeasible: 'dual', steps };
  }
  const steps = proof.steps.map(({ Y }) => ({
    Y: Y.map(([b, i, j, value]) => {
      const { block, rows } = restriction.origins[b];
      return [block, rows[i], rows[j], value] as const;
    }),
  }));
  return { infeasible: 'primal', steps };
}

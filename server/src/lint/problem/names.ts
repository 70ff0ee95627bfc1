import type { SdpaFile } from '../../formats/sdpa/file';
import { constraintFinder, variableFinder } from '../../formats/sdpa/model';
import { subscript } from '../../formats/sdpa/words';
import { blockOffsets } from '../../linalg/positions';
import { once } from '../../problem/once';
import type { Model } from '../../problem/model';
import { printable, type Span } from '../../problem/text';

export interface Named {
  readonly label: string;
  readonly span: Span;
}

/** The user's words for rows, counted through all blocks, and for the x_i. */
export interface Names {
  /** False for rows and variables that the lowering added: cones of variables, and epigraphs. */
  readonly isStatedRow: (row: number) => boolean;
  readonly isStatedVariable: (i: number) => boolean;
  /** The same number for all rows of one constraint. */
  readonly constraintOf: (row: number) => number;
  readonly constraint: (row: number) => Named;
  /** The constraint, with the row if it has several. */
  readonly row: (row: number) => Named;
  /** In SDPA, F_i, since that is what the file lists. */
  readonly variable: (i: number) => Named;
  /** F_i, or in a model the coefficients of x_i. */
  readonly matrix: (i: number) => Named;
}

export function sdpaNames(file: SdpaFile, blockOf: Int32Array): Names {
  const { blocks } = file.header;
  const starts = blockOffsets({ blocks });
  const [constraints, variables] = [once(() => constraintFinder(file)), once(() => variableFinder(file))];
  const find = (row: number): Named => {
    const { name, span } = constraints()(blockOf[row], row - starts[blockOf[row]]);
    return { label: name, span };
  };
  const matrix = (i: number): Named => ({ label: `F${subscript(i + 1)}`, span: variables()(i).span });
  return {
    isStatedRow: () => true,
    isStatedVariable: () => true,
    constraintOf: (row) => (blocks[blockOf[row]].cone === 'psd' ? starts[blockOf[row]] : row),
    constraint: find,
    row(row) {
      const block = blockOf[row];
      return { ...find(row), label: `block ${block + 1} row ${row - starts[block] + 1}` };
    },
    variable: matrix,
    matrix,
  };
}

const LONGEST_NAME = 60;

function quoted(name: string, suffix = ''): string {
  return `\`${printable(name.slice(0, LONGEST_NAME))}${name.length > LONGEST_NAME ? '…' : ''}${suffix}\``;
}

export function modelNames({ problem, source }: Model): Names {
  const starts = blockOffsets(problem);
  const constraints = source.constraints();
  const owner = new Int32Array(starts[problem.blocks.length]).fill(-1);
  constraints.forEach(({ role, parts: [part] }, index) => {
    if (role !== 'constraint' || !part) return;
    const first = starts[part.block] + part.first;
    owner.fill(index, first, first + part.count);
  });
  const holder = once(() => {
    const holders = new Int32Array(problem.cost.length).fill(-1);
    source.variables().forEach(({ indices }, index) => {
      for (let k = 0; k < indices.length; k++) holders[indices[k]] = index;
    });
    return holders;
  });
  const constraint = (row: number): Named => {
    const { name, span } = constraints[owner[row]];
    return { label: quoted(name), span };
  };
  const names: Names = {
    isStatedRow: (row) => owner[row] >= 0,
    isStatedVariable: (i) => holder()[i] >= 0,
    constraintOf: (row) => owner[row],
    constraint,
    row(row) {
      const [{ block, first, count }] = constraints[owner[row]].parts;
      const { label, span } = constraint(row);
      return { label: count > 1 ? `row ${row - starts[block] - first + 1} of ${label}` : label, span };
    },
    variable(i) {
      const { name, span, rows, columns, indices } = source.variables()[holder()[i]];
      const at = Array.prototype.indexOf.call(indices, i);
      const place =
        Math.min(rows, columns) > 1
          ? `(${Math.floor(at / columns) + 1},${(at % columns) + 1})`
          : `(${at + 1})`;
      return { label: quoted(name, indices.length > 1 ? place : ''), span };
    },
    matrix(i) {
      const { label, span } = names.variable(i);
      return { label: `the effect of ${label}`, span };
    },
  };
  return names;
}

/** What follows from a contradiction on either side. */
export const OUTCOMES = {
  primal: 'so the problem is infeasible',
  dual: 'so the dual is infeasible: the problem is unbounded if it is feasible',
};

export function capitalised(label: string): string {
  return label.charAt(0).toUpperCase() + label.slice(1);
}

/** `a, b and c`, or the first few and a count of the rest. */
export function listed(labels: readonly string[], total = labels.length): string {
  const all = total > labels.length ? [...labels, `${total - labels.length} more`] : labels;
  return all.length > 1 ? `${all.slice(0, -1).join(', ')} and ${all.at(-1)}` : all.join('');
}

export function shortNumber(value: number): string {
  return String(Number(value.toPrecision(6)));
}

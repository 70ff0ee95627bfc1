import { once } from '../problem/once';
import { full, requireShape, type Affine, type Shape } from './affine';
import { requireWithin } from './limits';
import { scalar } from './terms';

export type VariableKind = 'scalar' | 'vector' | 'matrix' | 'symmetric' | 'psd';

export interface VariableBinding extends Shape {
  readonly kind: VariableKind;
  /** The number of its first scalar. */
  readonly first: number;
  /** Row by row; a symmetric variable's scalars are its upper triangle. */
  readonly value: () => Affine;
}

export interface DataBinding extends Shape {
  readonly kind: 'data';
  readonly value: () => Affine;
}

export type Binding = VariableBinding | DataBinding;

/** The last of `count` ascending keys that is at most `target`. */
export function lastAtMost(count: number, key: (index: number) => number, target: number): number {
  let low = 0;
  for (let step = 2 ** Math.floor(Math.log2(count)); step >= 1; step /= 2) {
    if (low + step < count && key(low + step) <= target) low += step;
  }
  return low;
}

/** The names of a model. One whose declaration has an error maps to null, and silences its uses. */
export class Scope {
  readonly names = new Map<string, Binding | null>();
  /** In the order of their scalars. */
  readonly variables: [name: string, binding: VariableBinding][] = [];
  /** How many scalars the variables have in all. */
  scalars = 0;

  addVariable(name: string, kind: VariableKind, rows: number, columns: number): VariableBinding {
    const symmetric = kind === 'symmetric' || kind === 'psd';
    const first = this.scalars + 1;
    const total = this.scalars + (symmetric ? (rows * (rows + 1)) / 2 : rows * columns);
    requireWithin('scalars', total, 'scalar variables');
    requireShape({ rows, columns }, rows * columns);
    this.scalars = total;
    const binding = {
      kind,
      rows,
      columns,
      first,
      value: once(() => unknowns(rows, columns, first, symmetric)),
    };
    this.names.set(name, binding);
    this.variables.push([name, binding]);
    return binding;
  }

  /** The variable that a scalar belongs to. */
  variableOf(scalar: number): [name: string, binding: VariableBinding] {
    return this.variables[lastAtMost(this.variables.length, (k) => this.variables[k][1].first, scalar)];
  }

  /** A scalar's row and column in its variable, from 0. */
  placeOf(scalar: number): [row: number, column: number] {
    const [, { kind, columns, first }] = this.variableOf(scalar);
    let [row, rest] = [0, scalar - first];
    if (kind !== 'symmetric' && kind !== 'psd') return [Math.floor(rest / columns), rest % columns];
    while (rest >= columns - row) rest -= columns - row++;
    return [row, row + rest];
  }

  /** A scalar as the user would write it, such as `P(1,2)`. */
  scalarName(scalar: number): string {
    const [name, { kind }] = this.variableOf(scalar);
    const [row, column] = this.placeOf(scalar);
    return kind === 'scalar'
      ? name
      : kind === 'vector'
        ? `${name}(${row + 1})`
        : `${name}(${row + 1},${column + 1})`;
  }
}

function unknowns(rows: number, columns: number, first: number, symmetric: boolean): Affine {
  if (rows * columns === 1) return scalar(1, 1, first);
  const variable = new Int32Array(rows * columns);
  for (let row = 0, next = first; row < rows; row++) {
    for (let column = symmetric ? row : 0; column < columns; column++, next++) {
      variable[row * columns + column] = next;
      if (symmetric) variable[column * columns + row] = next;
    }
  }
  return full({ rows, columns }, variable);
}

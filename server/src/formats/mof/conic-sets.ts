import { ROUNDING_ASYMMETRY } from '../../modeling/symmetry';
import { fromDouble, ONE, rational, toDouble } from '../../problem/rational';
import { negated, scaled, sum, type Affine } from '../write/affine';
import type { Condition, Entry, Handle, Part } from './conditions';
import type { Output } from './functions';

const HALF = rational(1, 2);
const TWO = rational(2);
const MOST_SQUARES = 20;

export function entryOf(source: Output, row: number, column?: number): Entry {
  return { row, column, affine: source.affine, quadratic: source.quadratic, source };
}

export function secondOrder(outputs: readonly Output[]): Condition {
  const entries = outputs.map((output, row) => entryOf(output, row));
  return {
    relation: 'in',
    parts: [{ cone: 'second-order', size: entries.length, entries }],
    handles: () => [{ output: 0, factor: ONE }],
  };
}

/**
 * 2tu ≥ ‖x‖² as a matrix, which needs no √2. The second-order cone (t + u/2, t − u/2, x) would be smaller, but
 * loses digits where t and u differ greatly in size.
 */
export function rotated(outputs: readonly Output[]): Condition {
  const [t, u, ...x] = outputs;
  const whole = x.length > 0 && x.length <= MOST_SQUARES;
  const border: Entry[] = whole
    ? x.map((output, k) => entryOf(output, 0, k + 1))
    : [{ row: 0, column: 1, affine: new Map(), length: x }];
  const entries = [
    { ...entryOf(t, 0, 0), affine: scaled(t.affine, TWO) },
    ...border.flatMap((entry, k) => [entry, entryOf(u, k + 1, k + 1)]),
  ];
  const matrix = whole ? '[2t, xᵀ; x, uI]' : '[2t, r; r, u] with r ≥ ‖x‖';
  return {
    relation: 'in',
    parts: [{ cone: 'psd', size: border.length + 1, entries }],
    handles: () => [
      { output: 0, factor: HALF },
      { output: 1, factor: ONE },
    ],
    remark: `A rotated cone (t, u, x) is taken as the semidefinite matrix ${matrix}`,
  };
}

function upperTriangle(
  outputs: readonly Output[],
  size: number,
  indexOf: (row: number, column: number) => number,
): Condition {
  const entries: Entry[] = [];
  for (let column = 0; column < size; column++) {
    for (let row = 0; row <= column; row++) entries.push(entryOf(outputs[indexOf(row, column)], row, column));
  }
  const handles = (): Handle[] =>
    Array.from({ length: size }, (_, k) => ({ output: indexOf(k, k), factor: ONE }));
  return { relation: '>>', parts: [{ cone: 'psd', size, entries }], handles };
}

export function triangle(outputs: readonly Output[], size: number): Condition {
  return upperTriangle(outputs, size, (row, column) => (column * (column + 1)) / 2 + row);
}

/** Entries off the diagonal carry a factor √2. In order 2, [a, b/√2; b/√2, c] is congruent to [a, b; b, 2c]. */
export function scaledTriangle(outputs: readonly Output[], size: number): Condition {
  const plain = triangle(outputs, size);
  const [{ entries }] = plain.parts;
  const withEntries = (change: (entry: Entry) => Affine): Part[] => [
    { cone: 'psd', size, entries: entries.map((entry) => ({ ...entry, affine: change(entry) })) },
  ];
  if (entries.every(({ row, column, affine }) => row === column || affine.size === 0)) return plain;
  if (size === 2) {
    const handles = (): Handle[] => [
      { output: 0, factor: ONE },
      { output: 2, factor: HALF },
    ];
    return {
      ...plain,
      parts: withEntries(({ row, affine }) => (row === 1 ? scaled(affine, TWO) : affine)),
      handles,
      remark: 'A scaled cone (a, b, c) is taken as the semidefinite matrix [a, b; b, 2c]',
    };
  }
  const root = fromDouble(Math.SQRT1_2);
  return {
    ...plain,
    parts: withEntries(({ row, column, affine }) => (row === column ? affine : scaled(affine, root))),
    irrational: true,
    remark: 'A scaled cone holds √2, which is rounded, so nothing is proved exactly',
  };
}

function largest(affine: Affine): number {
  return [...affine.values()].reduce((most, value) => Math.max(most, Math.abs(toDouble(value))), 0);
}

/** The format asks for an equality wherever (i,j) and (j,i) differ. Mere rounding would turn into a false one. */
export function square(outputs: readonly Output[], size: number): Condition {
  const upper = upperTriangle(outputs, size, (row, column) => column * size + row);
  const entries: Entry[] = [];
  let rounded = false;
  for (let column = 1; column < size; column++) {
    for (let row = 0; row < column; row++) {
      const [above, below] = [outputs[column * size + row], outputs[row * size + column]];
      const affine = sum(above.affine, negated(below.affine));
      const difference = largest(affine);
      if (difference > ROUNDING_ASYMMETRY * largest(above.affine) || below.quadratic.length > 0) {
        entries.push({ row: entries.length, affine, quadratic: below.quadratic });
      } else {
        rounded ||= difference > 0;
      }
    }
  }
  const remark = rounded
    ? 'Where a square matrix is symmetric but for rounding, its upper triangle is used'
    : undefined;
  const symmetry: Part[] = entries.length > 0 ? [{ cone: 'zero', size: entries.length, entries }] : [];
  return { ...upper, parts: [...upper.parts, ...symmetry], remark };
}

import { fromDouble, ONE, rational, toDouble } from '../../problem/rational';
import { negated, scaled, sum, type Affine } from '../write/affine';
import type { Condition, Entry, Handle, Part } from './conditions';
import type { Output } from './functions';

const HALF = rational(1, 2);
const TWO = rational(2);
/** Products such as A'P + PA come out of floating point symmetric only to about this, relatively. */
const ROUNDING = 1e-12;

function entryOf(source: Output, row: number, column?: number): Entry {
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

/** 2tu ≥ ‖x‖² with t, u ≥ 0 is t + u/2 ≥ ‖(t − u/2, x)‖, which needs no √2. */
export function rotated(outputs: readonly Output[]): Condition {
  const [t, half] = [outputs[0].affine, scaled(outputs[1].affine, HALF)];
  const heads = [sum(t, half), sum(t, negated(half))];
  const entries = outputs.map((output, row) =>
    row < 2 ? { row, affine: heads[row], quadratic: output.quadratic } : entryOf(output, row),
  );
  const handles = (): Handle[] => [
    { output: 0, factor: HALF },
    { output: 1, factor: ONE },
  ];
  return { relation: 'in', parts: [{ cone: 'second-order', size: entries.length, entries }], handles };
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
    };
  }
  const root = fromDouble(Math.SQRT1_2);
  return {
    ...plain,
    parts: withEntries(({ row, column, affine }) => (row === column ? affine : scaled(affine, root))),
    irrational: true,
  };
}

function largest(affine: Affine): number {
  return [...affine.values()].reduce((most, value) => Math.max(most, Math.abs(toDouble(value))), 0);
}

/** The format asks for an equality wherever (i,j) and (j,i) differ. Mere rounding would turn into a false one. */
export function square(outputs: readonly Output[], size: number): Condition {
  const upper = upperTriangle(outputs, size, (row, column) => column * size + row);
  const entries: Entry[] = [];
  let asymmetry = 0;
  for (let column = 1; column < size; column++) {
    for (let row = 0; row < column; row++) {
      const [above, below] = [outputs[column * size + row], outputs[row * size + column]];
      const affine = sum(above.affine, negated(below.affine));
      const difference = largest(affine);
      if (difference > ROUNDING * largest(above.affine) || below.quadratic.length > 0) {
        entries.push({ row: entries.length, affine, quadratic: below.quadratic });
      } else {
        asymmetry = Math.max(asymmetry, difference);
      }
    }
  }
  const symmetry: Part[] = entries.length > 0 ? [{ cone: 'zero', size: entries.length, entries }] : [];
  return { ...upper, parts: [...upper.parts, ...symmetry], asymmetry };
}

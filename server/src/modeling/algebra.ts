import { requireShape, seek, Terms, type Affine, type Shape } from './affine';
import { leastCommonMultiple, over, times, type Integer } from './integer';
import type { Budget } from './limits';

// Shapes are the caller's to check. In a product one factor is constant, so variable numbers simply add.

/** The price of one multiplication, in steps on small numbers. */
function price(a: Affine, b: Affine): number {
  return a.words + b.words === 0 ? 1 : 4 + Math.floor(((a.words + 1) * (b.words + 1)) / 4);
}

export function negate(a: Affine): Affine {
  return { ...a, value: a.value.map((value) => -value) };
}

/** Adds up matrices, each with its top left corner at the given position of the result. */
export function overlay(
  { rows, columns }: Shape,
  parts: readonly Affine[],
  corners?: readonly number[],
): Affine {
  const denominator = parts.reduce<Integer>(
    (common, part) => leastCommonMultiple(common, part.denominator),
    1,
  );
  const total = parts.reduce((count, part) => count + part.value.length, 0);
  const terms = new Terms(rows, columns, corners ? total : Math.ceil(total / 2));
  parts.forEach(({ position, variable, value, ...part }, index) => {
    const factor = over(denominator, part.denominator);
    const corner = corners?.[index] ?? 0;
    for (let k = 0; k < value.length; k++) {
      const gaps = Math.floor(position[k] / part.columns) * (columns - part.columns);
      terms.add(corner + position[k] + gaps, variable[k], times(value[k], factor));
    }
  });
  return terms.finish(denominator);
}

/** Puts matrices of one width below each other. */
export function stack(parts: readonly Affine[]): Affine {
  const { columns } = parts[0];
  let rows = 0;
  const corners = parts.map((part) => ((rows += part.rows) - part.rows) * columns);
  return overlay({ rows, columns }, parts, corners);
}

export function subtract(a: Affine, b: Affine): Affine {
  return b.value.length === 0 ? a : overlay(a, [a, negate(b)]);
}

/** Sends each entry to the position that `place` gives, or drops it for −1. Entries that meet add up. */
export function rearrange(a: Affine, shape: Shape, place: (row: number, column: number) => number): Affine {
  const terms = new Terms(shape.rows, shape.columns);
  for (let k = 0; k < a.value.length; k++) {
    const row = Math.floor(a.position[k] / a.columns);
    const target = place(row, a.position[k] - row * a.columns);
    if (target >= 0) terms.add(target, a.variable[k], a.value[k]);
  }
  return terms.finish(a.denominator);
}

export function transpose(a: Affine): Affine {
  const shape = { rows: a.columns, columns: a.rows };
  if (a.rows === 1 || a.columns === 1) return { ...a, ...shape };
  return rearrange(a, shape, (row, column) => column * a.rows + row);
}

export function asColumn(a: Affine): Affine {
  return { ...a, rows: a.rows * a.columns, columns: 1 };
}

export function sumOfEntries(a: Affine): Affine {
  return rearrange(a, { rows: 1, columns: 1 }, () => 0);
}

/** The matrix whose entry at each position is that of `a` at the position `source` gives. */
export function gather(a: Affine, { rows, columns }: Shape, source: (position: number) => number): Affine {
  const terms = new Terms(rows, columns, rows * columns);
  for (let target = 0; target < rows * columns; target++) {
    const from = source(target);
    for (let k = seek(a, from); a.position[k] === from; k++) terms.add(target, a.variable[k], a.value[k]);
  }
  return terms.finish(a.denominator);
}

/** Ones everywhere, or on the diagonal alone. */
export function ones({ rows, columns }: Shape, diagonal = false): Affine {
  const count = diagonal ? Math.min(rows, columns) : rows * columns;
  requireShape(rows, columns, count);
  const position = new Int32Array(count);
  for (let k = 0; k < count; k++) position[k] = diagonal ? k * (columns + 1) : k;
  const value = new Array<Integer>(count).fill(1);
  return { rows, columns, position, variable: new Int32Array(count), value, denominator: 1, words: 0 };
}

export function zeros({ rows, columns }: Shape): Affine {
  return new Terms(rows, columns, 0).finish(1);
}

/** Also the product with a scalar. */
export function kron(a: Affine, b: Affine, budget: Budget): Affine {
  const columns = a.columns * b.columns;
  const terms = new Terms(a.rows * b.rows, columns, a.value.length * b.value.length);
  budget.spend(a.value.length * b.value.length * price(a, b));
  for (let k = 0; k < a.value.length; k++) {
    const row = Math.floor(a.position[k] / a.columns);
    const corner = row * b.rows * columns + (a.position[k] - row * a.columns) * b.columns;
    for (let l = 0; l < b.value.length; l++) {
      const gaps = Math.floor(b.position[l] / b.columns) * (columns - b.columns);
      terms.add(corner + b.position[l] + gaps, a.variable[k] + b.variable[l], times(a.value[k], b.value[l]));
    }
  }
  return terms.finish(times(a.denominator, b.denominator));
}

/** A scalar in every entry. */
export function spread(a: Affine, shape: Shape, budget: Budget): Affine {
  return a.value.length === 0 ? zeros(shape) : kron(ones(shape), a, budget);
}

/** Multiplies each entry of `a` by the entry of `b` that `partner` names, and puts it where `place` says. */
function pairUp(
  [a, b]: readonly [Affine, Affine],
  terms: Terms,
  partner: (position: number) => number,
  place: (position: number) => number,
  budget: Budget,
): Affine {
  budget.spend((a.value.length + 1) * price(a, b));
  for (let k = 0; k < a.value.length; k++) {
    const other = partner(a.position[k]);
    for (let l = seek(b, other); b.position[l] === other; l++) {
      terms.add(place(a.position[k]), a.variable[k] + b.variable[l], times(a.value[k], b.value[l]));
    }
  }
  return terms.finish(times(a.denominator, b.denominator));
}

export function hadamard(a: Affine, b: Affine, budget: Budget): Affine {
  const same = (position: number): number => position;
  const sparserFirst = a.value.length <= b.value.length ? ([a, b] as const) : ([b, a] as const);
  return pairUp(sparserFirst, new Terms(a.rows, a.columns), same, same, budget);
}

/** The square product a b with only its diagonal filled in. */
export function diagonalOfProduct(a: Affine, b: Affine, budget: Budget): Affine {
  const [first, second] = a.value.length <= b.value.length ? [a, b] : [b, a];
  const row = (position: number): number => Math.floor(position / first.columns);
  const column = (position: number): number => position % first.columns;
  const index = first === a ? row : column;
  return pairUp(
    [first, second],
    new Terms(a.rows, a.rows),
    (position) => column(position) * second.columns + row(position),
    (position) => index(position) * (a.rows + 1),
    budget,
  );
}

export function multiply(a: Affine, b: Affine, budget: Budget): Affine {
  const terms = new Terms(a.rows, b.columns);
  const [starts, ends] = [0, 1].map((next) =>
    a.position.map((position) => seek(b, ((position % a.columns) + next) * b.columns)),
  );
  budget.spend(starts.reduce((count, start, k) => count + 1 + ends[k] - start, 0) * price(a, b));
  for (let k = 0; k < a.value.length; k++) {
    const row = Math.floor(a.position[k] / a.columns);
    const shift = (row - (a.position[k] % a.columns)) * b.columns;
    const [variable, value, end] = [a.variable[k], a.value[k], ends[k]];
    for (let l = starts[k]; l < end; l++) {
      terms.add(b.position[l] + shift, variable + b.variable[l], times(value, b.value[l]));
    }
    if (a.position[k + 1] >= (row + 1) * a.columns) terms.flush();
  }
  return terms.finish(times(a.denominator, b.denominator));
}

/** The entries above the diagonal of a square matrix that differ from their mirror images, as positions. */
export function asymmetries(a: Affine): number[] {
  const { position, variable, value, rows: n } = a;
  const found: number[] = [];
  for (let start = 0, end = 0; start < value.length; start = end) {
    while (position[end] === position[start]) end++;
    const row = Math.floor(position[start] / n);
    const mirror = (position[start] - row * n) * n + row;
    if (mirror === position[start]) continue;
    const [first, count] = [seek(a, mirror), end - start];
    if (mirror < position[start]) {
      // The pair was compared from above, unless the entry there is zero.
      if (position[first] !== mirror) found.push(mirror);
    } else if (
      position[first] !== mirror ||
      position[first + count - 1] !== mirror ||
      position[first + count] === mirror
    ) {
      found.push(position[start]);
    } else if (
      count === 1
        ? variable[start] !== variable[first] || value[start] !== value[first]
        : differ(a, start, first, count)
    ) {
      found.push(position[start]);
    }
  }
  return found.sort((p, q) => p - q);
}

/** Symmetric, and larger than 1 × 1. */
export function isSymmetricMatrix(a: Affine): boolean {
  return a.rows > 1 && a.rows === a.columns && asymmetries(a).length === 0;
}

function differ({ variable, value }: Affine, start: number, other: number, count: number): boolean {
  const difference = new Terms(1, 1, 2 * count);
  for (let k = 0; k < count; k++) {
    difference.add(0, variable[start + k], value[start + k]);
    difference.add(0, variable[other + k], -value[other + k]);
  }
  return difference.finish(1).value.length > 0;
}

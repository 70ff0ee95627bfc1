import { full, isScalar, requireShape, SCALAR, seek, skipTo, type Affine, type Shape } from './affine';
import { zeros } from './algebra';
import { price, times } from './integer';
import type { Budget } from './limits';
import { Terms } from './terms';

// Shapes are the caller's to check. One factor is always constant, so the numbers of variables simply add.

/** Also the product with a scalar. */
export function kron(a: Affine, b: Affine, budget: Budget): Affine {
  if (isScalar(b) && !isScalar(a)) return kron(b, a, budget);
  const shape = { rows: a.rows * b.rows, columns: a.columns * b.columns };
  const count = a.value.length * b.value.length;
  requireShape(shape, count);
  budget.spend(count * price(a.words, b.words));
  const terms = new Terms(shape, count);
  for (let aStart = 0, aEnd; aStart < a.value.length; aStart = aEnd) {
    const aRow = Math.floor(a.position[aStart] / a.columns);
    aEnd = skipTo(a, aStart, (aRow + 1) * a.columns);
    for (let bStart = 0, bEnd; bStart < b.value.length; bStart = bEnd) {
      const bRow = Math.floor(b.position[bStart] / b.columns);
      bEnd = skipTo(b, bStart, (bRow + 1) * b.columns);
      const rowStart = (aRow * b.rows + bRow) * shape.columns - bRow * b.columns;
      for (let first = aStart, last; first < aEnd; first = last) {
        last = skipTo(a, first, a.position[first] + 1);
        const shift = rowStart + (a.position[first] - aRow * a.columns) * b.columns;
        for (let l = bStart; l < bEnd; l++) {
          for (let k = first; k < last; k++) {
            terms.add(shift + b.position[l], a.variable[k] + b.variable[l], times(a.value[k], b.value[l]));
          }
        }
      }
    }
  }
  return terms.finish(times(a.denominator, b.denominator));
}

/** A scalar in every entry. */
export function spread(a: Affine, shape: Shape, budget: Budget): Affine {
  return a.value.length === 0 ? zeros(shape) : kron(a, full(shape), budget);
}

/** For an entry of the first factor: the entry of the second that it meets, and where their product goes. */
interface Pairing {
  readonly shape: Shape;
  readonly partner: (position: number) => number;
  readonly place: (position: number) => number;
}

function pairUp(a: Affine, b: Affine, { shape, partner, place }: Pairing, budget: Budget): Affine {
  budget.spend(a.value.length * price(a.words, b.words));
  const terms = new Terms(shape, a.value.length);
  for (let k = 0; k < a.value.length; k++) {
    const other = partner(a.position[k]);
    const target = place(a.position[k]);
    for (let l = seek(b, other); l < b.value.length && b.position[l] === other; l++) {
      terms.add(target, a.variable[k] + b.variable[l], times(a.value[k], b.value[l]));
    }
  }
  return terms.finish(times(a.denominator, b.denominator));
}

const same = (position: number): number => position;
const corner = (): number => 0;

function sparserFirst(a: Affine, b: Affine): [Affine, Affine] {
  return a.value.length <= b.value.length ? [a, b] : [b, a];
}

export function hadamard(a: Affine, b: Affine, budget: Budget): Affine {
  return pairUp(...sparserFirst(a, b), { shape: a, partner: same, place: same }, budget);
}

export function innerProduct(a: Affine, b: Affine, budget: Budget): Affine {
  return pairUp(...sparserFirst(a, b), { shape: SCALAR, partner: same, place: corner }, budget);
}

function mirrorOf({ rows, columns }: Shape): Pairing['partner'] {
  return (position) => (position % columns) * rows + Math.floor(position / columns);
}

export function traceOfProduct(a: Affine, b: Affine, budget: Budget): Affine {
  const [first, second] = sparserFirst(a, b);
  return pairUp(first, second, { shape: SCALAR, partner: mirrorOf(first), place: corner }, budget);
}

/** The square product a b with only its diagonal filled in. */
export function diagonalOfProduct(a: Affine, b: Affine, budget: Budget): Affine {
  const place = (position: number): number => Math.floor(position / a.columns) * (a.rows + 1);
  return pairUp(a, b, { shape: { rows: a.rows, columns: a.rows }, partner: mirrorOf(a), place }, budget);
}

/** Gustavson's product, a row at a time. */
export function multiply(a: Affine, b: Affine, budget: Budget): Affine {
  const shape = { rows: a.rows, columns: b.columns };
  requireShape(shape);
  const count = multiplications(a, b, budget);
  const terms = new Terms(shape, count);
  // The pairs of entries that meet in each column: linked triples of next pair, term of a and term of b.
  const heads = new Map<number, number>();
  const pairs: number[] = [];
  for (let k = 0; k < a.value.length;) {
    const row = Math.floor(a.position[k] / a.columns);
    let used = 0;
    for (const end = skipTo(a, k, (row + 1) * a.columns); k < end; k = skipTo(a, k, a.position[k] + 1)) {
      const from = (a.position[k] - row * a.columns) * b.columns;
      for (
        let l = seek(b, from);
        l < b.value.length && b.position[l] < from + b.columns;
        l = skipTo(b, l, b.position[l] + 1)
      ) {
        const column = b.position[l] - from;
        pairs[used] = heads.get(column) ?? -1;
        pairs[used + 1] = k;
        pairs[used + 2] = l;
        heads.set(column, used);
        used += 3;
      }
    }
    for (const column of [...heads.keys()].sort((i, j) => i - j)) {
      for (let pair = heads.get(column) as number; pair >= 0; pair = pairs[pair]) {
        addProducts(terms, row * b.columns + column, a, pairs[pair + 1], b, pairs[pair + 2]);
      }
    }
    heads.clear();
  }
  return terms.finish(times(a.denominator, b.denominator));
}

/** Adds the product of the entries whose terms start at `first` and `second`. */
function addProducts(
  terms: Terms,
  target: number,
  a: Affine,
  first: number,
  b: Affine,
  second: number,
): void {
  const { length } = a.value;
  for (let l = second; l < b.value.length && b.position[l] === b.position[second]; l++) {
    for (let k = first; k < length && a.position[k] === a.position[first]; k++) {
      terms.add(target, a.variable[k] + b.variable[l], times(a.value[k], b.value[l]));
    }
  }
}

/** Pays for a product as it counts, so that one which is far too large is refused at once. */
function multiplications(a: Affine, b: Affine, budget: Budget): number {
  const each = price(a.words, b.words);
  let total = 0;
  for (let k = 0, end; k < a.value.length; k = end) {
    end = skipTo(a, k, a.position[k] + 1);
    const from = (a.position[k] % a.columns) * b.columns;
    const count = (end - k) * (seek(b, from + b.columns) - seek(b, from));
    budget.spend(1 + count * each);
    total += count;
  }
  return total;
}

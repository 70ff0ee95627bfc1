import { abs, addTo, primitive, type Spend, type Vector } from '../checker/integers';
import { log2 } from '../precision/numbers';
import { Echelon } from './echelon';
import { kernelOf } from './face';
import { roundedQuotient } from './fractions';
import { projectionOnto, type Projection } from './projection';
import type { Subspace } from './subspace';

/** Sizes within this many bits of each other share a grid, which keeps the rounded numbers small. */
const GRID_STEP = 2;

/** A point with its expected size at each position, in bits below the largest. */
export interface Approximation {
  readonly values: Vector;
  readonly below: (position: number) => number;
}

/** From the log₂ of some sizes, how far each lies below the largest, in whole steps of the grid. */
export function gridsBelow(sizes: readonly number[]): number[] {
  const largest = sizes.reduce((most, size) => Math.max(most, size), -Infinity);
  return sizes.map((size) => (size > -Infinity ? GRID_STEP * Math.floor((largest - size) / GRID_STEP) : 0));
}

/** The point on a grid with this many bits, as integers. */
export function onGrid({ values, below }: Approximation, bits: number): Vector {
  let [largest, deepest] = [1n, 0];
  for (const [at, value] of values) {
    if (abs(value) > largest) largest = abs(value);
    deepest = Math.max(deepest, below(at));
  }
  const rounded: Vector = new Map();
  for (const [at, value] of values) {
    addTo(
      rounded,
      at,
      roundedQuotient(value << BigInt(bits + below(at)), largest) << BigInt(deepest - below(at)),
    );
  }
  return rounded;
}

/** What the coarsest grid gives, provided that the finest gives anything. */
function coarsest<T>(finest: number, attempt: (bits: number) => T | null): T | null {
  const last = attempt(finest);
  if (!last) return null;
  for (let bits = 1; bits < finest; bits = Math.ceil(1.7 * bits)) {
    const result = attempt(bits);
    if (result) return result;
  }
  return last;
}

/** From a rounded point to an exact member of the subspace nearby. */
function projectorOf(
  { layout, kind, generators }: Subspace,
  below: Approximation['below'],
  spend: Spend,
): Projection['project'] {
  if (kind === 'orthogonal') {
    const equations = generators.map((generator) => layout.weighted(generator));
    return projectionOnto(equations, below, spend).project;
  }
  const echelon = new Echelon(generators, spend, { score: (at, value) => log2(value) + below(at) });
  return (point) => echelon.interpolate(point);
}

/** An exact, positive definite member of the subspace near the given one, with few digits. */
export function roundDefinite(
  subspace: Subspace,
  values: Vector,
  finest: number,
  spend: Spend,
): Vector | null {
  const { layout } = subspace;
  const rows = layout.sizes.flatMap((n, block) =>
    Array.from({ length: n }, (_, i) => log2(values.get(layout.position(block, i, i)) ?? 0n) / 2),
  );
  const grids = gridsBelow(rows);
  let count = 0;
  const firstRows = layout.sizes.map((n) => (count += n) - n);
  const below = (at: number): number => {
    const [block, i, j] = layout.place(at);
    return grids[firstRows[block] + i] + grids[firstRows[block] + j];
  };
  const project = projectorOf(subspace, below, spend);
  return coarsest(finest, (bits) => {
    spend(800 * values.size);
    const member = primitive(project(onGrid({ values, below }, bits)));
    return kernelOf(layout, member, spend)?.every((columns) => columns.length === 0) ? member : null;
  });
}

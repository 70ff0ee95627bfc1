import { addTo, bitLength, type Spend, type Vector } from '../checker/integers';
import { fixedToDouble, log2 } from '../precision/numbers';
import { Echelon } from './echelon';

/** Makes a rounded point meet linear equations exactly, by solving for a few of its entries. */
export interface Projection {
  /** A positive multiple of the point, but for the solved entries. */
  readonly project: (point: Vector) => Vector;
  readonly isSolved: (position: number) => boolean;
}

/** Equations are dense if each has this many times as many terms as there are equations. */
const DENSE = 2;
/** A pivot this small, in an equation scaled to 1, may be rounding error. */
const NEGLIGIBLE = 1e-9;

/** Well-conditioned columns, one an equation, by elimination in doubles. Null if the equations look dependent. */
function chooseColumns(
  equations: readonly Vector[],
  positions: readonly number[],
  below: (position: number) => number,
  spend: Spend,
): Set<number> | null {
  const done: { row: Float64Array; pivot: number }[] = [];
  const grids = positions.map(below);
  for (const equation of equations) {
    spend((200 + 2 * done.length) * positions.length);
    const values = positions.map((at) => equation.get(at) ?? 0n);
    const size = values.reduce(
      (most, value, k) => (value ? Math.max(most, bitLength(value) - grids[k]) : most),
      -Infinity,
    );
    const row = Float64Array.from(values, (value, k) => fixedToDouble(value, size + grids[k]));
    for (const { row: other, pivot } of done) {
      const factor = row[pivot] / other[pivot];
      for (let k = 0; k < row.length; k++) row[k] -= factor * other[k];
    }
    const pivot = row.reduce((best, value, k) => (Math.abs(value) > Math.abs(row[best]) ? k : best), 0);
    if (!(Math.abs(row[pivot]) > NEGLIGIBLE)) return null;
    done.push({ row, pivot });
  }
  return new Set(done.map(({ pivot }) => positions[pivot]));
}

/** Eliminates in the chosen columns alone. The rest of equation k is one unknown, at position −1 − k. */
function throughColumns(
  equations: readonly Vector[],
  columns: ReadonlySet<number>,
  spend: Spend,
): Projection {
  const square = equations.map((equation, k) =>
    new Map([...equation].filter(([at]) => columns.has(at))).set(-1 - k, 1n),
  );
  const echelon = new Echelon(square, spend, { tier: (at) => (at < 0 ? Infinity : 0) });
  const project = (point: Vector): Vector => {
    const extended = new Map(point);
    equations.forEach((equation, k) => {
      spend(150 * equation.size);
      for (const [at, value] of equation)
        if (!columns.has(at)) addTo(extended, -1 - k, value * (point.get(at) ?? 0n));
    });
    return new Map([...echelon.complete(extended)].filter(([at]) => at >= 0));
  };
  return { project, isSolved: (at) => columns.has(at) };
}

/**
 * `below` gives each entry's expected size, in bits below the largest. The entries solved for are those that
 * weigh most in their equation, so that they move least, and that few other equations share.
 */
export function projectionOnto(
  equations: readonly Vector[],
  below: (position: number) => number,
  spend: Spend,
): Projection {
  const counts = new Map<number, number>();
  let terms = 0;
  for (const equation of equations) {
    terms += equation.size;
    for (const at of equation.keys()) counts.set(at, (counts.get(at) ?? 0) + 1);
  }
  const columns =
    terms > DENSE * equations.length ** 2 && chooseColumns(equations, [...counts.keys()], below, spend);
  if (columns) return throughColumns(equations, columns, spend);
  const score = (at: number, value: bigint): number =>
    log2(value) - below(at) - 2 * Math.log2(counts.get(at) ?? 1);
  const echelon = new Echelon(equations, spend, { score });
  return { project: (point) => echelon.complete(point), isSolved: (at) => echelon.rows.has(at) };
}

import type { Solution } from '../problem/problem';
import type { DoubleSpace } from './double-space';
import { createResiduals, updateResiduals, type Iterate } from './embedding';
import type { Layout } from './layout';

type Point = Iterate<number, Float64Array>;

/** In balanced units. Slacks tend to outgrow the data, and a start that is too small costs more than one too large. */
const [XI, ETA] = [1, 2000];

/** Remark 3's centred start X = ξI, S = ηI, y = 0, with τρ = ξη. */
export function coldStart(space: DoubleSpace, xi = XI, eta = ETA): Point {
  const at = {
    X: space.zeros('point'),
    y: space.zeros('rows'),
    S: space.zeros('slack'),
    tau: 1,
    rho: xi * eta,
    theta: 1,
  };
  space.addIdentity(at.X, xi, at.S, eta);
  return at;
}

const KEPT = 0.99;

/** An earlier solution, moved off the boundary towards the cold start. */
export function warmStart(space: DoubleSpace, layout: Layout, earlier: Solution): Point {
  const at = coldStart(space);
  const old = { X: space.zeros('point'), y: space.zeros('rows'), S: space.zeros('slack') };
  layout.fromSolution(old, earlier);
  for (const name of ['X', 'y', 'S'] as const)
    space.combine(at[name], [1 - KEPT, at[name]], [KEPT, old[name]]);
  const residuals = createResiduals(space);
  updateResiduals(space, { ...at, rho: 0 }, residuals);
  return { ...at, rho: space.degree > 0 ? residuals.gap / space.degree : 1 };
}

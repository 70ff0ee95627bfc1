import type { Solution } from '../problem/problem';
import type { DoubleSpace } from './double-space';
import { createResiduals, updateResiduals, type Iterate } from './embedding';
import type { Layout } from './layout';

export interface Start {
  readonly at: Iterate<number, Float64Array>;
  readonly warm: boolean;
  /** Far out, τ can stay level for long even if the optimum is only approached. */
  readonly farOut: boolean;
}

/** In balanced units. Slacks tend to outgrow the data, and a start that is too small costs more than one too large. */
const [XI, ETA] = [1, 2000];
/** A start this many times the size of the cold one is far out. */
const FAR_OUT = 4;
/** A warm start is lifted off the boundary by this share of the change in the data, within these bounds. */
const LIFT = { share: 0.1, least: 1e-5, most: 1 };

/** Remark 3's centred start X = ξI, S = ηI, y = 0, with τρ = ξη. */
export function coldStart(space: DoubleSpace, xi = XI, eta = ETA): Start {
  const at = {
    X: space.zeros('point'),
    y: space.zeros('rows'),
    S: space.zeros('slack'),
    tau: 1,
    rho: xi * eta,
    theta: 1,
  };
  space.addIdentity(at.X, xi, at.S, eta);
  return { at, warm: false, farOut: false };
}

/** For a second try. Stiff H∞ problems have a large X, and reach two more digits from here. */
export function largeStart(space: DoubleSpace): Start {
  return coldStart(space, ETA / 2);
}

/** The cold start in another basis: S is η times the Z given, and X = ξη S⁻¹. Null if S has no room for that Z. */
export function obliqueStart(space: DoubleSpace, layout: Layout, identity: Solution): Start | null {
  const start = coldStart(space);
  const { X, S } = start.at;
  layout.fromSolution(start.at, identity);
  space.combine(S, [ETA, S]);
  // That has cleared X, and S can be factored only beside an X inside the cones.
  space.addIdentity(X, XI, S, 0);
  if (!space.setPoint(X, S)) return null;
  space.invertSlack();
  const inverse = space.zeros('point');
  space.linearise(inverse, { centre: XI * ETA, slack: space.zeros('slack') });
  return { ...start, at: { ...start.at, X: inverse } };
}

/** An earlier solution plus a multiple of the identity, with τρ = μ. Null if it has nothing to offer, as a ray has not. */
export function warmStart(space: DoubleSpace, layout: Layout, earlier: Solution): Start | null {
  const [{ at }, { at: identity }] = [coldStart(space, 0, 0), coldStart(space, 1, 1)];
  layout.fromSolution(at, earlier);
  const [xi, eta] = [space.dot(at.X, identity.X) / space.degree, space.dot(at.S, identity.S) / space.degree];
  const residuals = createResiduals(space);
  updateResiduals(space, at, residuals);
  const relative = (miss: Float64Array, data: Float64Array): number =>
    Math.sqrt(space.dot(miss, miss) / (1 + space.dot(data, data)));
  const change = Math.max(relative(residuals.rows, space.b), relative(residuals.slack, space.C));
  const lift = Math.min(LIFT.most, Math.max(LIFT.least, LIFT.share * change));
  if (!(xi > 0 && eta > 0 && lift > 0)) return null;
  space.addIdentity(at.X, lift * xi, at.S, lift * eta);
  updateResiduals(space, at, residuals);
  at.rho = residuals.gap / space.degree;
  return { at, warm: true, farOut: xi / XI + eta / ETA > FAR_OUT };
}

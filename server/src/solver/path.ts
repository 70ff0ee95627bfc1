import { createResiduals, updateResiduals, type Iterate, type Residuals } from './embedding';
import { createDirection, NewtonSystem, type Direction } from './newton';
import { Refinement } from './refinement';
import type { Space } from './space';

/** How boldly to follow the path. Rates and maximal rank are best read from cautious steps. */
export interface StepPolicy {
  /** σ, from the length of the predictor's step and of the previous full step. */
  centring(predicted: number, previous: number): number;
  /** The share of the way to the boundary, given how far that is. */
  fraction(boundary: number): number;
  /** Lets the corrector be solved again with its own second-order term, at this share of an iteration's cost. */
  readonly repeatCost?: number;
}

export const MEHROTRA: StepPolicy = {
  centring: (predicted) => (1 - predicted) ** Math.max(2, 3 * predicted ** 2),
  fraction: (boundary) => 0.8 + 0.18 * Math.min(1, boundary),
};

const SHORTEST_STEP = 1e-4;
const BACKTRACK = 0.8;
/** A boundary this far off allows a full step under any policy. */
const FAR = 2;
/** After a corrector that gets this far, the next one aims for this share of its σ. */
const AMBITION = { from: 0.5, share: 0.5 };
const MOST_REPEATS = 6;
/** A small gain often comes before a large one, so a repeat need only earn this share of its cost. */
const EARNINGS = 0.3;

/** Mehrotra's predictor-corrector method on the embedding, in any precision. It updates `at` in place. */
export class Path<N, V> {
  readonly residuals: Residuals<N, V>;
  /** The length of the last step. */
  length = 1;
  /** Rounding has begun to show in the steps, so a later iterate may be worse than this one. */
  strained = false;
  private readonly system: NewtonSystem<N, V>;
  private readonly refinement: Refinement<N, V>;
  private predictor: Direction<N, V>;
  private corrector: Direction<N, V>;
  private inside: boolean;

  constructor(
    private readonly space: Space<N, V>,
    readonly at: Iterate<N, V>,
    private readonly policy: StepPolicy = MEHROTRA,
  ) {
    this.residuals = createResiduals(space);
    this.system = new NewtonSystem(space, at, this.residuals);
    this.refinement = new Refinement(space, this.system, at, this.residuals);
    this.predictor = createDirection(space);
    this.corrector = createDirection(space);
    this.inside = space.setPoint(at.X, at.S);
    updateResiduals(space, at, this.residuals);
  }

  /** One iteration. False, with the iterate unchanged, once this precision can go no further. */
  step(): boolean {
    const { system, policy, predictor, corrector } = this;
    if (!this.inside || !system.factor()) return false;
    system.solve(predictor, 0);
    const sigma = policy.centring(this.boundary(predictor, 1), this.length);
    if (Number.isNaN(sigma)) return false;
    system.solve(corrector, sigma, predictor);
    const aim = policy.repeatCost && !this.strained ? this.improve(sigma, policy.repeatCost) : sigma;
    if (this.refinement.mend(this.corrector, aim, this.predictor)) this.strained = true;
    return this.advance(this.corrector, aim, this.lengthFor(this.boundary(this.corrector, FAR)));
  }

  /** A step towards the path at the present μ. */
  recentre(): boolean {
    if (!this.inside || !this.system.factor()) return false;
    this.system.solve(this.corrector, 1);
    const boundary = this.boundary(this.corrector, FAR);
    return this.advance(this.corrector, 1, Math.min(1, this.policy.fraction(0) * boundary));
  }

  /** Solves the corrector again for as long as the gain in log μ is worth its cost. Returns the σ of the best. */
  private improve(first: number, cost: number): number {
    const gain = (sigma: number, boundary: number): number =>
      -Math.log1p(-this.lengthFor(boundary) * (1 - sigma));
    let [sigma, boundary] = [first, this.boundary(this.corrector, FAR)];
    for (let round = 0; round < MOST_REPEATS; round++) {
      const aim = boundary > AMBITION.from ? AMBITION.share * sigma : sigma;
      this.system.solve(this.predictor, aim, this.corrector);
      const reached = this.boundary(this.predictor, FAR);
      const growth = gain(aim, reached) / gain(sigma, boundary);
      if (!(growth > 1)) break;
      [this.predictor, this.corrector, sigma, boundary] = [this.corrector, this.predictor, aim, reached];
      if (growth < 1 + EARNINGS * cost) break;
    }
    return sigma;
  }

  private lengthFor(boundary: number): number {
    return Math.min(1, this.policy.fraction(boundary) * boundary);
  }

  private boundary(direction: Direction<N, V>, limit: number): number {
    const { divide, toNumber } = this.space.arithmetic;
    const fall = -Math.min(
      toNumber(divide(direction.dTau, this.at.tau)),
      toNumber(divide(direction.dRho, this.at.rho)),
    );
    if (!Number.isFinite(fall)) return NaN;
    return this.space.maxStep(direction.dX, direction.dS, fall * limit > 1 ? 1 / fall : limit);
  }

  /** The boundary may be an estimate, so a step counts only once the new point has been factored. */
  private advance(direction: Direction<N, V>, sigma: number, longest: number): boolean {
    const { space, at } = this;
    const { from, add, subtract, multiply } = space.arithmetic;
    const one = from(1);
    // The predictor has served, and lends its storage to the trial point.
    const { dX: X, dS: S } = this.predictor;
    for (let length = longest; length >= SHORTEST_STEP; length *= BACKTRACK) {
      const step = from(length);
      space.combine(X, [one, at.X], [step, direction.dX]);
      space.combine(S, [one, at.S], [step, direction.dS]);
      if (!space.setPoint(X, S)) continue;
      Object.assign(this.predictor, { dX: at.X, dS: at.S });
      Object.assign(at, { X, S });
      space.combine(at.y, [one, at.y], [step, direction.dy]);
      at.tau = add(at.tau, multiply(step, direction.dTau));
      at.rho = add(at.rho, multiply(step, direction.dRho));
      at.theta = multiply(at.theta, subtract(one, multiply(step, subtract(one, from(sigma)))));
      this.length = length;
      updateResiduals(space, at, this.residuals);
      return true;
    }
    return (this.inside = false);
  }
}

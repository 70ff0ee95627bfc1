import type { Iterate, Residuals } from './embedding';
import type { Linearisation, Space } from './space';

/** A predictor that takes this share off τ is heading for a ray. */
const TOWARDS_A_RAY = 0.75;

export interface Direction<N, V> {
  readonly dX: V;
  readonly dy: V;
  readonly dS: V;
  dTau: N;
  dRho: N;
}

export function createDirection<N, V>(space: Space<N, V>): Direction<N, V> {
  const zero = space.arithmetic.from(0);
  return {
    dX: space.zeros('point'),
    dy: space.zeros('rows'),
    dS: space.zeros('slack'),
    dTau: zero,
    dRho: zero,
  };
}

/**
 * Newton's equations for (8) towards σμ. Orthogonality (Lemma 2.1) fixes dθ = −ηθ with η = 1 − σ, and dν = 0.
 * Let t = dτ/τ, r = θb̄, R = θC̄, W(U) = sym(X U S⁻¹), and H = σμS⁻¹ less Mehrotra's second-order term.
 * Rounding grows with the unknowns, so they are chosen to vanish in the limit that the path is heading for.
 *
 * Towards a ray, they are the changes themselves, with d = τb and D = τC, and t comes from the row of ρ:
 *
 *     A dX = ηr + td        Aᵀdy + dS = ηR + tD        dX + W(dS) = H − X
 *     dᵀdy − ⟨D, dX⟩ − τ dρ = η (τρ + ⟨D, X⟩ − dᵀy)
 *
 * Otherwise that row would subtract terms of order 1/μ. Each change is then t times the iterate plus an
 * unknown rest, with d = r and D = R, and t comes from the last row of (8), whose terms are of order μ:
 *
 *     A dX = ηr + td        Aᵀdy + dS = ηR + tD        dX + W(dS) = H − (1 + 2t) X
 *     dᵀdy − ⟨D, dX⟩ + t (⟨X, S⟩ + τρ) = 0
 */
export class NewtonSystem<N, V> {
  private readonly d: V;
  private readonly D: V;
  /** A W(D), and the part of dy that is proportional to t. */
  private readonly weighted: V;
  private readonly perT: V;
  private readonly rows: V;
  private readonly slack: V;
  private readonly sample: V;
  /** ⟨D, W(D)⟩, ⟨D, X⟩, and the coefficient of t in its row. */
  private curvature: N;
  private overlap: N;
  private pivot: N;
  private towardsRay = false;
  /** t in the last predictor. */
  private predicted = 0;

  constructor(
    private readonly space: Space<N, V>,
    private readonly at: Iterate<N, V>,
    private readonly residuals: Residuals<N, V>,
  ) {
    [this.d, this.weighted, this.perT, this.rows] = [0, 1, 2, 3].map(() => space.zeros('rows'));
    [this.D, this.slack, this.sample] = [0, 1, 2].map(() => space.zeros('slack'));
    this.curvature = this.overlap = this.pivot = space.arithmetic.from(0);
  }

  /** The work that predictor and corrector share. False if the system cannot be solved. */
  factor(): boolean {
    const { space, at, residuals, d, D, weighted } = this;
    const { from, add, multiply, divide, toNumber } = space.arithmetic;
    if (!space.factorSchur()) return false;
    const one = from(1);
    const ray = (this.towardsRay = this.predicted < -TOWARDS_A_RAY);
    space.combine(d, ray ? [at.tau, space.b] : [one, residuals.rows]);
    space.combine(D, ray ? [at.tau, space.C] : [one, residuals.slack]);
    space.combine(this.slack, [from(-1), D]);
    space.lineariseSample(this.sample, { centre: from(0), slack: this.slack });
    space.apply(weighted, this.sample);
    this.curvature = space.dot(this.sample, D);
    this.overlap = space.dot(residuals.sample, D);
    space.combine(this.rows, [one, d], [one, weighted], [from(ray ? 0 : 2), residuals.AX]);
    space.solveSchur(this.perT, this.rows);
    const product = multiply(at.tau, at.rho);
    const squareless = add(this.curvature, ray ? product : residuals.gap);
    this.pivot = add(add(squareless, multiply(from(ray ? 0 : 2), this.overlap)), this.inRowOfT(this.perT));
    // The pivot is τρ plus two squares. If rounding has made it less, its size without them will do.
    const ratio = toNumber(divide(this.pivot, product));
    if (ratio < 0.5) this.pivot = squareless;
    return !Number.isNaN(ratio);
  }

  /** The predictor for σ = 0; a corrector when given the predictor. */
  solve(out: Direction<N, V>, sigma: number, predictor?: Direction<N, V>): void {
    const { space, at, residuals } = this;
    const { from, add, subtract, multiply, divide, toNumber } = space.arithmetic;
    const [one, minusOne] = [from(1), from(-1)];
    const eta = subtract(one, from(sigma));
    const centre = multiply(from(sigma), residuals.mu);
    const target = predictor ? subtract(centre, multiply(predictor.dTau, predictor.dRho)) : centre;

    // Without t, M dy = η r + A X − A (H − η W(R)), and `seen` is ⟨D, H − η W(R)⟩.
    let seen = multiply(minusOne, this.curvature);
    if (predictor || sigma > 0 || this.towardsRay) {
      space.combine(this.slack, [eta, residuals.slack]);
      space.lineariseSample(this.sample, { centre, slack: this.slack, second: predictor });
      space.apply(this.rows, this.sample);
      space.combine(this.rows, [minusOne, this.rows], [eta, residuals.rows], [one, residuals.AX]);
      seen = space.dot(this.sample, this.D);
    } else {
      space.combine(this.rows, [one, this.weighted], [one, residuals.rows], [one, residuals.AX]);
    }
    space.solveSchur(out.dy, this.rows);
    let right = subtract(subtract(seen, this.overlap), this.inRowOfT(out.dy));
    if (this.towardsRay) {
      const product = multiply(at.tau, at.rho);
      const residual = subtract(add(product, this.overlap), space.dot(this.d, at.y));
      right = add(right, add(multiply(eta, residual), subtract(target, product)));
    }
    const t = divide(right, this.pivot);
    if (sigma === 0 && !predictor) this.predicted = toNumber(t);

    this.complete(out, t, eta, { centre, slack: out.dS, second: predictor }, one);
    out.dRho = subtract(divide(target, at.tau), multiply(add(one, t), at.rho));
  }

  /** Given M⁻¹v in `out.dy`, writes the direction that adds v to A dX − b dτ and leaves the other equations be. */
  correction(out: Direction<N, V>): void {
    const { from, subtract, multiply, divide } = this.space.arithmetic;
    const zero = from(0);
    const t = divide(subtract(zero, this.inRowOfT(out.dy)), this.pivot);
    this.complete(out, t, zero, { centre: zero, slack: out.dS }, zero);
    out.dRho = subtract(zero, multiply(t, this.at.rho));
  }

  /** From t and the part of dy without it to dX, dy, dS and dτ. `pull` is the X in the right-hand side H − X. */
  private complete(out: Direction<N, V>, t: N, eta: N, terms: Linearisation<N, V>, pull: N): void {
    const { space, at, residuals } = this;
    const { from, add, subtract, multiply } = space.arithmetic;
    const [zero, one] = [from(0), from(1)];
    const along = this.towardsRay ? zero : t;
    space.combine(out.dy, [one, out.dy], [t, this.perT]);
    space.adjoint(out.dS, out.dy);
    space.combine(out.dS, [from(-1), out.dS], [eta, residuals.slack], [t, this.D]);
    space.linearise(out.dX, terms);
    space.combine(out.dX, [one, out.dX], [subtract(zero, add(pull, along)), at.X]);
    space.combine(out.dy, [one, out.dy], [along, at.y]);
    space.combine(out.dS, [one, out.dS], [along, at.S]);
    out.dTau = multiply(t, at.tau);
  }

  /** What a change of y adds to the row that gives t. */
  private inRowOfT(dy: V): N {
    const { space } = this;
    return space.arithmetic.subtract(space.dot(this.d, dy), space.dot(this.weighted, dy));
  }
}

import { ConjugateGradients } from './conjugate';
import type { Iterate, Residuals } from './embedding';
import type { Linearisation, Space } from './space';

const REFINEMENTS = 3;
const HARMLESS_MISS = 0.01;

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
 * Write each change as t = dτ/τ times the iterate plus a primed rest. With r = θb̄, R = θC̄,
 * W(U) = sym(X U S⁻¹), and H = σμS⁻¹ less Mehrotra's second-order term:
 *
 *     A dX′ = (η + t) r        Aᵀdy′ + dS′ = (η + t) R        dX′ + W(dS′) = H − (1 + 2t) X
 *     rᵀdy′ − ⟨R, dX′⟩ + t (⟨X, S⟩ + τρ) = 0                  (the last row of (8))
 *
 * Every term of that last row is of order μ. The usual elimination through b and C instead
 * subtracts terms of order 1/μ, and loses dτ near the end of the path.
 */
export class NewtonSystem<N, V> {
  /** A W(R), and the part of dy′ that is proportional to t. */
  private readonly weighted: V;
  private readonly perT: V;
  private readonly rows: V;
  private readonly miss: V;
  private readonly conjugate: ConjugateGradients<N, V>;
  private readonly slack: V;
  private readonly sample: V;
  /** ⟨R, W(R)⟩, ⟨R, X⟩, and the coefficient of t in the last row. */
  private curvature: N;
  private overlap: N;
  private pivot: N;

  constructor(
    private readonly space: Space<N, V>,
    private readonly at: Iterate<N, V>,
    private readonly residuals: Residuals<N, V>,
  ) {
    this.weighted = space.zeros('rows');
    this.perT = space.zeros('rows');
    this.rows = space.zeros('rows');
    this.conjugate = new ConjugateGradients(space);
    this.miss = space.zeros('rows');
    this.slack = space.zeros('slack');
    this.sample = space.zeros('slack');
    this.curvature = this.overlap = this.pivot = space.arithmetic.from(0);
  }

  /** The work that predictor and corrector share. False if the system cannot be solved. */
  factor(): boolean {
    const { space, residuals, weighted } = this;
    const { from, add, multiply, divide, toNumber } = space.arithmetic;
    if (!space.factorSchur()) return false;
    space.combine(this.slack, [from(-1), residuals.slack]);
    space.lineariseSample(this.sample, { centre: from(0), slack: this.slack });
    space.apply(weighted, this.sample);
    this.curvature = space.dot(this.sample, residuals.slack);
    this.overlap = space.dot(residuals.sample, residuals.slack);
    space.combine(this.rows, [from(1), residuals.rows], [from(1), weighted], [from(2), residuals.AX]);
    space.solveSchur(this.perT, this.rows);
    this.pivot = [this.overlap, this.overlap, this.curvature, residuals.gap].reduce(
      (sum, term) => add(sum, term),
      this.lastRow(this.perT),
    );
    // The pivot is τρ plus two squares. If rounding has made it less, its size without them will do.
    const ratio = toNumber(divide(this.pivot, multiply(this.at.tau, this.at.rho)));
    if (ratio < 0.5) this.pivot = add(this.curvature, residuals.gap);
    return !Number.isNaN(ratio);
  }

  /** The predictor for σ = 0; a corrector when given the predictor. */
  solve(out: Direction<N, V>, sigma: number, predictor?: Direction<N, V>): void {
    const { space, at, residuals } = this;
    const { from, add, subtract, multiply, divide } = space.arithmetic;
    const [one, minusOne] = [from(1), from(-1)];
    const eta = subtract(one, from(sigma));
    const centre = multiply(from(sigma), residuals.mu);

    // M dy′ = η r + A X − A (H − η W(R)) + t (r + A W(R) + 2 A X)
    let seen = multiply(subtract(from(0), eta), this.curvature);
    if (predictor || sigma > 0) {
      space.combine(this.slack, [eta, residuals.slack]);
      space.lineariseSample(this.sample, { centre, slack: this.slack, second: predictor });
      space.apply(this.rows, this.sample);
      space.combine(this.rows, [minusOne, this.rows], [eta, residuals.rows], [one, residuals.AX]);
      seen = space.dot(this.sample, residuals.slack);
    } else {
      space.combine(this.rows, [one, this.weighted], [one, residuals.rows], [one, residuals.AX]);
    }
    space.solveSchur(out.dy, this.rows);
    const t = divide(subtract(subtract(seen, this.overlap), this.lastRow(out.dy)), this.pivot);

    this.complete(out, t, eta, { centre, slack: out.dS, second: predictor }, one);
    const target = predictor ? subtract(centre, multiply(predictor.dTau, predictor.dRho)) : centre;
    out.dRho = subtract(divide(target, at.tau), multiply(add(one, t), at.rho));
  }

  /**
   * M is only a rounded image of the operator, so late in a run dX misses A dX − b dτ = η r. Each round
   * solves for what is missing and adds it. `spare` is overwritten.
   * True if there was a miss to mend, which means that this precision is running out.
   */
  refine(out: Direction<N, V>, sigma: number, spare: Direction<N, V>): boolean {
    const { space, at, residuals, miss, rows } = this;
    const { from, add, subtract, multiply, divide, toNumber } = space.arithmetic;
    const [zero, one, minusOne] = [from(0), from(1), from(-1)];
    const image = (direction: Direction<N, V>): void => {
      space.sample(this.sample, direction.dX);
      space.apply(rows, this.sample);
      space.combine(rows, [one, rows], [subtract(zero, direction.dTau), space.b]);
    };
    image(out);
    space.combine(miss, [subtract(one, from(sigma)), residuals.rows], [minusOne, rows]);
    // A miss is harmless well below the residual, or where it hardly moves the objective.
    const allowed = add(
      space.dot(residuals.rows, residuals.rows),
      divide(multiply(residuals.mu, residuals.mu), add(space.dot(at.y, at.y), multiply(at.tau, at.tau))),
    );
    for (let round = 0; round < REFINEMENTS; round++) {
      if (!(toNumber(divide(space.dot(miss, miss), allowed)) > HARMLESS_MISS ** 2)) return round > 0;
      this.conjugate.solve(spare.dy, miss);
      const t = divide(subtract(zero, this.lastRow(spare.dy)), this.pivot);
      this.complete(spare, t, zero, { centre: zero, slack: spare.dS }, zero);
      image(spare);
      space.combine(miss, [one, miss], [minusOne, rows]);
      for (const name of ['dX', 'dy', 'dS'] as const)
        space.combine(out[name], [one, out[name]], [one, spare[name]]);
      out.dTau = add(out.dTau, spare.dTau);
      out.dRho = subtract(out.dRho, multiply(t, at.rho));
    }
    return true;
  }

  /** From t and the part of dy′ without it to dX, dy, dS and dτ. `pull` is the X in the right-hand side H − X. */
  private complete(out: Direction<N, V>, t: N, eta: N, terms: Linearisation<N, V>, pull: N): void {
    const { space, at, residuals } = this;
    const { from, add, subtract, multiply } = space.arithmetic;
    const one = from(1);
    space.combine(out.dy, [one, out.dy], [t, this.perT]);
    space.adjoint(out.dS, out.dy);
    space.combine(out.dS, [from(-1), out.dS], [add(eta, t), residuals.slack]);
    space.linearise(out.dX, terms);
    space.combine(out.dX, [one, out.dX], [subtract(from(0), add(pull, t)), at.X]);
    space.combine(out.dy, [one, out.dy], [t, at.y]);
    space.combine(out.dS, [one, out.dS], [t, at.S]);
    out.dTau = multiply(t, at.tau);
  }

  /** What a change of y′ adds to the last row. */
  private lastRow(dy: V): N {
    const { space } = this;
    return space.arithmetic.subtract(space.dot(this.residuals.rows, dy), space.dot(this.weighted, dy));
  }
}

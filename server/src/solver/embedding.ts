import type { Space } from './space';

/**
 * A point of the paper's embedding (8):
 *
 *      A X − τb + θb̄ = 0          bᵀy − ⟨C, X⟩ + θα − ρ = 0
 *     τC − Aᵀy − θC̄ − S = 0       −b̄ᵀy + ⟨C̄, X⟩ − τα − ν = −β
 *
 * By Remark 3 the start defines b̄, C̄, α and β, with θ = 1. Along the path ν keeps its first value μ⁰.
 */
export interface Iterate<N, V> {
  X: V;
  y: V;
  S: V;
  tau: N;
  rho: N;
  theta: N;
}

/** θb̄ and θC̄ are recomputed from the iterate, so that rounding errors are corrected and never pile up. */
export interface Residuals<N, V> {
  /** The sample of X. */
  readonly sample: V;
  readonly AX: V;
  /** τb − A X, which is θb̄. */
  readonly rows: V;
  /** τC − Aᵀy − S, which is θC̄. */
  readonly slack: V;
  /** ⟨X, S⟩ + τρ. */
  gap: N;
  mu: N;
}

export function createResiduals<N, V>(space: Space<N, V>): Residuals<N, V> {
  const zero = space.arithmetic.from(0);
  return {
    sample: space.zeros('slack'),
    AX: space.zeros('rows'),
    rows: space.zeros('rows'),
    slack: space.zeros('slack'),
    gap: zero,
    mu: zero,
  };
}

export function updateResiduals<N, V>(space: Space<N, V>, at: Iterate<N, V>, out: Residuals<N, V>): void {
  const { from, add, multiply, divide } = space.arithmetic;
  const minusOne = from(-1);
  space.sample(out.sample, at.X);
  space.apply(out.AX, out.sample);
  space.combine(out.rows, [at.tau, space.b], [minusOne, out.AX]);
  space.adjoint(out.slack, at.y);
  space.combine(out.slack, [minusOne, out.slack], [at.tau, space.C], [minusOne, at.S]);
  out.gap = add(space.dot(out.sample, at.S), multiply(at.tau, at.rho));
  out.mu = divide(out.gap, from(space.degree + 1));
}

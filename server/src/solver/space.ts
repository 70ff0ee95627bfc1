/**
 * What the path-following method needs from a precision. It works on the paper's pair, with equalities:
 *
 *     minimise ⟨C, X⟩ with A X = b, X in K          maximise bᵀy with Aᵀy + S = C, S in K
 *
 * For a `Problem` that is X = Y, S = Z, y = −x, A_i = F_i, C = −F₀ and b = c.
 */

export interface Arithmetic<N> {
  from(value: number): N;
  toNumber(value: N): number;
  add(a: N, b: N): N;
  subtract(a: N, b: N): N;
  multiply(a: N, b: N): N;
  divide(a: N, b: N): N;
}

/**
 * `rows` is shaped like y, `point` like X, and `slack` like S. A slack need only hold the positions
 * that the data touches, and the diagonal; a dense space may give it the layout of a point.
 */
export type Shape = 'rows' | 'point' | 'slack';

/** The HKM operator's arguments: centre · S⁻¹ − sym((X · slack + second.dX · second.dS) S⁻¹). */
export interface Linearisation<N, V> {
  readonly centre: N;
  readonly slack: V;
  readonly second?: { readonly dX: V; readonly dS: V };
}

/** Vectors V of numbers N, the data, and the cones. Results go into `out`, so that no step allocates. */
export interface Space<N, V> {
  readonly arithmetic: Arithmetic<N>;
  /** ⟨X, S⟩ / μ on the central path: the sum of the cones' orders. */
  readonly degree: number;
  readonly b: V;
  /** A slack. */
  readonly C: V;

  zeros(shape: Shape): V;
  /** out = Σ factor · vector. `out` may be the first of the vectors. */
  combine(out: V, ...terms: (readonly [N, V])[]): void;
  /** Of two `rows`, or of a sample and a slack, where it is ⟨X, S⟩. */
  dot(a: V, b: V): N;
  /** The part of a point that slacks can see, shaped like a slack. */
  sample(out: V, X: V): void;
  /** out = A X, from a sample of X. */
  apply(out: V, sample: V): void;
  /** out = Aᵀy. */
  adjoint(out: V, y: V): void;

  /** Factors X and S for the calls below. False unless both are inside the cones. */
  setPoint(X: V, S: V): boolean;
  /** Builds and factors the Schur complement M = A sym(X Aᵀ(·) S⁻¹). False if that breaks down. */
  factorSchur(): boolean;
  /** out = M⁻¹ right. */
  solveSchur(out: V, right: V): void;
  /** Writes a point. */
  linearise(out: V, terms: Linearisation<N, V>): void;
  /** Writes the sample of that point, which costs far less where the data is sparse. */
  lineariseSample(out: V, terms: Linearisation<N, V>): void;
  /** The longest step that keeps X + t dX and S + t dS in the cones; `limit` if that is shorter. */
  maxStep(dX: V, dS: V, limit: number): number;
}

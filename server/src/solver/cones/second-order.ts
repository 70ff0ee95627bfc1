import { OuterProducts, type CompressedRows } from '../../linalg/sparse';
import type { Workspace } from '../../linalg/workspace';
import { dot } from '../../problem/evaluate';
import { part, type Cone, type Placement, type Terms } from './cone';

/** uᵀJv, with J = diag(1, −1, …, −1). */
function lorentz(u: Float64Array, v: Float64Array): number {
  let sum = u[0] * v[0];
  for (let i = 1; i < u.length; i++) sum -= u[i] * v[i];
  return sum;
}

/** The larger of the two eigenvalues of −d, once the cone is turned so that x is its identity. */
function fastestFall(x: Float64Array, d: Float64Array): number {
  const root = Math.sqrt(lorentz(x, x));
  const along = lorentz(x, d) / root;
  const factor = (along + d[0]) / (x[0] + root);
  let across = 0;
  for (let i = 1; i < x.length; i++) across += (d[i] - factor * x[i]) ** 2;
  return (Math.sqrt(across) - along) / root;
}

/**
 * x₁ ≥ ‖(x₂, …)‖, with identity (1, 0, …) and s⁻¹ = Js / sᵀJs. The part of sym(X U Z) is played by
 * the Jordan triple product {x u z} = (xᵀu) z + (zᵀu) x − (xᵀJz) Ju.
 */
export class SecondOrderCone implements Cone {
  readonly degree = 1;
  private readonly products: OuterProducts;
  /** For each entry of the block's columns, its place among the constraints that the block touches. */
  private readonly places: Int32Array;
  private readonly inverse: Float64Array;
  private x: Float64Array = new Float64Array();
  private s: Float64Array = new Float64Array();

  constructor(
    workspace: Workspace,
    private readonly at: Placement,
    columns: CompressedRows,
    order: number,
  ) {
    const touched = [...new Set(columns.index)].sort((a, b) => a - b);
    const placeOf = new Map(touched.map((row, place) => [row, place]));
    const count = columns.index.length;
    const value = new Float64Array(count + 2 * touched.length);
    value.set(columns.value);
    const start = Int32Array.from([...columns.start, count + touched.length, value.length]);
    const index = Int32Array.from([...columns.index, ...touched, ...touched]);
    this.products = new OuterProducts(workspace, { start, index, value }, order);
    this.places = columns.index.map((row) => placeOf.get(row) ?? 0);
    this.inverse = new Float64Array(at.size);
  }

  addIdentity(X: Float64Array, xi: number, S: Float64Array, eta: number): void {
    X[this.at.point] += xi;
    S[this.at.slack] += eta;
  }

  sample(out: Float64Array, X: Float64Array): void {
    out.set(part(X, this.at.point, this.at.size), this.at.slack);
  }

  setPoint(X: Float64Array, S: Float64Array): boolean {
    const { size, point, slack } = this.at;
    const [x, s] = [(this.x = part(X, point, size)), (this.s = part(S, slack, size))];
    const determinant = lorentz(s, s);
    for (let i = 0; i < size; i++) this.inverse[i] = (i === 0 ? s[i] : -s[i]) / determinant;
    return x[0] > 0 && s[0] > 0 && determinant > 0 && lorentz(x, x) > 0;
  }

  /** A (x zᵀ + z xᵀ − (xᵀJz) J) Aᵀ for z = s⁻¹, the first two terms as a difference of squares. */
  addSchur(matrix: number): void {
    const { x, inverse: z, places, products } = this;
    const { start, value } = products.vectors;
    const size = x.length;
    const balance = Math.sqrt(z[0] / x[0]);
    value.fill(0, start[size]);
    for (let i = 0; i < size; i++) {
      for (let k = start[i]; k < start[i + 1]; k++) {
        value[start[size] + places[k]] += value[k] * (balance * x[i] + z[i] / balance);
        value[start[size + 1] + places[k]] += value[k] * (balance * x[i] - z[i] / balance);
      }
    }
    products.weights.fill(lorentz(x, z))[0] *= -1;
    products.weights.set([0.5, -0.5], size);
    products.addTo(matrix);
  }

  linearise(out: Float64Array, { centre, slack: U, second }: Terms, target = this.at.point): void {
    const { size, point, slack } = this.at;
    const result = part(out, target, size);
    for (let i = 0; i < size; i++) result[i] = centre * this.inverse[i];
    this.subtractTriple(result, this.x, part(U, slack, size));
    if (second) this.subtractTriple(result, part(second.dX, point, size), part(second.dS, slack, size));
  }

  lineariseSample(out: Float64Array, terms: Terms): void {
    this.linearise(out, terms, this.at.slack);
  }

  maxStep(dX: Float64Array, dS: Float64Array, limit: number): number {
    const { size, point, slack } = this.at;
    const falls = [fastestFall(this.x, part(dX, point, size)), fastestFall(this.s, part(dS, slack, size))];
    return 1 / Math.max(1 / limit, ...falls);
  }

  private subtractTriple(out: Float64Array, x: Float64Array, u: Float64Array): void {
    const z = this.inverse;
    const [xu, zu, xz] = [dot(x, u), dot(z, u), lorentz(x, z)];
    for (let i = 0; i < out.length; i++) out[i] -= xu * z[i] + zu * x[i] + (i === 0 ? -xz : xz) * u[i];
  }
}

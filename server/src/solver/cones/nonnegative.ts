import { OuterProducts, type CompressedRows } from '../../linalg/sparse';
import type { Workspace } from '../../linalg/workspace';
import { part, type Cone, type Placement, type Terms } from './cone';

export class NonnegativeCone implements Cone {
  readonly degree: number;
  private readonly products: OuterProducts;
  private x: Float64Array = new Float64Array();
  private s: Float64Array = new Float64Array();

  /** `columns` are the block's columns of A, each of length `order`. */
  constructor(
    workspace: Workspace,
    private readonly at: Placement,
    columns: CompressedRows,
    order: number,
  ) {
    this.degree = at.size;
    this.products = new OuterProducts(workspace, columns, order);
  }

  addIdentity(X: Float64Array, xi: number, S: Float64Array, eta: number): void {
    const { size, point, slack } = this.at;
    for (let i = 0; i < size; i++) {
      X[point + i] += xi;
      S[slack + i] += eta;
    }
  }

  sample(out: Float64Array, X: Float64Array): void {
    out.set(part(X, this.at.point, this.at.size), this.at.slack);
  }

  setPoint(X: Float64Array, S: Float64Array): boolean {
    const { size, point, slack } = this.at;
    const [x, s] = [(this.x = part(X, point, size)), (this.s = part(S, slack, size))];
    for (let i = 0; i < size; i++) if (!(x[i] > 0 && s[i] > 0)) return false;
    return true;
  }

  addSchur(matrix: number): void {
    const { x, s, products } = this;
    for (let i = 0; i < x.length; i++) products.weights[i] = x[i] / s[i];
    products.addTo(matrix);
  }

  linearise(out: Float64Array, { centre, slack: U, second }: Terms, target = this.at.point): void {
    const { x, s } = this;
    const { size, point, slack } = this.at;
    for (let i = 0; i < size; i++) {
      const product = second ? second.dX[point + i] * second.dS[slack + i] : 0;
      out[target + i] = (centre - x[i] * U[slack + i] - product) / s[i];
    }
  }

  lineariseSample(out: Float64Array, terms: Terms): void {
    this.linearise(out, terms, this.at.slack);
  }

  maxStep(dX: Float64Array, dS: Float64Array, limit: number): number {
    const { x, s } = this;
    const { size, point, slack } = this.at;
    let fall = 1 / limit;
    for (let i = 0; i < size; i++) fall = Math.max(fall, -dX[point + i] / x[i], -dS[slack + i] / s[i]);
    return 1 / fall;
  }
}

import { abs, bitLength, productCost, type Spend, type Vector } from '../checker/integers';
import { roundedQuotient } from './fractions';

type Point = bigint[];

/** Between reductions, the basis may grow to entries of this many bits. */
const LOOSE_BITS = 48;

function dot(a: Point, b: Point): bigint {
  let sum = 0n;
  for (let k = 0; k < a.length; k++) if (a[k] !== 0n) sum += a[k] * b[k];
  return sum;
}

function less(a: Point, factor: bigint, b: Point): Point {
  return a.map((value, k) => (b[k] === 0n ? value : value - factor * b[k]));
}

/**
 * The integer solutions of linear equations, with a basis of short vectors. Reduction is Lenstra, Lenstra and
 * Lovász's, in the integral form: d_k is a Gram determinant, and λ_kj is d_(j+1) times a Gram-Schmidt coefficient.
 */
export class Lattice {
  private basis: Point[];
  private d: bigint[] = [1n];
  private lambda: bigint[][] = [];

  /** All integer points of this dimension. */
  constructor(
    dimension: number,
    private readonly spend: Spend,
  ) {
    this.basis = Array.from({ length: dimension }, (_, i) =>
      Array.from({ length: dimension }, (_, j) => (i === j ? 1n : 0n)),
    );
  }

  /** Keeps the points on which all these linear functions vanish. */
  impose(equations: readonly Vector[]): void {
    for (const equation of equations.toSorted((a, b) => a.size - b.size)) {
      this.spend(100 * this.basis.length * equation.size);
      const rows = this.basis.map((point) => {
        let value = 0n;
        for (const [k, coefficient] of equation) value += coefficient * point[k];
        return { point, value };
      });
      // Euclid's algorithm on the values, each reduced by the next smaller, leaves one that is not zero.
      for (let open = rows.filter(({ value }) => value !== 0n); open.length > 1;) {
        open.sort((a, b) => (abs(a.value) > abs(b.value) ? -1 : 1));
        const [first, second] = open;
        const factor = roundedQuotient(second.value < 0n ? -first.value : first.value, abs(second.value));
        this.spend(80 * (first.point.length + 2 * open.length));
        first.point = less(first.point, factor, second.point);
        first.value -= factor * second.value;
        open = open.filter(({ value }) => value !== 0n);
      }
      this.basis = rows.flatMap(({ point, value }) => (value === 0n ? [point] : []));
      if (this.basis.some((point) => point.some((value) => bitLength(value) > LOOSE_BITS))) this.reduce();
    }
    this.reduce();
  }

  /** What is left of the target once a nearby lattice point is taken away (Babai's nearest planes), over `unit`. */
  remainder(target: Point, unit = 1n): Point {
    const lambda = this.coefficients(target, this.basis.length);
    let rest = target;
    for (let j = this.basis.length - 1; j >= 0; j--) {
      const factor = unit * roundedQuotient(lambda[j], unit * this.d[j + 1]);
      rest = this.subtract(rest, lambda, factor, j);
    }
    return rest;
  }

  /** λ against the first `count` basis vectors, and then the Gram determinant with them. */
  private coefficients(point: Point, count: number): bigint[] {
    const { basis, d } = this;
    this.spend((count + 1) * (2 * count + point.length) * productCost(bitLength(d[count])));
    const lambda: bigint[] = [];
    for (let j = 0; j <= count; j++) {
      const other = j < count ? this.lambda[j] : lambda;
      let value = dot(point, j < count ? basis[j] : point);
      for (let i = 0; i < j; i++) value = (d[i + 1] * value - lambda[i] * other[i]) / d[i];
      lambda.push(value);
    }
    return lambda;
  }

  private subtract(point: Point, lambda: bigint[], factor: bigint, j: number): Point {
    if (factor === 0n) return point;
    this.spend((j + point.length) * productCost(bitLength(this.d[j + 1]) / 2));
    lambda[j] -= factor * this.d[j + 1];
    for (let i = 0; i < j; i++) lambda[i] -= factor * this.lambda[j][i];
    return less(point, factor, this.basis[j]);
  }

  private reduce(): void {
    const { basis } = this;
    const d = (this.d = [1n]);
    const lambda: bigint[][] = (this.lambda = []);
    for (let k = 0; k < basis.length;) {
      if (k === lambda.length) {
        lambda.push(this.coefficients(basis[k], k));
        d.push(lambda[k][k]);
      }
      const cost = productCost(bitLength(d[k]));
      this.spend(5 * (k + 1) * cost);
      for (let j = k - 1; j >= 0; j--) {
        if (2n * abs(lambda[k][j]) <= d[j + 1]) continue;
        basis[k] = this.subtract(basis[k], lambda[k], roundedQuotient(lambda[k][j], d[j + 1]), j);
      }
      const between = k > 0 ? lambda[k][k - 1] : 0n;
      const swapped = k > 0 ? (d[k - 1] * d[k + 1] + between * between) / d[k] : 0n;
      if (k === 0 || 4n * swapped >= 3n * d[k]) {
        k++;
        continue;
      }
      this.spend(8 * (lambda.length - k) * cost);
      [basis[k - 1], basis[k]] = [basis[k], basis[k - 1]];
      [lambda[k - 1], lambda[k]] = [lambda[k].slice(0, k - 1), [...lambda[k - 1].slice(0, k - 1), between]];
      for (const row of lambda.slice(k + 1)) {
        const old = row[k];
        row[k] = (d[k + 1] * row[k - 1] - between * old) / d[k];
        row[k - 1] = (swapped * old + between * row[k]) / d[k + 1];
      }
      d[k] = swapped;
      k--;
    }
  }
}

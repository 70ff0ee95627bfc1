import type { ExactData, Problem, Side } from '../../problem/problem';
import { rational, ZERO, type Rational } from '../../problem/rational';
import {
  addTo,
  clearDenominators,
  combination,
  overCommon,
  primitive,
  type Spend,
  type Vector,
} from '../checker/integers';
import type { Proof } from '../checker/proof';
import { Layout } from '../exact/layout';

export type Step = Proof['steps'][number];

export function proofOf(side: Side, steps: readonly Step[]): Proof {
  return side === 'primal'
    ? { infeasible: side, steps: steps.filter((step) => 'Y' in step) }
    : { infeasible: side, steps: steps.filter((step) => 'x' in step) };
}

export function numbersOf(step: Step): readonly Rational[] {
  return 'x' in step ? step.x : step.Y.map((entry) => entry[3]);
}

/** A step against one side as a vector of unknowns, Y's entries or x, and the linear functions of it that matter. */
export class StepSpace {
  /** Numbers the entries of a step's matrix. A vector is the diagonal of its block. */
  readonly layout: Layout;
  /** The equations that every step must meet: ⟨F_i, Y⟩ = 0, or that Σ x_i F_i vanishes on the equalities. */
  readonly equations: Vector[];
  /** A positive multiple of the gain. */
  readonly gain: Vector;
  /** Against the dual, each entry of Σ x_i F_i as a function of x, over one common denominator. */
  readonly entries = new Map<number, Vector>();

  constructor(
    readonly problem: Problem,
    data: ExactData,
    readonly side: Side,
    spend: Spend,
  ) {
    const { matrix, block, row, column } = problem.entries;
    spend(700 * matrix.length);
    const layout = (this.layout = new Layout(problem.blocks.map(({ size }) => size)));
    const products = Array.from({ length: data.cost.length + 1 }, (): Vector => new Map());
    overCommon(data.value)[0].forEach((value, k) => {
      const at = layout.position(block[k], row[k], column[k]);
      if (side === 'primal') addTo(products[matrix[k]], at, row[k] === column[k] ? value : 2n * value);
      else if (matrix[k] > 0)
        this.entries.set(at, (this.entries.get(at) ?? new Map()).set(matrix[k] - 1, value));
    });
    if (side === 'primal') {
      [this.gain, ...this.equations] = products.map(primitive);
    } else {
      this.gain = clearDenominators(data.cost.map((cost, i) => [i, cost.neg()]));
      const isEquality = (at: number): boolean => problem.blocks[layout.place(at)[0]].cone === 'zero';
      this.equations = [...this.entries].flatMap(([at, entry]) => (isEquality(at) ? [entry] : []));
    }
  }

  *unknowns(): Generator<number> {
    if (this.side === 'dual') return yield* this.problem.cost.keys();
    for (const [block, { cone, size }] of this.problem.blocks.entries()) {
      for (let i = 0; i < size; i++) {
        for (let j = i; j < (cone === 'psd' ? size : i + 1); j++) yield this.layout.position(block, i, j);
      }
    }
  }

  /** A linear function of the step's matrix, as one of the unknowns. */
  pullBack(coefficients: Vector): Vector {
    if (this.side === 'primal') return coefficients;
    const used = [...coefficients].filter(([at]) => this.entries.has(at));
    const vectors = used.map(([at]) => this.entries.get(at) ?? new Map());
    return primitive(combination(vectors, new Map(used.map(([, value], k) => [k, value]))));
  }

  /** A positive multiple of the step. */
  vectorOf(step: Step): Vector {
    return clearDenominators(
      'x' in step
        ? step.x.map((value, i) => [i, value])
        : step.Y.map(([block, i, j, value]) => [this.layout.position(block, i, j), value]),
    );
  }

  stepOf(vector: Vector, denominator = 1n): Step {
    const valueAt = (at: number): Rational =>
      vector.has(at) ? rational(vector.get(at) ?? 0n, denominator) : ZERO;
    if (this.side === 'dual') return { x: Array.from(this.problem.cost, (_, i) => valueAt(i)) };
    const positions = [...vector.keys()].sort((a, b) => a - b);
    return { Y: positions.map((at) => [...this.layout.place(at), valueAt(at)]) };
  }
}

import type { Budget } from '../budget';
import { bitLength } from '../checker/integers';
import { balance } from './balance';
import { iterationCost } from './dense-space';
import { DOUBLE_DOUBLES } from './double-double';
import { fixedPoint } from './fixed-point';
import { DOUBLES, type Numbers } from './numbers';
import { scalingOf, Stage, type Scaling, type Snapshot, type StandardForm } from './stage';

/** μ must stay within the range of a double. */
const DEEPEST = 900;
const WORD = 64;
/** Bits beyond those that the conditioning consumes. Whole words are cheap, so fixed point takes more. */
const GUARD = 8;
const FIXED_GUARD = 32;
/** A precision is not worth taking up for fewer iterations than this. */
const FEWEST_ITERATIONS = 8;
/** The path is given up where this many iterations have not halved μ. */
const STALL = 12;
/** How fast μ typically falls. */
const BITS_PER_ITERATION = 4;

function numbersFor(bits: number): Numbers<unknown, unknown> {
  if (bits <= DOUBLES.bits) return DOUBLES;
  if (bits <= DOUBLE_DOUBLES.bits) return DOUBLE_DOUBLES;
  return fixedPoint(WORD * Math.ceil((bits + FIXED_GUARD) / WORD));
}

/** Follows the embedding's path from the identity, raising the precision as μ falls. */
export class Run {
  readonly scaling: Scaling;
  /** −log₂ μ and −log₂ τ at each iterate. */
  readonly history: { readonly depth: number; readonly fall: number }[] = [{ depth: 0, fall: 0 }];
  private stage: Stage<unknown, unknown>;

  constructor(
    readonly form: StandardForm,
    private readonly budget: Budget,
  ) {
    const { layout, rows, C } = form;
    budget.require(FEWEST_ITERATIONS * iterationCost(DOUBLES, layout.sizes, rows.length));
    budget.spend(1500 * rows.reduce((count, row) => count + row.size, C.size));
    this.scaling = scalingOf(form, balance(layout, [...rows, C]));
    this.stage = this.enter(DOUBLES.bits, null);
    // Nearly dependent rows leave nothing of a low precision, not even a start.
    while (this.stage.lost > this.stage.bits / 2) this.stage = this.enter(2 * this.stage.bits - 2, null);
  }

  get depth(): number {
    return this.history[this.history.length - 1].depth;
  }

  /** −log₂(μ/τ²), which bounds the errors of the point over τ. */
  get accuracy(): number {
    return this.depth - 2 * Math.max(0, this.history[this.history.length - 1].fall);
  }

  /** The length of the data's numbers, which says how deep a feature of the problem can hide. */
  get height(): number {
    const { rows, b, C } = this.form;
    let height = 0;
    for (const values of [...rows, b, C])
      for (const value of values.values()) height = Math.max(height, bitLength(value));
    return height;
  }

  /** One iteration. False once the path can be followed no further. */
  step(): boolean {
    const { depth, history } = this;
    if (depth > DEEPEST || depth < (history.at(-STALL)?.depth ?? -Infinity) + 1) return false;
    // The Schur complement's condition grows like 1/μ² on a degenerate problem.
    const needed = depth + Math.max(depth, this.stage.lost) + GUARD;
    if (numbersFor(needed).bits > this.stage.bits) this.stage = this.enter(needed, this.snapshot());
    if (!this.stage.step()) {
      this.stage = this.enter(this.stage.bits + 1, this.snapshot());
      if (!this.stage.step()) return false;
    }
    const { mu, tau } = this.stage.scalars;
    if (!(mu > 0 && tau > 0)) return false;
    history.push({ depth: -Math.log2(mu), fall: -Math.log2(tau) });
    return true;
  }

  /** The least work that it should take to reach this depth. */
  workTo(depth: number): number {
    const { layout, rows } = this.form;
    return (depth / BITS_PER_ITERATION) * iterationCost(numbersFor(depth), layout.sizes, rows.length);
  }

  canAfford(depth: number): boolean {
    return this.budget.allows(this.workTo(depth));
  }

  isInterior(which: 'X' | 'S'): boolean {
    return this.depth + this.stage.lost + GUARD < this.stage.bits && this.stage.isInterior(which);
  }

  snapshot(): Snapshot {
    this.budget.spend(1000 * this.form.layout.length);
    return this.stage.snapshot();
  }

  /** y of the scaled problem, in the units of a snapshot. */
  weights(): bigint[] {
    return this.stage.weights();
  }

  private enter(bits: number, start: Snapshot | null): Stage<unknown, unknown> {
    const { form, budget } = this;
    const numbers = numbersFor(bits);
    budget.require(FEWEST_ITERATIONS * iterationCost(numbers, form.layout.sizes, form.rows.length));
    budget.reach(numbers.bits);
    return new Stage(numbers, form, this.scaling, start, budget.spend);
  }
}

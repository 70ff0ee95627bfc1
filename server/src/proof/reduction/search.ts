import type { Budget } from '../budget';
import { addTo, primitive, productCost, type Vector } from '../checker/integers';
import { restrict, wholeFace, type ConeFace, type Restriction } from '../exact/face';
import { roundDefinite } from '../exact/rounding';
import { complement, isTrivial, type Subspace } from '../exact/subspace';
import { Run } from '../precision/run';
import type { Snapshot } from '../precision/stage';
import { pivotsOf, ranksOf, recogniseRange, type Pivots } from './range';

/**
 * What the path showed first. A `member` of the subspace, or a `normal` to it, is exact, semidefinite, not zero,
 * and of the greatest rank as far as rates can tell. With `none`, a normal is definite, so no member can be.
 */
export type Finding =
  { readonly found: 'member' | 'normal'; readonly matrix: Vector } | { readonly found: 'none' | 'undecided' };

/** Ranks are read each time that −log μ has grown by this much, and by this factor. */
const READING_STEP = 7;
const READING_GROWTH = 1.12;
/** A reading is set against the last one that was at most this share as deep. */
const LOOK_BACK = 0.72;
/** Ranks that stand out by this many bits, and some more for long data, have no rational range to be found. */
const PATIENCE = 160;
const PATIENCE_PER_BIT = 5;
const SMALLEST_GAP = 7;

/** With b = 0 and C = 0, the embedding's X tends to a widest semidefinite matrix orthogonal to the rows, and S to one in their span. */
export function homogeneousRun({ layout, generators }: Subspace, budget: Budget): Run {
  return new Run({ layout, rows: generators, b: generators.map(() => 0n), C: new Map() }, budget);
}

/** Watches X or S for the range of its limit, and turns it into an exact member of its subspace. */
class Watch {
  /** By how many bits the steady eigenvalues stood out at the last reading. */
  gap = 0;
  private readonly which: 'X' | 'S';
  private readonly exponents: number[][];
  private readonly readings: { depth: number; pivots: Pivots }[] = [];
  private readonly restrictions = new Map<string, Restriction>();

  constructor(
    private readonly subspace: Subspace,
    private readonly run: Run,
    private readonly budget: Budget,
  ) {
    this.which = subspace.kind === 'span' ? 'S' : 'X';
    this.exponents = run.scaling.exponents.map((rows) => rows.map((e) => (this.which === 'X' ? e : -e)));
  }

  isInterior(): boolean {
    return this.run.isInterior(this.which);
  }

  /** With `partly`, a block whose range is not rational is taken as 0, which serves where it stands apart. */
  read(snapshot: Snapshot, partly = false): Vector | null {
    const { layout } = this.subspace;
    const { depth } = this.run;
    this.budget.spend(
      layout.sizes.reduce((sum, n) => sum + n ** 3 / 2 + 4 * n * n, 0) * productCost(snapshot.point),
    );
    const pivots = pivotsOf(layout, snapshot[this.which], snapshot.point);
    const earlier = this.readings.findLast((reading) => reading.depth <= LOOK_BACK * depth);
    this.readings.push({ depth, pivots });
    if (!earlier) return null;
    const { ranks, gap } = ranksOf(pivots, earlier.pivots);
    this.gap = Number.isFinite(gap) ? gap : 0;
    if (this.gap < SMALLEST_GAP) return null;
    // The range is off by something between the gap and its square root.
    const tried = new Set<Restriction>();
    for (const bits of [gap - 3, 0.75 * gap - 2, gap / 2 - 1]) {
      const ranges = recogniseRange(pivots, ranks, this.exponents, Math.floor(bits));
      if (!partly && ranges.includes(null)) continue;
      const restriction = this.restrictTo(ranges.map((columns) => columns ?? []));
      if (tried.has(restriction)) continue;
      tried.add(restriction);
      const member = this.round(restriction, snapshot);
      if (member) return member;
    }
    return null;
  }

  roundInterior(): Vector | null {
    return this.round(this.restrictTo(wholeFace(this.subspace.layout)), this.run.snapshot());
  }

  private restrictTo(face: ConeFace): Restriction {
    const key = face.map((columns) => columns.map((column) => [...column].sort().join()).join(';')).join('|');
    const restriction = this.restrictions.get(key) ?? restrict(this.subspace, face, this.budget.spend);
    this.restrictions.set(key, restriction);
    return restriction;
  }

  private round({ subspace, embed, extract }: Restriction, snapshot: Snapshot): Vector | null {
    if (isTrivial(subspace)) return null;
    const { layout } = this.subspace;
    const least = this.exponents.flat().reduce((a, b) => Math.min(a, b));
    const near: Vector = new Map();
    for (const at of layout.positions()) {
      const [block, i, j] = layout.place(at);
      const unscale = this.exponents[block][i] + this.exponents[block][j] - 2 * least;
      addTo(near, at, snapshot[this.which][at] << BigInt(unscale));
    }
    const member = roundDefinite(subspace, extract(near), Math.ceil(this.run.depth) + 20, this.budget.spend);
    return member && primitive(embed(member));
  }
}

/** Follows the path until either the subspace or its complement shows a semidefinite matrix. */
export function search(subspace: Subspace, budget: Budget): Finding {
  const run = homogeneousRun(subspace, budget);
  const [inside, outside] = [subspace, complement(subspace)].map((each) => new Watch(each, run, budget));
  const patience = PATIENCE + PATIENCE_PER_BIT * run.height;
  let nextReading = 0;
  do {
    if (outside.isInterior()) return { found: 'none' };
    const definite = inside.isInterior() && inside.roundInterior();
    if (definite) return { found: 'member', matrix: definite };
    if (run.depth < nextReading) continue;
    nextReading = Math.max(run.depth + READING_STEP, run.depth * READING_GROWTH);
    const snapshot = run.snapshot();
    const member = inside.read(snapshot);
    if (member) return { found: 'member', matrix: member };
    const normal = outside.read(snapshot);
    if (normal) return { found: 'normal', matrix: normal };
  } while (Math.min(inside.gap, outside.gap) < patience && run.step());
  const member = inside.read(run.snapshot(), true);
  return member ? { found: 'member', matrix: member } : { found: 'undecided' };
}

/** An exact, definite member of a subspace that is known to have one. */
export function definiteMember(subspace: Subspace, budget: Budget): Vector | null {
  const run = homogeneousRun(subspace, budget);
  const watch = new Watch(subspace, run, budget);
  do {
    const member = watch.isInterior() && watch.roundInterior();
    if (member) return member;
  } while (run.step());
  return null;
}

import type { Problem } from '../problem/problem';
import type { DoubleSpace } from './double-space';
import { worstOf } from './errors';
import type { Layout } from './layout';
import { measurer, type Measures } from './measure';
import { Path, type StepPolicy } from './path';
import type { Presolved } from './presolve/presolve';
import type { PathPoint, SolveOptions, SolveResult } from './result';
import type { Start } from './start';
import { caseOf, isClear, trendOf, type Trend } from './trend';
import { acceptable, judgePair, judgeRays, type Finding } from './verdict';

export interface Setting {
  readonly problem: Problem;
  readonly presolved: Presolved;
  readonly layout: Layout;
  readonly space: DoubleSpace;
  readonly tolerance: number;
  readonly options: SolveOptions;
  readonly policy: StepPolicy;
  /** An iteration takes milliseconds or more. */
  readonly costly: boolean;
}

export type Outcome = Finding & Pick<SolveResult, 'leaning' | 'clearCut' | 'stop' | 'iterations' | 'history'>;

/** A warm start that takes long has failed, and a cold one follows. */
const MOST_ITERATIONS = { cold: 150, warm: 30 };
/** The run has stalled after this many iterations that bring neither a pair nor a ray nearer. */
const PATIENCE = { withoutAnswer: 8, withAnswer: 2 };
const NEARER = 0.8;
const ASTRAY = 10;
const FUTILE_MARGIN = 8;
/** Below this share of its first value, μ can fall for ever and change nothing that doubles can show. */
const SPENT = Number.EPSILON ** 2;
/** Once the errors are met, τ gets this many more iterations to level off. */
const GRACE = 4;
/** Where a level τ may be a plateau, it is watched until the errors are this share of the tolerance. */
const PLATEAU = { degenerate: 1e-4, farOut: 1e-2 };
/** Near the end, a slack that grows by this factor is running off to infinity. */
const RUNAWAY = 1.5;
/** A false ray is the worse mistake, so a loose tolerance does not extend to rays. */
const RAY_TOLERANCE = 1e-8;
/** Rays sharpen a hundredfold each iteration, and a sharper one rounds to a proof more easily. */
const RAY_MARGIN = 1e-2;

/** An iterate that was tried as an optimal pair. Its merit is the worse of its errors in both sets of units. */
interface Candidate {
  readonly finding: Finding;
  readonly merit: number;
  readonly trend: Trend | null;
}

/** One run along the central path in doubles, from a start to its verdict. */
export class Run {
  private readonly path: Path<number, Float64Array>;
  private readonly measure: (iteration: number) => Measures;
  private readonly history: PathPoint[] = [];
  private best: Candidate | null = null;
  private bestRays: Finding | null = null;
  /** The lowest errors that have counted as progress, and when. */
  private readonly marks = { pair: Infinity, ray: Infinity, mu: Infinity, iteration: 0 };
  private grace = GRACE;
  /** The least size of the slack since the errors became small, and whether it has outgrown that. */
  private readonly slack = { least: Infinity, runsAway: false };

  constructor(
    private readonly setting: Setting,
    private readonly start: Start,
  ) {
    this.path = new Path(setting.space, start.at, setting.policy);
    this.measure = measurer(setting.space, this.path, setting.presolved.swapped);
  }

  follow(): Outcome {
    for (let iteration = 0; ; iteration++) {
      const measures = this.measure(iteration);
      this.history.push(measures.point);
      this.setting.options.onIteration?.(measures.point);
      this.watchSlack(measures);
      const stop = this.reasonToStop(measures) ?? (this.path.step() ? null : 'stalled');
      if (stop) return this.conclude(stop, measures);
    }
  }

  /** Without an interior point, one entry of S may grow without bound long before τ, which feels only S's trace, falls. */
  private watchSlack({ pairError, slackSize }: Measures): void {
    const { slack, setting } = this;
    if (!setting.presolved.degenerate || pairError > Math.sqrt(setting.tolerance)) return;
    slack.least = Math.min(slack.least, slackSize);
    slack.runsAway = slackSize > RUNAWAY * slack.least;
  }

  private reasonToStop(measures: Measures): SolveResult['stop'] | null {
    const { options, tolerance } = this.setting;
    const { point, pairError, rayError } = measures;
    const trend = trendOf(this.history);
    if (rayError <= RAY_MARGIN * Math.min(tolerance, RAY_TOLERANCE) && caseOf(trend) === 'II')
      return 'converged';
    if (pairError <= tolerance && trend && this.hasSeenEnough(trend, pairError)) {
      if (this.tryPair(pairError).merit <= tolerance) return 'converged';
    } else if (this.path.strained) {
      if (caseOf(trend) !== 'II') this.keepPair(pairError, trend);
      else if (rayError <= RAY_TOLERANCE && this.tryRays() && rayError > NEARER * this.marks.ray)
        return 'converged';
    }
    // Only a cold start may leave a problem undecided.
    if (this.start.warm && caseOf(trend) === 'III') return 'stalled';
    if (point.iteration >= MOST_ITERATIONS[this.start.warm ? 'warm' : 'cold']) return 'iteration-limit';
    if (performance.now() > (options.deadline ?? Infinity)) return 'time-limit';
    return this.hasStalled(measures) ? 'stalled' : null;
  }

  private hasSeenEnough(trend: Trend, pairError: number): boolean {
    const { presolved, tolerance } = this.setting;
    if (presolved.degenerate || this.start.farOut) {
      const margin = PLATEAU[presolved.degenerate ? 'degenerate' : 'farOut'];
      return !isClear(trend, 'I') || this.slack.runsAway || pairError <= margin * tolerance;
    }
    return isClear(trend, 'I') || this.grace-- <= 0;
  }

  private hasStalled({ point, pairError, rayError }: Measures): boolean {
    const { marks, path } = this;
    const { tolerance, costly, presolved } = this.setting;
    // In case III there is no verdict to win, and costly iterations are not worth a last digit.
    const futile = costly && caseOf(trendOf(this.history)) === 'III';
    const answered =
      this.best !== null && this.best.merit <= acceptable(tolerance) * (futile ? FUTILE_MARGIN : 1);
    if (answered && futile && !presolved.degenerate) return true;
    // The errors may well rise for a while as μ falls, unless rounding is the cause.
    const sound =
      point.mu < NEARER * marks.mu &&
      point.mu > SPENT * this.history[0].mu &&
      (!path.strained || (!answered && pairError < ASTRAY * marks.pair));
    const nearer = (error: number, mark: number): boolean => error < NEARER * mark && mark > Number.EPSILON;
    if (sound || nearer(pairError, marks.pair) || nearer(rayError, marks.ray)) {
      marks.pair = Math.min(marks.pair, pairError);
      marks.ray = Math.min(marks.ray, rayError);
      marks.mu = point.mu;
      marks.iteration = point.iteration;
    }
    return point.iteration >= marks.iteration + (answered ? PATIENCE.withAnswer : PATIENCE.withoutAnswer);
  }

  /** Once a pair meets the tolerance, later ones add only what they show of τ, and judging them costs an iteration each. */
  private keepPair(pairError: number, trend: Trend | null): void {
    const { best, setting } = this;
    if (best && Math.max(best.merit, pairError) <= setting.tolerance) this.best = { ...best, trend };
    else this.tryPair(pairError);
  }

  /** Returns the best candidate, this iterate included. */
  private tryPair(pairError: number): Candidate {
    const { problem, presolved, layout, tolerance } = this.setting;
    const { at } = this.path;
    // Within the tolerance, the latest iterate has the most to say about τ.
    const bar = Math.max(this.best?.merit ?? Infinity, tolerance);
    if (this.best && !(pairError <= bar)) return this.best;
    const finding = judgePair(problem, presolved.restore(layout.toSolution(at, 1 / at.tau), 1), tolerance);
    const merit = worstOf([finding.accuracy, pairError]);
    if (!this.best || merit <= bar) this.best = { finding, merit, trend: trendOf(this.history) };
    return this.best;
  }

  /** Returns the sharpest rays so far, this iterate included. */
  private tryRays(): Finding | null {
    const { problem, presolved, layout } = this.setting;
    const rays = judgeRays(problem, presolved.restore(layout.toSolution(this.path.at, 1), 0), RAY_TOLERANCE);
    if (rays && rays.accuracy <= (this.bestRays?.accuracy ?? Infinity)) this.bestRays = rays;
    return this.bestRays;
  }

  /** A verdict needs both: the path must point to its case, and the file's own data must bear it out. */
  private conclude(stop: SolveResult['stop'], { pairError }: Measures): Outcome {
    const { presolved, tolerance } = this.setting;
    const { history } = this;
    const common = { stop, iterations: history.length - 1, history };
    const last = trendOf(history);
    const rays = caseOf(last) === 'II' && this.tryRays();
    if (rays)
      return { ...rays, ...common, leaning: 'II', clearCut: isClear(last, 'II') && stop === 'converged' };
    const settled = stop === 'converged' && this.best;
    const { finding, merit, trend } = settled || this.tryPair(pairError);
    // τ must have been clearly level at the pair and, if the run went on, have stayed about so.
    const level = isClear(trend, 'I') && caseOf(last) === 'I' && !this.slack.runsAway;
    const near = merit <= acceptable(tolerance);
    const clearCut = level && stop === 'converged' && !presolved.degenerate;
    if (near && level) return { ...finding, ...common, leaning: 'I', clearCut };
    return { ...finding, ...common, status: 'inconclusive', leaning: near ? 'III' : caseOf(last), clearCut };
  }
}

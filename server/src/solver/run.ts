import type { Problem } from '../problem/problem';
import type { DoubleSpace } from './double-space';
import type { Iterate } from './embedding';
import type { Layout } from './layout';
import { measurer, type Measures } from './measure';
import { Path } from './path';
import type { Presolved } from './presolve/presolve';
import type { PathPoint, SolveOptions, SolveResult } from './result';
import { caseOf, isClear, trendOf, type Trend } from './trend';
import { acceptable, judgePair, judgeRays, type Finding } from './verdict';

export interface Setting {
  readonly problem: Problem;
  readonly presolved: Presolved;
  readonly layout: Layout;
  readonly space: DoubleSpace;
  readonly tolerance: number;
  readonly options: SolveOptions;
}

export type Outcome = Finding & Pick<SolveResult, 'leaning' | 'clearCut' | 'stop' | 'iterations' | 'history'>;

const MOST_ITERATIONS = 150;
/** The run has stalled after this many iterations that bring neither a pair nor a ray nearer. */
const PATIENCE = 6;
const NEARER = 0.9;
/** Once the errors are met, τ gets this many more iterations to level off. */
const GRACE = 4;
/** A false ray is the worse mistake, so a loose tolerance does not extend to rays. */
const RAY_TOLERANCE = 1e-8;
/** Rays sharpen a hundredfold each iteration, and a sharper one rounds to a proof more easily. */
const RAY_MARGIN = 1e-2;

/** One run along the central path in doubles, from a start to its verdict. */
export class Run {
  private readonly path: Path<number, Float64Array>;
  private readonly measure: (iteration: number) => Measures;
  private readonly history: PathPoint[] = [];
  /** The iterate nearest to an optimal pair, divided by its τ, and its finding if that is known. */
  private readonly best: Pick<Iterate<number, Float64Array>, 'X' | 'y' | 'S'>;
  private bestFinding: Finding | null = null;
  private bestTrend: Trend | null = null;
  private bestError = Infinity;
  /** Errors on the file's data may be larger than in balanced units; this is what the latter must reach. */
  private target: number;
  private grace = GRACE;

  constructor(
    private readonly setting: Setting,
    start: Iterate<number, Float64Array>,
  ) {
    const { space, presolved, tolerance } = setting;
    this.path = new Path(space, start);
    this.measure = measurer(space, this.path, presolved.swapped);
    this.best = { X: space.zeros('point'), y: space.zeros('rows'), S: space.zeros('slack') };
    this.target = tolerance;
  }

  follow(): Outcome {
    const { options, tolerance } = this.setting;
    const marks = { pair: Infinity, ray: Infinity, mu: Infinity, iteration: 0 };
    for (let iteration = 0; ; iteration++) {
      const { point, pairError, rayError } = this.measure(iteration);
      this.history.push(point);
      options.onIteration?.(point);
      const trend = trendOf(this.history);
      if (pairError < this.bestError) this.keep(pairError, trend);
      if (pairError === this.bestError && this.hasPair(trend)) return this.conclude('converged');
      if (rayError <= RAY_MARGIN * Math.min(tolerance, RAY_TOLERANCE) && caseOf(trend) === 'II') {
        return this.conclude('converged');
      }
      // Far from the end, the errors may well rise while μ falls.
      const early =
        Math.min(this.bestError, rayError) > acceptable(tolerance) ** 0.5 && point.mu < NEARER * marks.mu;
      if (early || pairError < NEARER * marks.pair || rayError < NEARER * marks.ray) {
        Object.assign(marks, {
          pair: this.bestError,
          ray: Math.min(marks.ray, rayError),
          mu: point.mu,
          iteration,
        });
      }
      if (iteration >= MOST_ITERATIONS) return this.conclude('iteration-limit');
      if (performance.now() > (options.deadline ?? Infinity)) return this.conclude('time-limit');
      if (iteration >= marks.iteration + PATIENCE || !this.path.step()) return this.conclude('stalled');
    }
  }

  private keep(error: number, trend: Trend | null): void {
    const { at } = this.path;
    for (const name of ['X', 'y', 'S'] as const)
      this.setting.space.combine(this.best[name], [1 / at.tau, at[name]]);
    this.bestError = error;
    this.bestTrend = trend;
    this.bestFinding = null;
  }

  private hasPair(trend: Trend | null): boolean {
    const { tolerance } = this.setting;
    if (this.bestError > this.target || !trend) return false;
    if (caseOf(trend) !== 'I' && this.grace-- > 0) return false;
    const { accuracy } = this.pair();
    if (accuracy > tolerance) this.target = (this.bestError * tolerance) / accuracy;
    return accuracy <= tolerance;
  }

  private pair(): Finding {
    const { problem, presolved, layout, tolerance } = this.setting;
    return (this.bestFinding ??= judgePair(
      problem,
      presolved.restore(layout.toSolution(this.best, 1), 1),
      tolerance,
    ));
  }

  /** A verdict needs both: the path must point to its case, and the file's own data must bear it out. */
  private conclude(stop: SolveResult['stop']): Outcome {
    const { problem, presolved, layout, tolerance } = this.setting;
    const { history } = this;
    const common = { stop, iterations: history.length - 1, history };
    const trend = trendOf(history);
    if (caseOf(trend) === 'II') {
      const rays = judgeRays(
        problem,
        presolved.restore(layout.toSolution(this.path.at, 1), 0),
        RAY_TOLERANCE,
      );
      if (rays)
        return { ...rays, ...common, leaning: 'II', clearCut: isClear(trend) && stop === 'converged' };
    }
    const pair = this.pair();
    const near = this.bestError <= acceptable(tolerance);
    const leaning = caseOf(near ? this.bestTrend : trend);
    const optimal = pair.status === 'optimal' && near && leaning === 'I';
    const clearCut = optimal && stop === 'converged' && isClear(this.bestTrend);
    return { ...pair, ...common, status: optimal ? 'optimal' : 'inconclusive', leaning, clearCut };
  }
}

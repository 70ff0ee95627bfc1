import { slackOf } from '../problem/evaluate';
import type { BlockMatrix, Problem, Side, Solution } from '../problem/problem';
import { DEFAULT_TOLERANCE, type SolveResult } from '../solver/result';
import { judgePair, judgeRays, type Finding } from '../solver/verdict';
import { Continuation, type Candidate, type Reading } from './continuation';
import { denseCost, SMALL, TRIFLING } from './cost';
import { withoutObjective } from './derived';
import { Inquiry } from './inquiry';

/** The fall of μ/τ², in bits, that leaves an optimal pair right in all the digits of a double. */
const FULL_BITS = 52;
/** Pairs are judged from this fall on. */
const ROUGH_BITS = 20;
/** How many bits beyond the tolerance it must fall otherwise. */
const SPARE_BITS = 6;
/** Iterates are judged once μ has fallen by this many bits, and until it has fallen by so many more in vain. */
const JUDGED_BITS = 14;
const PATIENCE_BITS = 40;
/** Rounding only grows along the path, so nothing is left to gain once it is this many times the best errors. */
const NOISE_RISE = 4;
const LOOK_BACK = 8;
/** A ray is followed until its error is this small, or μ has fallen by this many bits. */
const SHARP_RAY = 1e-12;
const RAY_BITS = 200;

function follow(
  inquiry: Inquiry,
  share: number,
  mostWork: number,
  task: (continuation: Continuation) => void,
): void {
  const { budget } = inquiry;
  const attempt = (): void => {
    budget.begin('Going on along the path');
    const formulation = inquiry.formulation();
    const continuation = formulation && Continuation.of(formulation, budget);
    if (continuation) task(continuation);
  };
  budget.attempt(attempt, share, mostWork);
}

/** The optimal pair of a problem that is known to have one: to the tolerance, or with 0 to all a double's digits. */
export function optimalPair(inquiry: Inquiry, tolerance: number, mostWork: number): Candidate | null {
  let best: Candidate | null = null;
  const least = Math.min(FULL_BITS, SPARE_BITS - Math.log2(tolerance));
  follow(inquiry, 0.6, mostWork, (continuation) => {
    const { run } = continuation;
    let closest: Candidate | null = null;
    while (run.step()) {
      if (run.accuracy < Math.min(least, ROUGH_BITS)) continue;
      const { pair, objective, cancelled } = continuation.read();
      // A pair of very unequal numbers survives rounding only while it lies well inside the cones.
      if (!closest || pair.accuracy < closest.accuracy) closest = pair;
      if (run.accuracy < least + cancelled) continue;
      // Rounding the pair may cost its objective many digits, so the value is taken beforehand.
      best = { ...closest, primalValue: objective, dualValue: objective };
      if (closest.accuracy <= tolerance || run.accuracy >= FULL_BITS) return;
    }
  });
  return best;
}

/** A ray in doubles against a side that is known to have one, though no rational one was found. */
export function rayByPath(
  { problem, budget, options }: Inquiry,
  side: Side,
  mostWork: number,
): Solution | undefined {
  if (denseCost(problem) > SMALL) return undefined;
  let best: Finding | null = null;
  const bare = new Inquiry(withoutObjective(problem, side), budget, options);
  follow(bare, 0.5, mostWork, (continuation) => {
    const { run } = continuation;
    while (run.depth < RAY_BITS && !(best && best.accuracy < SHARP_RAY) && run.step()) {
      if (run.depth < JUDGED_BITS) continue;
      const found = judgeRays(problem, continuation.read().pair.solution, best?.accuracy ?? 1);
      if (found?.rays[side]) best = found;
    }
  });
  return (best as Finding | null)?.solution;
}

/** Where x has outgrown doubles while Y still improves, an x on the way there may pair best with the last Y. */
function* blends(
  problem: Problem,
  readings: readonly Reading[],
  Y: BlockMatrix,
): Generator<[Candidate, noise: number]> {
  for (let k = 1; k < readings.length; k++) {
    const [from, to] = [readings[k - 1], readings[k]];
    for (const share of [0, 0.25, 0.5, 0.75]) {
      const x = from.pair.solution.x.map((entry, i) => entry + share * (to.pair.solution.x[i] - entry));
      yield [
        judgePair(problem, { x, Z: slackOf(problem, x), Y }, 0),
        from.noise + share * (to.noise - from.noise),
      ];
    }
  }
}

/** The iterate with the smallest errors once rounded to doubles, if it beats the first solve's. */
export function bestIterate(inquiry: Inquiry, first: SolveResult, mostWork: number): Candidate | null {
  const tolerance = inquiry.options.tolerance ?? DEFAULT_TOLERANCE;
  const toBeat = first.primalValue === null ? Infinity : first.accuracy;
  // An infeasible side has no good point to find.
  const isInfeasible = Object.values(inquiry.findings).some(({ feasible }) => feasible === false);
  if (toBeat <= tolerance || denseCost(inquiry.problem) > (isInfeasible ? TRIFLING : SMALL)) return null;
  let best: Candidate | null = null;
  follow(inquiry, 0.9, mostWork, (continuation) => {
    const { run } = continuation;
    let [least, milestone, limit] = [Infinity, Infinity, Infinity];
    const consider = (pair: Candidate, noise: number): void => {
      // Errors below the noise of evaluating them are luck, which another program would not see.
      const merit = Math.max(pair.accuracy, noise);
      if (merit <= milestone) [milestone, limit] = [merit / 2, run.depth + PATIENCE_BITS];
      if (merit < Math.min(least, toBeat)) best = pair;
      least = Math.min(least, merit);
    };
    const readings: Reading[] = [];
    while (least > tolerance && run.depth < limit && run.step()) {
      if (run.depth < JUDGED_BITS) continue;
      const reading = continuation.read();
      consider(reading.pair, reading.noise);
      if (reading.noise > NOISE_RISE * least) {
        for (const blend of blends(inquiry.problem, readings.slice(-LOOK_BACK), reading.pair.solution.Y))
          consider(...blend);
        return;
      }
      readings.push(reading);
    }
  });
  return best;
}

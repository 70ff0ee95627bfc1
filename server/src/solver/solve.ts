import { availableParallelism } from 'node:os';
import { requireMemory, withWorkspace, type Workspace } from '../linalg/workspace';
import { zeroBlocks } from '../problem/evaluate';
import type { ConicData, Problem, Solution } from '../problem/problem';
import { DoubleSpace } from './double-space';
import { Layout } from './layout';
import { MEHROTRA } from './path';
import { presolve, type Presolved } from './presolve/presolve';
import type { Contradiction } from './presolve/reduction';
import { DEFAULT_TOLERANCE, type SolveOptions, type SolveResult } from './result';
import { Run, type Outcome, type Setting } from './run';
import { coldStart, largeStart, obliqueStart, warmStart, type Start } from './start';
import { judgePair, judgeRays } from './verdict';

/** A thread takes some 30 ms to start, which only pays above this many flops an iteration. */
const THREADED_FLOPS = 6e7;
const DEFAULT_MOST_THREADS = 8;
/** A repeated corrector saves about a seventh of an iteration, so it pays where it is that much cheaper than a factorisation. */
const REPEATS_FROM = 6;
/** The dense matrices that the method keeps for each semidefinite block. */
const MATRICES_PER_BLOCK = 7;

const APPROACHED =
  'On the face that this leaves, the problem is well-posed and has the value shown. The other side comes that close only through an entry that grows as the errors fall, so no optimal pair was established.';

function sumOverBlocks({ blocks }: ConicData, power: number): number {
  return blocks.reduce((sum, { cone, size }) => sum + (cone === 'psd' ? size ** power : size), 0);
}

function fits({ cost, blocks }: ConicData, { x, Z, Y }: Solution): boolean {
  const shaped = (matrix: Float64Array[]): boolean =>
    matrix.length === blocks.length &&
    blocks.every(({ cone, size }, b) => matrix[b].length === (cone === 'psd' ? size * size : size));
  return x.length === cost.length && shaped(Z) && shaped(Y);
}

/** Says how a result falls short of what was asked, if it does. */
export function shortfall(
  outcome: Pick<Outcome, 'status' | 'accuracy' | 'stop' | 'leaning'>,
  tolerance: number,
): string[] {
  const reached = outcome.accuracy.toExponential(1);
  if (outcome.status !== 'inconclusive') {
    return outcome.accuracy > tolerance
      ? [`The errors reached ${reached}, short of the tolerance ${tolerance.toExponential()}.`]
      : [];
  }
  if (outcome.stop === 'time-limit') return [`The time limit was reached with errors of ${reached}.`];
  if (outcome.leaning === 'II')
    return ['The iterates head for a ray, but double precision gave none that passes the check.'];
  if (outcome.leaning === 'III') {
    return [
      `The errors reached ${reached}, but the iterates kept growing: the problem is ill-posed or close to it, and its true values may differ from those shown.`,
    ];
  }
  return [`Double precision got no further than errors of ${reached}.`];
}

/** Where τ has levelled off and only rounding kept the errors too large, a second start may get further. */
function runCold(workspace: Workspace, setting: Setting): Outcome {
  const { presolved, layout, space } = setting;
  const from = (start: () => Start): Outcome =>
    workspace.scoped(() => {
      space.schur.reset();
      return new Run(setting, start()).follow();
    });
  const first = from(
    () => (presolved.identity && obliqueStart(space, layout, presolved.identity())) ?? coldStart(space),
  );
  if (first.status !== 'inconclusive' || first.leaning !== 'I' || first.stop !== 'stalled') return first;
  const second = from(() => largeStart(space));
  const better = second.status === 'optimal' ? { ...second, clearCut: false } : first;
  return { ...better, iterations: first.iterations + second.iterations };
}

/** Tries the warm start if there is one. Whatever it leaves in doubt is decided by a cold one. */
function runEmbedding(workspace: Workspace, setting: Setting): [Outcome, warm: boolean] {
  const { problem, presolved, layout, space, options } = setting;
  const warm = workspace.scoped(() => {
    if (!options.start || !fits(problem, options.start) || presolved.degenerate) return null;
    const start = warmStart(space, layout, presolved.reduce(options.start));
    if (!start) return null;
    // On a face there is no verdict that a level τ could falsify.
    const farOut = start.farOut && !presolved.runsAway;
    const outcome = new Run(setting, { ...start, farOut }).follow();
    const sure = farOut ? outcome.clearCut : outcome.status !== 'inconclusive';
    return { outcome, stands: sure || outcome.stop === 'time-limit' };
  });
  if (warm?.stands) return [warm.outcome, true];
  const cold = runCold(workspace, setting);
  return [{ ...cold, iterations: (warm?.outcome.iterations ?? 0) + cold.iterations }, false];
}

function contradicted(problem: Problem, { ray }: Contradiction, tolerance: number): SolveResult {
  const origin = {
    x: problem.cost.map(() => 0),
    Z: zeroBlocks(problem.blocks),
    Y: zeroBlocks(problem.blocks),
  };
  const rays = judgeRays(problem, ray, DEFAULT_TOLERANCE);
  const finding = rays ?? { ...judgePair(problem, origin, tolerance), status: 'inconclusive' as const };
  const notes = [
    `The ${ray.x.some((entry) => entry !== 0) && !rays?.rays.primal ? 'dual’s ' : ''}linear equations alone ${rays ? '' : 'seem to '}contradict each other, whatever the cones.`,
  ];
  return {
    ...finding,
    leaning: 'II',
    clearCut: rays !== null,
    stop: 'converged',
    iterations: 0,
    history: [],
    warmStarted: false,
    notes,
  };
}

function solvePresolved(
  problem: Problem,
  presolved: Presolved | Contradiction,
  options: SolveOptions,
): SolveResult {
  const tolerance = options.tolerance ?? DEFAULT_TOLERANCE;
  if ('ray' in presolved) return contradicted(problem, presolved, tolerance);
  const { data } = presolved;
  const m = data.cost.length;
  requireMemory(
    8 * (m * m + MATRICES_PER_BLOCK * sumOverBlocks(data, 2)),
    `Solving with a Schur complement of order ${m} and these blocks`,
  );
  return withWorkspace((workspace) => {
    const threads = options.threads ?? Math.min(availableParallelism(), DEFAULT_MOST_THREADS);
    const flops = m ** 3 / 3 + 4 * sumOverBlocks(data, 3);
    if (flops > THREADED_FLOPS) workspace.useThreads(threads);
    const layout = new Layout(data);
    const space = new DoubleSpace(workspace, layout);
    const { factor, direction } = space.flops;
    const costly = Math.max(flops, factor + 2 * direction) > THREADED_FLOPS;
    const repeatCost = costly && factor > REPEATS_FROM * direction ? direction / factor : 0;
    if (costly) workspace.useThreads(threads);
    const [outcome, warmStarted] = runEmbedding(workspace, {
      problem,
      presolved,
      layout,
      space,
      tolerance,
      options,
      costly,
      policy: { ...MEHROTRA, repeatCost },
    });
    return { ...outcome, warmStarted, notes: [...presolved.notes, ...shortfall(outcome, tolerance)] };
  });
}

/** Solves in doubles. Throws a `LimitError` if the problem does not fit in memory. */
export function solve(problem: Problem, options: SolveOptions = {}): SolveResult {
  requireMemory(8 * 2 * sumOverBlocks(problem, 2), 'The solution of this problem');
  const presolved = presolve(problem, true);
  const result = solvePresolved(problem, presolved, options);
  if ('ray' in presolved || !presolved.runsAway) return result;

  // The face takes half the iterations, but can show only that an optimum is approached. Any verdict needs the whole.
  const isApproached = result.status === 'optimal' && presolved.runsAway();
  if (isApproached || result.stop === 'time-limit') {
    const notes = isApproached ? [...result.notes, APPROACHED] : result.notes;
    return {
      ...result,
      status: 'inconclusive',
      leaning: isApproached ? 'III' : null,
      clearCut: false,
      onFace: true,
      notes,
    };
  }
  const whole = solvePresolved(problem, presolve(problem), options);
  return { ...whole, iterations: result.iterations + whole.iterations };
}

import type { Case, PathPoint } from './result';

/** The slopes of log τ and log ρ against log μ. They sum to about 1, since τρ stays near μ. */
export interface Trend {
  readonly tau: number;
  readonly rho: number;
}

/** Slopes are taken over the last stretch in which μ fell by this factor. */
const WINDOW = 300;
/** A variable whose slope is below this has a positive limit, as far as doubles can tell. */
const LEVEL = 0.05;
const CLEARLY_LEVEL = 0.01;

export function trendOf(history: readonly PathPoint[]): Trend | null {
  const last = history[history.length - 1];
  const first = history.findLast((point) => point.mu >= WINDOW * last.mu);
  if (!first) return null;
  const fall = Math.log(last.mu / first.mu);
  return { tau: Math.log(last.tau / first.tau) / fall, rho: Math.log(last.rho / first.rho) / fall };
}

/** Theorem 3.1 by rates: τ levels off in case I, ρ in case II, and neither in case III. */
export function caseOf(trend: Trend | null): Case | null {
  if (!trend) return null;
  if (Math.min(trend.tau, trend.rho) >= LEVEL) return 'III';
  return trend.tau < trend.rho ? 'I' : 'II';
}

export function isClear(trend: Trend | null, limit: 'I' | 'II'): boolean {
  return trend !== null && Math.abs(limit === 'I' ? trend.tau : trend.rho) < CLEARLY_LEVEL;
}

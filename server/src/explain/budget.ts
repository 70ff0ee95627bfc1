import { LimitError } from '../problem/diagnostic';
import type { Problem } from '../problem/problem';
import type { DiagnoseOptions } from '../proof/diagnosis';
import type { SolveResult } from '../solver/result';
import { solve } from '../solver/solve';

/** The time that one search may take, and the options for each solve within it. */
export interface Budget {
  readonly spent: () => boolean;
  readonly options: (stage: string) => DiagnoseOptions;
}

/** No single question may use up more than this part of a search's time, so that others get their turn. */
const SINGLE_SHARE = 1 / 3;

export function budgetOf(
  { deadline = Infinity, threads, onProgress }: DiagnoseOptions,
  milliseconds: number,
): Budget {
  const end = Math.min(deadline, performance.now() + milliseconds);
  return {
    spent: () => performance.now() >= end,
    options: (stage) => {
      onProgress?.({ stage });
      return {
        threads,
        deadline: Math.min(end, performance.now() + milliseconds * SINGLE_SHARE),
        // Without the point: these paths are those of other problems than the user's.
        onProgress: () => onProgress?.({ stage }),
      };
    },
  };
}

/** Null where the work is past a limit: an explanation that is out of reach must not cost the verdict. */
export function withinLimits<T>(work: () => T): T | null {
  try {
    return work();
  } catch (error) {
    if (error instanceof LimitError) return null;
    throw error;
  }
}

/** Solves a problem that was made to explain another, in doubles. */
export function solveAside(
  problem: Problem,
  budget: Budget,
  stage: string,
  tolerance?: number,
): SolveResult | null {
  const { threads, deadline } = budget.options(stage);
  return withinLimits(() => solve(problem, { threads, deadline, tolerance }));
}

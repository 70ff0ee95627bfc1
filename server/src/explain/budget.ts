import type { DiagnoseOptions } from '../proof/diagnosis';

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

import { formatError } from '../explain/words';
import { once } from '../problem/once';
import { printable } from '../problem/text';
import type { Progress } from '../proof/diagnosis';
import { printError, terminalAt } from './streams';

/** Milliseconds between updates: one line is redrawn on a terminal, and a log gets a line each time. */
const REDRAW_INTERVAL = 150;
const LOG_INTERVAL = 2000;

function describe({ stage, point }: Progress): string {
  if (!point) return printable(stage);
  const residual = Math.max(point.primalResidual, point.dualResidual);
  const figures = `μ ${formatError(point.mu)}, residual ${formatError(residual)}, gap ${formatError(point.gap)}`;
  return `${printable(stage)}: iteration ${point.iteration}, ${figures}`;
}

/** Runs `work` with its progress on standard error. Quick work shows nothing. */
export function withProgress<T>(quiet: boolean, work: (onProgress?: (progress: Progress) => void) => T): T {
  if (quiet) return work();
  let shownAt = performance.now();
  let drawn = false;
  const findTerminal = once(() => (process.env.TERM === 'dumb' ? null : terminalAt('stderr')));
  try {
    return work((progress) => {
      const waited = performance.now() - shownAt;
      if (waited < REDRAW_INTERVAL) return;
      const terminal = findTerminal();
      if (!terminal && waited < LOG_INTERVAL) return;
      shownAt = performance.now();
      drawn = terminal !== null;
      const line = describe(progress);
      printError(terminal ? `\r${line.slice(0, (terminal.columns || 80) - 1)}\x1b[K` : `${line}\n`);
    });
  } finally {
    if (drawn) printError('\r\x1b[K');
  }
}

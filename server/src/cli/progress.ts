import { writeSync } from 'node:fs';
import { isatty } from 'node:tty';
import { formatError } from '../explain/words';
import { printable } from '../problem/text';
import type { Progress } from '../proof/diagnosis';

const STDERR = 2;
/** Milliseconds between updates: one line is redrawn on a terminal, and a log gets a line each time. */
const REDRAW_INTERVAL = 150;
const LOG_INTERVAL = 2000;

function describe({ stage, point }: Progress): string {
  if (!point) return printable(stage);
  const residual = Math.max(point.primalResidual, point.dualResidual);
  const figures = `μ ${formatError(point.mu)}, residual ${formatError(residual)}, gap ${formatError(point.gap)}`;
  return `${printable(stage)}: iteration ${point.iteration}, ${figures}`;
}

/** Straight to the descriptor, since the solver does not yield to a stream. */
function write(text: string): void {
  try {
    writeSync(STDERR, text);
  } catch {
    // A closed or full standard error must not end the solve.
  }
}

/** Runs `work` with its progress on standard error. Quick work shows nothing. */
export function withProgress<T>(quiet: boolean, work: (onProgress?: (progress: Progress) => void) => T): T {
  if (quiet) return work();
  const terminal = isatty(STDERR) && process.env.TERM !== 'dumb';
  let shownAt = performance.now();
  let drawn = false;
  try {
    return work((progress) => {
      if (performance.now() - shownAt < (terminal ? REDRAW_INTERVAL : LOG_INTERVAL)) return;
      shownAt = performance.now();
      drawn = terminal;
      const line = describe(progress);
      write(terminal ? `\r${line.slice(0, (process.stderr.columns || 80) - 1)}\x1b[K` : `${line}\n`);
    });
  } finally {
    if (drawn) write('\r\x1b[K');
  }
}

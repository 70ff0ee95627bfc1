import type { Diagnostic } from '../../problem/diagnostic';
import type { Solution } from '../../problem/problem';
import type { Span } from '../../problem/text';

/** `solution` is null exactly when a diagnostic is an error. */
export interface SolutionReading {
  readonly solution: Solution | null;
  /** The status that the file claims. CSDP's layout has no place for one. */
  readonly status: string | null;
  /** The objective value that it claims. */
  readonly value?: number;
  readonly diagnostics: readonly Diagnostic[];
}

/** Ends the reading: a solution is written by a program, so its first fault tells the whole story. */
export class SolutionFault extends Error {
  constructor(
    message: string,
    readonly span: Span,
    readonly code = 'invalid-solution',
  ) {
    super(message);
  }
}

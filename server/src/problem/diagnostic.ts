import type { Edit, Span } from './text';

export type Severity = 'error' | 'warning' | 'info';

export interface Fix {
  readonly title: string;
  /** A safe fix keeps the problem exactly as Farkas reads it. */
  readonly safe: boolean;
  /** Computed on demand: one fix may touch every line of a large file. */
  readonly edits: () => Edit[];
}

export interface Diagnostic {
  /** Stable, and the name of its page in docs/rules/. */
  readonly code: string;
  readonly severity: Severity;
  readonly message: string;
  readonly span: Span;
  readonly related?: readonly { readonly span: Span; readonly message: string }[];
  readonly fixes?: readonly Fix[];
}

/** A reader reports a passed limit under this code, and the command line then exits with 2. */
export const LIMIT_CODE = 'limit-exceeded';

/** A stated limit was passed outside a reader. The message names the limit. */
export class LimitError extends Error {}

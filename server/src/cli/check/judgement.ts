import type { Status } from '../../solver/result';

export interface Judgement {
  readonly passed: boolean;
  /** What the file establishes; null if it fails. */
  readonly status: Status | null;
  readonly faults: readonly string[];
  /** For people: a headline, then the figures. */
  readonly lines: readonly string[];
  /** Further fields for `--json`. */
  readonly details: Readonly<Record<string, unknown>>;
}

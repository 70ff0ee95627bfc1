import type { Diagnostic, Fix, Severity } from '../problem/diagnostic';
import type { Subject } from './subject';

export type Finding = Omit<Diagnostic, 'code' | 'severity'>;

/** Takes a function, since findings past the cap are only counted. */
export type Report = (finding: () => Finding) => void;

export interface Rule {
  /** Stable, and the name of its page in docs/rules/. */
  readonly code: string;
  readonly severity: Severity;
  /** One sentence, for the table of rules. */
  readonly summary: string;
  /** Markdown: why it matters and what to do. */
  readonly explanation: string;
  /** A whole file that draws this code. It is shown on the page, and a test lints it. */
  readonly example?: string;
  /** Its time can grow faster than the file, so the editor runs it later and apart. */
  readonly costly?: boolean;
  /** Absent where only a reader reports the code. */
  readonly check?: (subject: Subject, report: Report) => void;
  /** Further fixes for what a reader reported. */
  readonly fixes?: (diagnostic: Diagnostic, subject: Subject) => Fix[];
}

import type { MatrixFormat } from '../../server/src/explain/export';
import type { Reference, Report } from '../../server/src/explain/report';
import type { Item, RunProgress } from '../../server/src/lsp/protocol';

/** A finished run. `digest` identifies the text that was solved. */
export interface Result {
  readonly id: string;
  readonly digest: string;
  readonly hold: readonly string[];
  readonly report: Report;
}

export interface PanelState {
  readonly uri: string;
  readonly fileName: string;
  readonly result: Result | null;
  /** The file has changed since `result`. */
  readonly stale: boolean;
  readonly running: Omit<RunProgress, 'id'> | null;
  /** Why the last run gave no result. */
  readonly notice: string | null;
}

/** From the extension to the panel: the fields that have changed. */
export type Update = Partial<PanelState>;

export type Destination = 'clipboard' | 'file';

/** From the panel to the extension. */
export type Request =
  | { readonly type: 'ready' | 'cancel' | 'preview-repair' | 'apply-repair' | 'save-report' }
  | { readonly type: 'run'; readonly command: Report['command']; readonly hold?: readonly string[] }
  | { readonly type: 'reveal'; readonly reference: Reference }
  | { readonly type: 'download'; readonly item: Item; readonly to: Destination };

/** What VS Code keeps for a panel while it is hidden, and across a reload. */
export interface Stored {
  readonly version: 1;
  readonly state: PanelState;
  /** Sections that the user has opened or folded, as pairs of id and whether open. */
  readonly toggled: readonly (readonly [string, boolean])[];
  readonly format: MatrixFormat;
  readonly scroll: number;
}

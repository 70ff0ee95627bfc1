import { createContext, type Context } from 'preact';
import type { MatrixFormat } from '../../server/src/explain/export';
import type { RepairView } from '../../server/src/explain/report';
import type { Request } from './messages';

/** What parts deep in a report need from the page around them. */
export interface Page {
  /** Null in the HTML report, which has no editor to talk to. */
  readonly send: ((request: Request) => void) | null;
  readonly repair: RepairView | null;
  /** The result is stale or being replaced, so its edits must not be applied. */
  readonly outdated: boolean;
  readonly toggled: Map<string, boolean>;
  /** How every matrix is copied and saved. */
  readonly format: MatrixFormat;
  readonly chooseFormat: (format: MatrixFormat) => void;
}

export const PageContext: Context<Page> = createContext<Page>({
  send: null,
  repair: null,
  outdated: false,
  toggled: new Map(),
  format: 'csv',
  chooseFormat: () => undefined,
});

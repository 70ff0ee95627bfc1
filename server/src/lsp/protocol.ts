import type { Range } from 'vscode-languageserver-types';
import type { MatrixFormat } from '../explain/export';
import type { DownloadKind, Report } from '../explain/report';
import type { Format } from '../problem/model';
import type { PathPoint, Status } from '../solver/result';

/** What Farkas adds to the Language Server Protocol. `$/cancelRequest` stops any of the requests. */
export interface Requests {
  'farkas/run': { params: RunParams; value: Report };
  'farkas/download': { params: DownloadParams; value: string };
  'farkas/convert': { params: ConvertParams; value: Converted };
}

export const PROGRESS = 'farkas/progress';

/** Without `text`, the server takes the open document, or else reads the file from disk. */
export interface Source {
  readonly uri: string;
  readonly text?: string;
}

export interface RunParams extends Source {
  /** Chosen by the client. It names the run in progress notifications and downloads. */
  readonly id: string;
  readonly command: Report['command'];
  /** The constraints that a repair must leave alone. */
  readonly hold?: readonly string[];
}

export type Item =
  { readonly file: DownloadKind } | { readonly matrix: string; readonly format: MatrixFormat };

/** Repeats the run's parameters: a server that no longer holds the run makes it again, and expects `status`. */
export interface DownloadParams extends RunParams {
  readonly item: Item;
  readonly status: Status;
}

export interface ConvertParams extends Source {
  readonly format: Format;
}

export interface Converted {
  readonly text: string;
  /** What the format could not hold, and how it was rewritten. */
  readonly rewrites: readonly string[];
}

export interface RunProgress {
  readonly id: string;
  readonly stage: string;
  /** The whole path now being followed. */
  readonly points: readonly PathPoint[];
}

export type Failure =
  | { readonly kind: 'invalid'; readonly message: string; readonly range: Range; readonly errors: number }
  | { readonly kind: 'failed'; readonly message: string }
  | { readonly kind: 'cancelled' };

export type Outcome<T> = { readonly kind: 'done'; readonly value: T } | Failure;

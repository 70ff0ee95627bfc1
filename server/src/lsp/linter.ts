import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { CancellationTokenSource, type CancellationToken, type Connection } from 'vscode-languageserver';
import { lint } from '../lint/lint';
import type { Diagnostic } from '../problem/diagnostic';
import { toLspDiagnostic } from '../service/diagnostics';
import type { OpenFile } from '../service/features';
import type { OpenFiles } from './open-files';
import type { Configuration } from './settings';
import type { Pool } from './worker/pool';

const DOCS = pathToFileURL(join(__dirname, '../docs')).href;

/** Long enough for edits that are already on their way to arrive. */
const CHEAP_DELAY_MS = 10;
/** A file that took longer than this to lint waits for a pause in the typing. */
const SLOW_MS = 250;
const COSTLY_DELAY_MS = 400;

interface Pass {
  readonly cancellation: CancellationTokenSource;
  /** How long the cheap rules last took. */
  milliseconds: number;
}

/** Publishes the cheap rules' diagnostics at once, and all of them once a worker has run the costly rules too. */
export class Linter {
  private readonly passes = new Map<string, Pass>();
  private readonly found = new WeakMap<OpenFile, readonly Diagnostic[]>();
  /** Costly passes take turns, or opening twenty files would start twenty workers. */
  private queue: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly connection: Connection,
    private readonly files: OpenFiles,
    private readonly configuration: Configuration,
    private readonly pool: Pool,
  ) {}

  changed(uri: string): void {
    const last = this.passes.get(uri);
    last?.cancellation.cancel();
    const pass = { cancellation: new CancellationTokenSource(), milliseconds: last?.milliseconds ?? 0 };
    this.passes.set(uri, pass);
    this.check(uri, pass).catch((error) => this.connection.console.error(`Linting ${uri} failed: ${error}`));
  }

  closed(uri: string): void {
    this.passes.get(uri)?.cancellation.cancel();
    this.passes.delete(uri);
    void this.connection.sendDiagnostics({ uri, diagnostics: [] });
  }

  /** The most that is known of this version. */
  diagnostics(file: OpenFile, severities: Readonly<Record<string, unknown>>): readonly Diagnostic[] {
    return this.found.get(file) ?? lint(file.reading, { severities });
  }

  private async check(uri: string, pass: Pass): Promise<void> {
    const { token } = pass.cancellation;
    const delay = pass.milliseconds > SLOW_MS ? Math.min(pass.milliseconds, 4 * SLOW_MS) : CHEAP_DELAY_MS;
    const [{ severities }] = await Promise.all([this.configuration.of(uri), sleep(delay)]);
    const started = performance.now();
    const file = token.isCancellationRequested ? undefined : this.files.get(uri);
    if (!file) return;
    this.publish(file, lint(file.reading, { severities }));
    pass.milliseconds = performance.now() - started;

    if (!file.reading.model) return;
    await sleep(COSTLY_DELAY_MS);
    const turn = this.queue.then(() => this.checkFully(file, severities, token));
    this.queue = Promise.allSettled([turn]);
    await turn;
  }

  private async checkFully(
    file: OpenFile,
    severities: Readonly<Record<string, unknown>>,
    token: CancellationToken,
  ): Promise<void> {
    const params = { uri: file.document.uri, text: file.reading.text, severities };
    const outcome = await this.pool.call('lint', params, token);
    if (outcome.kind === 'failed') throw new Error(outcome.message);
    if (outcome.kind !== 'done' || token.isCancellationRequested) return;
    this.publish(
      file,
      outcome.value.map((item) => ({
        ...item,
        fixes: item.fixes?.map((fix) => ({ ...fix, edits: () => fix.edits })),
      })),
    );
  }

  private publish(file: OpenFile, found: readonly Diagnostic[]): void {
    const { document } = file;
    this.found.set(file, found);
    const diagnostics = found.map((item) => toLspDiagnostic(document, item, DOCS));
    void this.connection.sendDiagnostics({ uri: document.uri, version: document.version, diagnostics });
  }
}

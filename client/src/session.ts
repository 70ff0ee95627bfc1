import { randomUUID } from 'node:crypto';
import {
  CancellationTokenSource,
  Disposable,
  RelativePattern,
  Uri,
  workspace,
  type WebviewPanel,
} from 'vscode';
import type { Report } from '../../server/src/explain/report';
import type { Outcome, RunParams } from '../../server/src/lsp/protocol';
import type { PanelState, Request, Result, Update } from '../webview/messages';
import type { Marks } from './marks';
import { describeFailure, showFailure } from './navigate';
import { createPanel, loadPanel } from './panel';
import { withCancel } from './progress';
import type { Server } from './server';
import { documentOf, fileNameOf, takeSnapshot } from './source';

export interface Services {
  readonly extension: Uri;
  readonly server: Server;
  readonly marks: Marks;
  readonly onRequest: (session: Session, request: Request) => void;
  readonly onEnd: (session: Session) => void;
}

export interface RunChoices {
  readonly hold?: readonly string[];
  /** Not asked for in so many words, so it moves neither the cursor nor a hidden panel. */
  readonly quiet?: boolean;
}

/** Comparing a large file's digest is not for every keystroke. */
const RECHECK_MS = 300;

/** One file's result, its panel, and the run that will replace it. It ends when the panel is closed. */
export class Session {
  state: PanelState;
  /** The text behind the result. Unknown for a file read from disk, and for one changed before a reload. */
  solved: string | undefined;
  panel: WebviewPanel | undefined;
  private run: CancellationTokenSource | undefined;
  private recheck: NodeJS.Timeout | undefined;
  private readonly subscriptions: Disposable[] = [];

  constructor(
    readonly uri: Uri,
    readonly services: Services,
    result: Result | null = null,
  ) {
    const fileName = fileNameOf(uri);
    this.state = { uri: uri.toString(), fileName, result, stale: false, running: null, notice: null };
  }

  /** Solves or diagnoses the file as it stands, in place of any run under way. */
  async start(
    command: Report['command'],
    { hold = [], quiet = false }: RunChoices = {},
  ): Promise<Report | undefined> {
    this.cancel();
    const run = (this.run = new CancellationTokenSource());
    const { text, digest } = await takeSnapshot(this.uri);
    const id = randomUUID();
    const outcome = await this.request({ id, uri: this.state.uri, text, command, hold }, run, quiet);
    if (this.run !== run) return undefined;
    this.run = undefined;

    if (outcome.kind !== 'done') {
      if (this.panel) this.update({ running: null, notice: describeFailure(this.uri, outcome) });
      else this.dispose();
      if (!quiet || outcome.kind === 'failed') await showFailure(this.uri, outcome);
      return undefined;
    }
    this.solved = text;
    const result = { id, digest, hold, report: outcome.value };
    this.update({ result, stale: false, running: null, notice: null });
    this.show(quiet);
    await this.refresh();
    return outcome.value;
  }

  cancel(): void {
    this.run?.cancel();
  }

  /** An edit makes the result stale at once; an undo makes it good again a moment later. */
  edited(): void {
    if (!this.state.result) return;
    this.setStale(true);
    clearTimeout(this.recheck);
    this.recheck = setTimeout(() => void this.refresh(), RECHECK_MS);
  }

  /** Compares the file with what was solved, and marks its conflicts if they still hold. */
  async refresh(): Promise<void> {
    const [{ text, digest }, document] = await Promise.all([takeSnapshot(this.uri), documentOf(this.uri)]);
    const { result } = this.state;
    if (!result || !this.panel) return;
    this.setStale(digest !== result.digest);
    if (this.state.stale) return;
    this.solved = text;
    if (document) this.services.marks.show(document, result.report.conflicts);
  }

  attach(panel: WebviewPanel): void {
    this.panel = panel;
    this.subscriptions.push(
      panel.onDidDispose(() => this.dispose()),
      panel.webview.onDidReceiveMessage((request: Request) => {
        // A hidden page is destroyed and misses updates, so each new one is told everything.
        if (request.type === 'ready') this.update(this.state);
        else this.services.onRequest(this, request);
      }),
    );
    loadPanel(panel, this.services.extension);
    if (this.uri.scheme !== 'file') return;
    const name = this.state.fileName.replace(/[[\]{}*?]/g, '?');
    const watcher = workspace.createFileSystemWatcher(
      new RelativePattern(Uri.joinPath(this.uri, '..'), name),
    );
    const events = [watcher.onDidChange, watcher.onDidCreate, watcher.onDidDelete];
    this.subscriptions.push(watcher, ...events.map((event) => event(() => this.refresh())));
  }

  dispose(): void {
    this.cancel();
    this.run = this.panel = undefined;
    clearTimeout(this.recheck);
    Disposable.from(...this.subscriptions).dispose();
    this.services.marks.clear(this.uri);
    this.services.onEnd(this);
  }

  private request(params: RunParams, run: CancellationTokenSource, quiet: boolean): Promise<Outcome<Report>> {
    const { server } = this.services;
    return withCancel(
      this.state.fileName,
      (token, say) => {
        say('Reading');
        let shown = false;
        const listener = server.onProgress(({ id, stage, points }) => {
          if (id !== params.id || token.isCancellationRequested) return;
          say(points.length > 0 ? `${stage}, iteration ${points.at(-1)?.iteration}` : stage);
          this.update({ running: { stage, points }, notice: null });
          if (!shown) this.show(quiet);
          shown = true;
        });
        return server.request('farkas/run', params, token).finally(() => listener.dispose());
      },
      run,
    );
  }

  private show(quiet: boolean): void {
    if (!this.panel) this.attach(createPanel(this.uri));
    else if (!this.panel.visible && !quiet) this.panel.reveal(undefined, true);
  }

  private setStale(stale: boolean): void {
    if (stale === this.state.stale) return;
    this.update({ stale });
    if (stale) this.services.marks.clear(this.uri);
  }

  private update(change: Update): void {
    this.state = { ...this.state, ...change };
    void this.panel?.webview.postMessage(change);
  }
}

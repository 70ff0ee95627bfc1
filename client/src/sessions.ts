import { Disposable, Uri, window, workspace, type TextDocument, type WebviewPanel } from 'vscode';
import type { Request, Stored } from '../webview/messages';
import { isProblem } from './languages';
import { Marks } from './marks';
import { inert, reveal } from './navigate';
import { PANEL_TYPE } from './panel';
import { Repairs } from './repair';
import { download, saveReport } from './saving';
import type { Server } from './server';
import { Session, type Services } from './session';
import { activeFile } from './source';

/** Every file that has a result or a run, and the editor's events that concern them. */
export class Sessions {
  private readonly open = new Map<string, Session>();
  private readonly repairs = new Repairs();
  private readonly services: Services;
  private readonly subscriptions: Disposable;

  constructor(extension: Uri, server: Server) {
    const marks = new Marks();
    this.services = {
      extension,
      server,
      marks,
      onRequest: (session, request) =>
        void this.answer(session, request).catch((error: Error) =>
          window.showErrorMessage(inert(error.message)),
        ),
      onEnd: (session) => this.open.delete(session.state.uri),
    };
    this.subscriptions = Disposable.from(
      marks,
      this.repairs,
      window.registerWebviewPanelSerializer(PANEL_TYPE, {
        deserializeWebviewPanel: (panel, stored: Stored | undefined) => this.restore(panel, stored),
      }),
      workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (contentChanges.length > 0) this.find(document.uri)?.edited();
      }),
      workspace.onDidOpenTextDocument(({ uri }) => this.find(uri)?.refresh()),
      workspace.onDidCloseTextDocument(({ uri }) => uri.scheme === 'untitled' && this.find(uri)?.edited()),
      workspace.onDidSaveTextDocument((document) => this.saved(document)),
    );
  }

  /** The file that a command without an argument means: that of the active panel, or the active one. */
  activeFile(): Uri | undefined {
    return [...this.open.values()].find(({ panel }) => panel?.active)?.uri ?? activeFile();
  }

  find(uri: Uri): Session | undefined {
    return this.open.get(uri.toString());
  }

  of(uri: Uri): Session {
    return this.find(uri) ?? this.add(new Session(uri, this.services));
  }

  cancelAll(): void {
    this.open.forEach((session) => session.cancel());
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  private add(session: Session): Session {
    this.open.set(session.state.uri, session);
    return session;
  }

  private saved(document: TextDocument): void {
    if (!isProblem(document) || !workspace.getConfiguration('farkas', document).get('solve.onSave')) return;
    void this.of(document.uri).start('solve', { quiet: true });
  }

  private async restore(panel: WebviewPanel, stored: Stored | undefined): Promise<void> {
    // A hidden panel is restored only once it is shown, and the file may have a newer one by then.
    if (stored?.version !== 1 || !stored.state.result || this.open.has(stored.state.uri)) {
      panel.dispose();
      return;
    }
    const session = this.add(new Session(Uri.parse(stored.state.uri), this.services, stored.state.result));
    session.attach(panel);
    await session.refresh();
  }

  private async answer(session: Session, request: Request): Promise<unknown> {
    switch (request.type) {
      case 'run':
        return session.start(request.command, { hold: request.hold });
      case 'cancel':
        return session.cancel();
      case 'reveal':
        return reveal(session.uri, request.reference, session.solved);
      case 'preview-repair':
        return this.repairs.preview(session);
      case 'apply-repair':
        return this.repairs.apply(session);
      case 'download':
        return download(session, request.item, request.to);
      case 'save-report':
        return saveReport(session);
      default:
        return undefined;
    }
  }
}

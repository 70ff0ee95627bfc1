import {
  commands,
  languages,
  TabInputTextDiff,
  Uri,
  window,
  workspace,
  WorkspaceEdit,
  type TextDocument,
} from 'vscode';
import type { RepairView } from '../../server/src/explain/report';
import { applyEdits } from '../../server/src/problem/text';
import type { Session } from './session';
import { columnOf, documentOf, rangeOf, snapshotOf } from './source';

const SCHEME = 'farkas-repair';

interface Applicable {
  readonly document: TextDocument;
  readonly repair: RepairView;
  /** Names the preview. It differs from run to run, since VS Code keeps a document's first content. */
  readonly preview: Uri;
}

/** A repair is offsets into the text that was diagnosed, and fits no other. */
async function applicable({ uri, state: { result } }: Session): Promise<Applicable> {
  const document = await documentOf(uri);
  if (!document) throw new Error('The editor cannot change this file. Use `farkas diagnose --repair`.');
  if (!result?.report.repair || snapshotOf(document).digest !== result.digest) {
    throw new Error('The file has changed since the repair was found. Diagnose it again.');
  }
  const preview = Uri.from({ scheme: SCHEME, path: uri.path, query: result.id });
  return { document, repair: result.report.repair, preview };
}

export class Repairs {
  private readonly previews = new Map<string, string>();
  private readonly provider = workspace.registerTextDocumentContentProvider(SCHEME, {
    provideTextDocumentContent: ({ query }) => this.previews.get(query),
  });

  async preview(session: Session): Promise<void> {
    const { document, repair, preview } = await applicable(session);
    this.previews.clear();
    this.previews.set(preview.query, applyEdits(document.getText(), repair.edits));
    await languages.setTextDocumentLanguage(await workspace.openTextDocument(preview), document.languageId);
    const title = `${session.state.fileName} ↔ repaired`;
    await commands.executeCommand('vscode.diff', document.uri, preview, title, {
      viewColumn: columnOf(document.uri),
    });
  }

  /** One edit that a single undo takes back, then a solve to show what it achieved. */
  async apply(session: Session): Promise<void> {
    const { document, repair, preview } = await applicable(session);
    const edit = new WorkspaceEdit();
    for (const { span, text } of repair.edits) edit.replace(document.uri, rangeOf(document, span), text);
    if (!(await workspace.applyEdit(edit))) throw new Error('The repair could not be applied to the file.');

    await window.showTextDocument(document, { viewColumn: columnOf(document.uri), preview: false });
    const previews = window.tabGroups.all
      .flatMap(({ tabs }) => tabs)
      .filter(({ input }) => input instanceof TabInputTextDiff && input.modified.query === preview.query);
    await window.tabGroups.close(previews);
    await session.start('solve');
  }

  dispose(): void {
    this.provider.dispose();
  }
}

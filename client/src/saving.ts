import { env, Uri, window, workspace } from 'vscode';
import { writeFileAtomically } from '../../server/src/cli/files';
import { MATRIX_FORMATS } from '../../server/src/explain/export';
import type { DownloadKind } from '../../server/src/explain/report';
import type { Item } from '../../server/src/lsp/protocol';
import type { Destination, Result } from '../webview/messages';
import { inert, showFailure } from './navigate';
import { withCancel } from './progress';
import type { Session } from './session';
import { fileNameOf } from './source';

const NOTE_MS = 5000;

/** Asks where to put a file made from `source`, and suggests its stem with `suffix`. */
export function chooseTarget(source: Uri, suffix: string): Thenable<Uri | undefined> {
  const stem = fileNameOf(source).replace(/(\.sdp|\.mof)?\.[^.]*$/, '');
  const folder =
    source.scheme === 'untitled' ? workspace.workspaceFolders?.[0]?.uri : Uri.joinPath(source, '..');
  return window.showSaveDialog({ defaultUri: folder && Uri.joinPath(folder, stem + suffix) });
}

export async function write(target: Uri, text: string): Promise<void> {
  if (target.scheme === 'file') writeFileAtomically(target.fsPath, text);
  else await workspace.fs.writeFile(target, Buffer.from(text));
  window.setStatusBarMessage(inert(`Saved ${fileNameOf(target)}`), NOTE_MS);
}

function resultOf(session: Session | undefined): Result {
  if (!session?.state.result)
    throw new Error('There is no result to save. Solve or diagnose the file first.');
  return session.state.result;
}

function suffixOf({ report }: Result, item: Item): string {
  if ('file' in item) return report.downloads.find(({ kind }) => kind === item.file)?.suffix ?? '';
  const extension = MATRIX_FORMATS.find(({ format }) => format === item.format)?.extension;
  return `_${item.matrix.replace(/\W+/g, '_')}${extension}`;
}

/** Copies or saves a part of the result that only the server holds in full. */
export async function download(session: Session, item: Item, to: Destination | Uri): Promise<void> {
  const result = resultOf(session);
  const { uri, solved, state } = session;
  if (state.stale && solved === undefined) throw new Error('The file has changed. Solve it again first.');
  const target = to === 'file' ? await chooseTarget(uri, suffixOf(result, item)) : to;
  if (!target) return;

  const { id, hold, report } = result;
  const params = {
    id,
    hold,
    item,
    uri: state.uri,
    text: solved,
    command: report.command,
    status: report.status,
  };
  const outcome = await withCancel('Writing the result', (token) =>
    session.services.server.request('farkas/download', params, token),
  );
  if (outcome.kind !== 'done') return showFailure(uri, outcome);
  if (target !== 'clipboard') return write(target, outcome.value);
  await env.clipboard.writeText(outcome.value);
  window.setStatusBarMessage('Copied to the clipboard', NOTE_MS);
}

export async function saveResult(
  session: Session | undefined,
  kind?: DownloadKind,
  target?: Uri,
): Promise<void> {
  const choices = resultOf(session).report.downloads.map(({ kind, label }) => ({ label, file: kind }));
  const file = kind ?? (await window.showQuickPick(choices, { title: 'Save' }))?.file;
  if (session && file) await download(session, { file }, target ?? 'file');
}

export async function saveReport(session: Session | undefined, target?: Uri): Promise<void> {
  const { report } = resultOf(session);
  const chosen = target ?? (session && (await chooseTarget(session.uri, '.report.html')));
  if (!session || !chosen) return;
  const { reportHtml } = await import('../webview/document');
  await write(chosen, reportHtml(report, session.state.fileName));
}

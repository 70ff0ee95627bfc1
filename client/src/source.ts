import { createHash } from 'node:crypto';
import { posix } from 'node:path';
import { Range, TabInputText, window, workspace, type TextDocument, type Uri, type ViewColumn } from 'vscode';
import type { Span } from '../../server/src/problem/text';

/** A file at one moment. Without `text`, VS Code does not pass it on, and the server reads it from disk. */
export interface Snapshot {
  readonly text?: string;
  readonly digest: string;
}

const LARGEST_DOCUMENT = 50 * 2 ** 20;

export function fileNameOf(uri: Uri): string {
  return posix.basename(uri.path);
}

/** The document behind `uri`, unless it is too large or too binary for VS Code, or is gone. */
export async function documentOf(uri: Uri): Promise<TextDocument | undefined> {
  const open = workspace.textDocuments.find((document) => document.uri.toString() === uri.toString());
  if (open) return open;
  try {
    const { size } = await workspace.fs.stat(uri);
    return size < LARGEST_DOCUMENT ? await workspace.openTextDocument(uri) : undefined;
  } catch {
    return undefined;
  }
}

export function snapshotOf(document: TextDocument): Snapshot {
  const text = document.getText();
  return { text, digest: createHash('sha256').update(text).digest('base64') };
}

export async function takeSnapshot(uri: Uri): Promise<Snapshot> {
  const document = await documentOf(uri);
  if (document) return snapshotOf(document);
  try {
    const { size, mtime } = await workspace.fs.stat(uri);
    return { digest: `${size} bytes at ${mtime}` };
  } catch {
    return { digest: 'missing' };
  }
}

export function rangeOf(document: TextDocument, { start, end }: Span): Range {
  return new Range(document.positionAt(start), document.positionAt(end));
}

/** The file in the active tab, which need not have a document. */
export function activeFile(): Uri | undefined {
  const input = window.tabGroups.activeTabGroup.activeTab?.input;
  return input instanceof TabInputText ? input.uri : window.activeTextEditor?.document.uri;
}

/** The column that already shows the file, so that going to it neither opens it twice nor covers a panel. */
export function columnOf(uri: Uri): ViewColumn | undefined {
  const groups = window.tabGroups.all;
  const holding = groups.filter(({ tabs }) =>
    tabs.some(({ input }) => input instanceof TabInputText && input.uri.toString() === uri.toString()),
  );
  return (holding.find((group) => group.isActive) ?? holding[0] ?? groups[0])?.viewColumn;
}

import { commands, Range, window, type Uri } from 'vscode';
import type { Reference } from '../../server/src/explain/report';
import type { Failure } from '../../server/src/lsp/protocol';
import { printable } from '../../server/src/problem/text';
import { followSpan } from './follow';
import { columnOf, documentOf, fileNameOf, rangeOf } from './source';

/** `vscode.open` also shows files that are too large to have a document. */
async function select(uri: Uri, selection: Range): Promise<void> {
  await commands.executeCommand('vscode.open', uri, { selection, viewColumn: columnOf(uri) });
}

/** Selects a name's source. `solved` is the text that the reference was made from, where that is still known. */
export async function reveal(uri: Uri, { span, line }: Reference, solved: string | undefined): Promise<void> {
  const document = await documentOf(uri);
  const moved = document && solved !== undefined && followSpan(span, solved, document.getText());
  await select(uri, moved ? rangeOf(document, moved) : new Range(line - 1, 0, line - 1, 0));
}

/** Notifications turn `[text](address)` into a link, which text from a file must not become. */
export function inert(text: string): string {
  return printable(text).replaceAll('](', ']\u200b(');
}

export function describeFailure(uri: Uri, failure: Failure): string {
  if (failure.kind === 'cancelled') return 'Cancelled.';
  if (failure.kind === 'failed') return failure.message;
  const count = failure.errors === 1 ? 'an error' : 'errors. The first is';
  return `${fileNameOf(uri)} has ${count} on line ${failure.range.start.line + 1}: ${failure.message}`;
}

/** Says what went wrong, and goes to the file's first error if that is the cause. */
export async function showFailure(uri: Uri, failure: Failure): Promise<void> {
  if (failure.kind === 'cancelled') return;
  void window.showErrorMessage(inert(describeFailure(uri, failure)));
  if (failure.kind !== 'invalid') return;
  const { start, end } = failure.range;
  await select(uri, new Range(start.line, start.character, end.line, end.character));
}

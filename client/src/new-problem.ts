import { commands, Position, Uri, ViewColumn, window, workspace, WorkspaceEdit } from 'vscode';
import { TEMPLATES } from '../../server/src/service/model/templates';

/** VS Code finds the JSON schema by the file's ending, so even an unsaved problem needs one. */
async function openUntitled(ending: string, text: string): Promise<void> {
  // Under any other name than Untitled-N, Save would not ask where the file belongs.
  const nameOf = (count: number): string => `Untitled-${count}${ending}`;
  const taken = workspace.textDocuments.filter(({ isUntitled }) => isUntitled).map(({ uri }) => uri.path);
  let count = 1;
  while (taken.includes(nameOf(count))) count++;
  const uri = Uri.from({ scheme: 'untitled', path: nameOf(count) });
  await commands.executeCommand('vscode.open', uri, ViewColumn.One);
  const edit = new WorkspaceEdit();
  edit.insert(uri, new Position(0, 0), text);
  await workspace.applyEdit(edit);
  await commands.executeCommand('cursorTop');
}

export async function newProblem(label?: unknown): Promise<void> {
  const template =
    TEMPLATES.find((known) => known.label === label) ??
    (await window.showQuickPick(TEMPLATES, { title: 'New problem', matchOnDescription: true }));
  if (template) await openUntitled('.sdp.json', template.text);
}

/** Opens a copy, since the examples themselves belong to the installed extension. */
export async function openExample(extension: Uri, name?: unknown): Promise<void> {
  const folder = Uri.joinPath(extension, 'examples');
  const names = (await workspace.fs.readDirectory(folder))
    .map(([entry]) => entry)
    .filter((entry) => /\.(dat-s|sdp\.json)$/.test(entry));
  const chosen =
    names.find((known) => known === name) ?? (await window.showQuickPick(names, { title: 'Open example' }));
  if (!chosen) return;
  const text = new TextDecoder().decode(await workspace.fs.readFile(Uri.joinPath(folder, chosen)));
  await openUntitled(chosen.slice(chosen.indexOf('.')), text);
}

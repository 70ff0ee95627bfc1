import { Uri, ViewColumn, window, workspace } from 'vscode';
import { TEMPLATES } from '../../server/src/service/model/templates';

async function openUntitled(language: string, content: string): Promise<void> {
  await window.showTextDocument(await workspace.openTextDocument({ language, content }), ViewColumn.One);
}

export async function newProblem(label?: unknown): Promise<void> {
  const template =
    TEMPLATES.find((known) => known.label === label) ??
    (await window.showQuickPick(TEMPLATES, { title: 'New problem', matchOnDescription: true }));
  if (template) await openUntitled('sdp-json', template.text);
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
  await openUntitled(chosen.endsWith('.json') ? 'sdp-json' : 'sdpa', text);
}

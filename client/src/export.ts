import { commands, window, type Uri } from 'vscode';
import type { Format } from '../../server/src/problem/model';
import { inert, showFailure } from './navigate';
import { withCancel } from './progress';
import { chooseTarget, write } from './saving';
import type { Server } from './server';
import { columnOf, fileNameOf, takeSnapshot } from './source';

/** Each `description` is the format's file ending. */
const FORMATS: readonly { format: Format; label: string; description: string; detail: string }[] = [
  { format: 'sdpa-sparse', label: 'Sparse SDPA', description: '.dat-s', detail: 'For CSDP, SDPA and DSDP' },
  { format: 'sdpa-dense', label: 'Dense SDPA', description: '.dat', detail: 'Every matrix in full' },
  {
    format: 'json-model',
    label: 'Farkas model',
    description: '.sdp.json',
    detail: 'Named variables and constraints',
  },
  {
    format: 'mof',
    label: 'MathOptFormat',
    description: '.mof.json',
    detail: 'For JuMP and MathOptInterface',
  },
];

export async function exportProblem(server: Server, uri: Uri, format?: Format, target?: Uri): Promise<void> {
  const choice =
    FORMATS.find((known) => known.format === format) ??
    (await window.showQuickPick(FORMATS, { title: `Export ${fileNameOf(uri)} as` }));
  if (!choice) return;
  const { text } = await takeSnapshot(uri);
  const outcome = await withCancel(`Exporting ${fileNameOf(uri)}`, (token) =>
    server.request('farkas/convert', { uri: uri.toString(), text, format: choice.format }, token),
  );
  if (outcome.kind !== 'done') return showFailure(uri, outcome);

  // The suggestion must never be the file itself.
  const suffix = (uri.path.endsWith(choice.description) ? '.exported' : '') + choice.description;
  const chosen = target ?? (await chooseTarget(uri, suffix));
  if (!chosen) return;
  await write(chosen, outcome.value.text);
  const message = inert([`Exported ${fileNameOf(chosen)}.`, ...outcome.value.rewrites].join(' '));
  void window.showInformationMessage(message, 'Open').then((answer) => {
    if (answer) void commands.executeCommand('vscode.open', chosen, columnOf(uri));
  });
}

import { commands, Uri, window, type Disposable, type ExtensionContext } from 'vscode';
import type { DownloadKind } from '../../server/src/explain/report';
import type { Format } from '../../server/src/problem/model';
import { exportProblem } from './export';
import { registerCodeLenses, watchDocuments } from './languages';
import { newProblem, openExample } from './new-problem';
import { saveReport, saveResult } from './saving';
import { Server } from './server';
import { Sessions } from './sessions';

/** A command's second argument. What a key binding or a script gives here is not asked for. */
interface Choices {
  readonly format?: Format;
  readonly kind?: DownloadKind;
  readonly target?: Uri;
}

let running: Server | undefined;

export function activate(context: ExtensionContext): void {
  const server = (running = new Server(context));
  const sessions = new Sessions(context.extensionUri, server);

  const onFile = (name: string, act: (uri: Uri, choices: Choices) => unknown): Disposable =>
    commands.registerCommand(name, (given?: unknown, choices?: Choices) => {
      const uri = given instanceof Uri && given.scheme !== 'webview-panel' ? given : sessions.activeFile();
      if (uri) return act(uri, choices ?? {});
      return void window.showInformationMessage(
        'Open a problem first, or start one with “Farkas: New Problem”.',
      );
    });

  context.subscriptions.push(
    sessions,
    onFile('farkas.solve', (uri) => sessions.of(uri).start('solve')),
    onFile('farkas.diagnose', (uri) => sessions.of(uri).start('diagnose')),
    onFile('farkas.export', (uri, { format, target }) => exportProblem(server, uri, format, target)),
    onFile('farkas.saveResult', (uri, { kind, target }) => saveResult(sessions.find(uri), kind, target)),
    onFile('farkas.saveReport', (uri, { target }) => saveReport(sessions.find(uri), target)),
    commands.registerCommand('farkas.cancel', () => sessions.cancelAll()),
    commands.registerCommand('farkas.newProblem', newProblem),
    commands.registerCommand('farkas.openExample', (name) => openExample(context.extensionUri, name)),
    registerCodeLenses(),
    // The language client reports a failed start itself.
    ...watchDocuments(() => void server.start().catch(() => undefined)),
  );
}

export function deactivate(): Promise<void> | undefined {
  return running?.stop();
}

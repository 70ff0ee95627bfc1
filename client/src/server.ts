import type { CancellationToken, Disposable, ExtensionContext } from 'vscode';
import { ErrorCodes, LanguageClient, ResponseError, State, TransportKind } from 'vscode-languageclient/node';
import { PROGRESS, type Outcome, type Requests, type RunProgress } from '../../server/src/lsp/protocol';
import { PROBLEMS } from './languages';

type Answer<M extends keyof Requests> = Outcome<Requests[M]['value']>;

/** The language server, started when the first problem is opened or solved. */
export class Server {
  private readonly client: LanguageClient;
  private readonly listeners = new Set<(progress: RunProgress) => void>();

  constructor(context: ExtensionContext) {
    const module = context.asAbsolutePath('dist/server.js');
    const run = { module, transport: TransportKind.stdio };
    const debug = { ...run, options: { execArgv: ['--inspect=127.0.0.1:6009'] } };
    this.client = new LanguageClient(
      'farkas',
      'Farkas',
      { run, debug },
      { documentSelector: PROBLEMS, initializationOptions: { solves: true } },
    );
    // Handlers do not outlive a restart of the server.
    this.client.onDidChangeState(({ newState }) => {
      if (newState !== State.Running) return;
      this.client.onNotification(PROGRESS, (progress: RunProgress) =>
        this.listeners.forEach((listener) => listener(progress)),
      );
    });
  }

  start(): Promise<void> {
    return this.client.start();
  }

  async stop(): Promise<void> {
    if (this.client.isRunning()) await this.client.stop();
  }

  onProgress(listener: (progress: RunProgress) => void): Disposable {
    this.listeners.add(listener);
    return { dispose: () => this.listeners.delete(listener) };
  }

  /** Never rejects, and answers a cancellation at once, even while the server is busy reading a large file. */
  request<M extends keyof Requests>(
    method: M,
    params: Requests[M]['params'],
    token: CancellationToken,
  ): Promise<Answer<M>> {
    return new Promise((resolve) => {
      const listener = token.onCancellationRequested(() => resolve({ kind: 'cancelled' }));
      void this.send(method, params, token)
        .then(resolve)
        .finally(() => listener.dispose());
    });
  }

  private async send<M extends keyof Requests>(
    method: M,
    params: Requests[M]['params'],
    token: CancellationToken,
  ): Promise<Answer<M>> {
    try {
      await this.start();
      return await this.client.sendRequest<Answer<M>>(method, params, token);
    } catch (error) {
      const stopped = error instanceof ResponseError && error.code === ErrorCodes.PendingResponseRejected;
      const cause = stopped ? 'it stopped, and is being started again.' : (error as Error).message;
      return { kind: 'failed', message: `The language server did not answer: ${cause}` };
    }
  }
}

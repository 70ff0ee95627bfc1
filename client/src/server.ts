import {
  CancellationTokenSource,
  type CancellationToken,
  type Disposable,
  type ExtensionContext,
} from 'vscode';
import { LanguageClient, State, TransportKind } from 'vscode-languageclient/node';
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

  /** Never rejects: a server that is gone is one more way to fail. */
  async request<M extends keyof Requests>(
    method: M,
    params: Requests[M]['params'],
    token: CancellationToken = new CancellationTokenSource().token,
  ): Promise<Answer<M>> {
    try {
      await this.start();
      return await this.client.sendRequest<Answer<M>>(method, params, token);
    } catch (error) {
      if (token.isCancellationRequested) return { kind: 'cancelled' };
      return { kind: 'failed', message: `The language server did not answer: ${(error as Error).message}` };
    }
  }
}

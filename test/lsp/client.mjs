import { spawn } from 'node:child_process';
import { EventEmitter, on } from 'node:events';
import { fileURLToPath } from 'node:url';
import { createProtocolConnection } from 'vscode-languageserver/node';

const CLI = fileURLToPath(new URL('../../dist/cli.js', import.meta.url));

/** Starts `farkas lsp --stdio` and talks to it as an editor would. */
export async function connect({ capabilities = {}, initializationOptions, env, settings } = {}) {
  const server = spawn(process.execPath, [CLI, 'lsp', '--stdio'], {
    env: { ...process.env, ...env },
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  const connection = createProtocolConnection(server.stdout, server.stdin);
  const events = new EventEmitter();
  const notifications = [];
  connection.onNotification((method, params) => {
    notifications.push({ method, params });
    events.emit(method, params);
  });
  connection.onRequest('workspace/configuration', ({ items }) =>
    items.map(({ scopeUri }) => settings(scopeUri)),
  );
  connection.listen();
  await connection.sendRequest('initialize', {
    processId: null,
    rootUri: null,
    capabilities,
    initializationOptions,
  });
  await connection.sendNotification('initialized', {});

  const versions = new Map();
  let runs = 0;

  /** The next notification that passes `test`. */
  async function next(method, test) {
    for await (const [params] of on(events, method)) if (test(params)) return params;
  }
  const published = async (uri, test = () => true) =>
    (
      await next(
        'textDocument/publishDiagnostics',
        (params) => params.uri === uri && params.version === versions.get(uri) && test(params.diagnostics),
      )
    ).diagnostics;

  return {
    server,
    notifications,
    next,
    published,
    notify: (method, params) => connection.sendNotification(method, params),
    request: (...args) => connection.sendRequest(...args),

    /** These two resolve to the first diagnostics of the new version. */
    open(uri, text, languageId = 'sdpa') {
      versions.set(uri, 1);
      connection.sendNotification('textDocument/didOpen', {
        textDocument: { uri, text, languageId, version: 1 },
      });
      return published(uri);
    },
    edit(uri, text, range) {
      const version = versions.get(uri) + 1;
      versions.set(uri, version);
      connection.sendNotification('textDocument/didChange', {
        textDocument: { uri, version },
        contentChanges: [{ text, range }],
      });
      return published(uri);
    },

    run: (params, ...token) =>
      connection.sendRequest('farkas/run', { id: `run ${++runs}`, command: 'solve', ...params }, ...token),

    async close() {
      const ended = new Promise((resolve) => server.once('exit', resolve));
      await connection.sendRequest('shutdown');
      await connection.sendNotification('exit');
      connection.dispose();
      return ended;
    },
  };
}

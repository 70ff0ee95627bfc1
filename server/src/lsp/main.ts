// Loading this module starts the language server on standard input and output.
import { join } from 'node:path';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { createConnection, TextDocuments, TextDocumentSyncKind } from 'vscode-languageserver/node';
import { version } from '../../../package.json';
import { ACTION_CAPABILITIES, serveActions } from './actions';
import { featureCapabilities, registerFormatter, serveFeatures } from './features';
import { Linter } from './linter';
import { OpenFiles } from './open-files';
import { serveRuns } from './runs';
import { Configuration } from './settings';
import { Pool } from './worker/pool';

const worker = join(__dirname, 'worker.js');
const connection = createConnection(process.stdin, process.stdout);
const documents = new TextDocuments(TextDocument);

connection.onInitialize(({ capabilities, initializationOptions }) => {
  const configuration = new Configuration(connection, capabilities);
  const files = new OpenFiles(documents);
  // Pools of their own, so that an edit never costs a solve its warm worker.
  const [solvers, linters] = [new Pool(worker), new Pool(worker)];
  const linter = new Linter(connection, files, configuration, linters);

  serveRuns(connection, documents, configuration, solvers);
  serveFeatures(connection, files);
  serveActions(connection, capabilities, { files, configuration, linter });
  documents.onDidChangeContent(({ document }) => linter.changed(document.uri));
  documents.onDidSave(({ document }) => linter.changed(document.uri));
  documents.onDidClose(({ document }) => linter.closed(document.uri));
  connection.onDidChangeConfiguration(({ settings }) => {
    configuration.changed(settings);
    documents.keys().forEach((uri) => linter.changed(uri));
  });
  connection.onInitialized(() => {
    configuration.watch();
    registerFormatter(connection, capabilities);
    if (initializationOptions?.solves) solvers.keepWarm();
  });

  return {
    serverInfo: { name: 'farkas', version },
    capabilities: {
      textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
      ...featureCapabilities(capabilities),
      ...ACTION_CAPABILITIES,
    },
  };
});

documents.listen(connection);
connection.listen();

import {
  DocumentFormattingRequest,
  LSPErrorCodes,
  ResponseError,
  type ClientCapabilities,
  type Connection,
  type ServerCapabilities,
} from 'vscode-languageserver';
import type { Format } from '../problem/model';
import type { LanguageFeatures, OpenFile } from '../service/features';
import { modelFeatures } from '../service/model';
import { sdpaFeatures } from '../service/sdpa';
import type { OpenFiles } from './open-files';

const FEATURES: Record<Format, LanguageFeatures> = {
  'sdpa-sparse': sdpaFeatures,
  'sdpa-dense': sdpaFeatures,
  'json-model': modelFeatures,
  'json-standard': modelFeatures,
  mof: {},
};

const choosesFormatter = (client: ClientCapabilities): boolean =>
  client.textDocument?.formatting?.dynamicRegistration ?? false;

export const featureCapabilities = (client: ClientCapabilities): ServerCapabilities => ({
  hoverProvider: true,
  completionProvider: {},
  definitionProvider: true,
  renameProvider: { prepareProvider: true },
  documentSymbolProvider: { label: 'Farkas' },
  foldingRangeProvider: true,
  inlayHintProvider: true,
  documentFormattingProvider: !choosesFormatter(client),
});

/** Only SDPA has a formatter. Claiming JSON too would make the editor ask which of two to use. */
export function registerFormatter(connection: Connection, client: ClientCapabilities): void {
  if (!choosesFormatter(client)) return;
  const documentSelector = [{ language: 'sdpa' }, { pattern: '**/*.{dat-s,sdpa}' }];
  void connection.client.register(DocumentFormattingRequest.type, { documentSelector });
}

export function serveFeatures(connection: Connection, files: OpenFiles): void {
  const handler =
    <P extends { textDocument: { uri: string } }, R>(
      answer: (features: LanguageFeatures, file: OpenFile, params: P) => R | undefined,
    ) =>
    (params: P): R | null => {
      const file = files.get(params.textDocument.uri);
      return (file && answer(FEATURES[file.reading.format], file, params)) ?? null;
    };

  connection.onHover(handler((features, file, { position }) => features.hover?.(file, position)));
  connection.onCompletion(handler((features, file, { position }) => features.completion?.(file, position)));
  connection.onDefinition(
    handler((features, file, { position }) => {
      const range = features.definition?.(file, position);
      return range && { uri: file.document.uri, range };
    }),
  );
  connection.onPrepareRename(
    handler((features, file, { position }) => features.prepareRename?.(file, position)),
  );
  connection.onRenameRequest(
    handler((features, file, { position, newName }) => {
      const edits = features.rename?.(file, position, newName);
      if (edits && 'refusal' in edits) throw new ResponseError(LSPErrorCodes.RequestFailed, edits.refusal);
      return edits && { changes: { [file.document.uri]: edits } };
    }),
  );
  connection.onDocumentSymbol(handler((features, file) => features.symbols?.(file)));
  connection.onFoldingRanges(handler((features, file) => features.folding?.(file)));
  connection.languages.inlayHint.on(
    handler((features, file, { range }) => features.inlayHints?.(file, range)),
  );
  connection.onDocumentFormatting(handler((features, file) => features.format?.(file)));
}

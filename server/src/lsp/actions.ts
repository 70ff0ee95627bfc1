import {
  CodeActionKind,
  LSPErrorCodes,
  ResponseError,
  type ClientCapabilities,
  type CodeAction,
  type Connection,
  type Range,
  type ServerCapabilities,
} from 'vscode-languageserver';
import { codeActions, FIX_ALL_KIND, type LazyAction } from '../service/actions';
import type { Linter } from './linter';
import type { OpenFiles } from './open-files';
import type { Configuration } from './settings';

export const ACTION_CAPABILITIES: ServerCapabilities = {
  codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix, FIX_ALL_KIND], resolveProvider: true },
};

/** What it takes to offer the same actions again, once one of them is chosen. */
interface Offer {
  readonly uri: string;
  readonly version: number;
  readonly range: Range;
  readonly only?: string[];
}

export function serveActions(
  connection: Connection,
  capabilities: ClientCapabilities,
  { files, configuration, linter }: { files: OpenFiles; configuration: Configuration; linter: Linter },
): void {
  const resolves = capabilities.textDocument?.codeAction?.resolveSupport?.properties.includes('edit');

  const offered = async ({ uri, version, range, only }: Offer): Promise<LazyAction[]> => {
    const { severities } = await configuration.of(uri);
    const file = files.get(uri);
    if (file?.document.version !== version) return [];
    return codeActions(file, linter.diagnostics(file, severities), { range, only, severities });
  };
  const withEdit = (uri: string, { action, edits }: LazyAction): CodeAction => ({
    ...action,
    edit: { changes: { [uri]: edits() } },
  });
  const identity = ({ title, kind, diagnostics }: CodeAction): string => {
    const { start, end } = diagnostics?.[0].range ?? {};
    return JSON.stringify([title, kind, start, end]);
  };

  connection.onCodeAction(async ({ textDocument: { uri }, range, context: { only } }) => {
    const version = files.get(uri)?.document.version;
    if (version === undefined) return [];
    const offer = { uri, version, range, only };
    return (await offered(offer)).map((lazy) =>
      resolves
        ? { ...lazy.action, data: { ...offer, identity: identity(lazy.action) } }
        : withEdit(uri, lazy),
    );
  });

  connection.onCodeActionResolve(async (action) => {
    const data = action.data as (Offer & { identity: string }) | undefined;
    if (!data) return action;
    const chosen = (await offered(data)).find((lazy) => identity(lazy.action) === data.identity);
    if (!chosen)
      throw new ResponseError(
        LSPErrorCodes.ContentModified,
        'The file has changed since the fix was offered.',
      );
    return withEdit(data.uri, chosen);
  });
}

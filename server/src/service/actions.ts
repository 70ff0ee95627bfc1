import { CodeActionKind, type CodeAction, type Range, type TextEdit } from 'vscode-languageserver-types';
import { fixAll } from '../lint/fix';
import type { LintOptions } from '../lint/lint';
import type { Diagnostic } from '../problem/diagnostic';
import { toLspDiagnostic } from './diagnostics';
import { replacement, toTextEdits } from './edits';
import type { OpenFile } from './features';

export const FIX_ALL_KIND = `${CodeActionKind.SourceFixAll}.farkas`;

/** Editors ask for actions at every move of the cursor, so the edits wait until one is chosen. */
export interface LazyAction {
  readonly action: CodeAction;
  readonly edits: () => TextEdit[];
}

interface ActionRequest extends LintOptions {
  readonly range: Range;
  /** The kinds that the editor asks for. */
  readonly only?: readonly string[];
}

/** Quick fixes for the diagnostics that touch the range, and fix-all where any safe fix exists. */
export function codeActions(
  { document, reading }: OpenFile,
  diagnostics: readonly Diagnostic[],
  request: ActionRequest,
): LazyAction[] {
  const [start, end] = [document.offsetAt(request.range.start), document.offsetAt(request.range.end)];
  const touched = diagnostics.filter(({ span }) => span.start <= end && start <= span.end);
  const actions = touched.flatMap((item) =>
    (item.fixes ?? []).map(({ title, safe, edits }): LazyAction => ({
      action: {
        title: safe ? title : `${title} (unsafe)`,
        kind: CodeActionKind.QuickFix,
        isPreferred: safe,
        diagnostics: [toLspDiagnostic(document, item)],
      },
      edits: () => toTextEdits(document, edits()),
    })),
  );
  const hasSafeFix = ({ fixes }: Diagnostic): boolean => fixes?.some(({ safe }) => safe) ?? false;
  const everything = (kind: string): LazyAction => ({
    action: { title: 'Apply all safe fixes', kind },
    edits: () => replacement(document, fixAll(reading, request, document.uri).reading.text),
  });
  if (touched.some(hasSafeFix)) actions.push(everything(CodeActionKind.QuickFix));
  if (diagnostics.some(hasSafeFix)) actions.push(everything(FIX_ALL_KIND));
  const { only } = request;
  return actions.filter(
    ({ action }) => !only || only.some((kind) => `${action.kind}.`.startsWith(`${kind}.`)),
  );
}

import type { TextDocument } from 'vscode-languageserver-textdocument';
import {
  DiagnosticSeverity,
  type Diagnostic as LspDiagnostic,
  type Range,
} from 'vscode-languageserver-types';
import type { Diagnostic } from '../problem/diagnostic';
import type { Span } from '../problem/text';

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Information,
};

export function rangeOf(document: TextDocument, { start, end }: Span): Range {
  return { start: document.positionAt(start), end: document.positionAt(end) };
}

/** `docsUri` is the docs/ folder of the installed package, whose rules/CODE.md each code links to. */
export function toLspDiagnostic(document: TextDocument, item: Diagnostic, docsUri?: string): LspDiagnostic {
  const { code, message, related } = item;
  return {
    range: rangeOf(document, item.span),
    severity: SEVERITIES[item.severity],
    source: 'farkas',
    code,
    message,
    ...(docsUri && { codeDescription: { href: `${docsUri.replace(/\/$/, '')}/rules/${code}.md` } }),
    ...(related && {
      relatedInformation: related.map(({ span, message }) => ({
        location: { uri: document.uri, range: rangeOf(document, span) },
        message,
      })),
    }),
  };
}

import {
  Diagnostic,
  DiagnosticRelatedInformation,
  DiagnosticSeverity,
  Disposable,
  languages,
  Location,
  OverviewRulerLane,
  ThemeColor,
  window,
  type TextDocument,
  type Uri,
} from 'vscode';
import type { ConflictView } from '../../server/src/explain/report';
import { printable } from '../../server/src/problem/text';
import { rangeOf } from './source';

/** How many of a conflict's other members each entry in Problems lists. */
const RELATED = 10;
/** VS Code passes on no more diagnostics for a file. */
const MOST_MARKS = 1000;

function diagnostics(document: TextDocument, { members, message }: ConflictView): Diagnostic[] {
  return members.slice(0, MOST_MARKS).map((member) => {
    const diagnostic = new Diagnostic(
      rangeOf(document, member.span),
      printable(message),
      DiagnosticSeverity.Warning,
    );
    diagnostic.source = 'farkas';
    diagnostic.code = 'conflict';
    diagnostic.relatedInformation = members
      .slice(0, RELATED)
      .filter((other) => other !== member)
      .map(
        ({ name, span }) =>
          new DiagnosticRelatedInformation(
            new Location(document.uri, rangeOf(document, span)),
            `${printable(name)} is in the same conflict`,
          ),
      );
    return diagnostic;
  });
}

/** Conflicting constraints, in Problems and highlighted in every editor that shows them. */
export class Marks {
  private readonly problems = languages.createDiagnosticCollection('Farkas conflicts');
  private readonly highlight = window.createTextEditorDecorationType({
    backgroundColor: new ThemeColor('farkas.conflictBackground'),
    overviewRulerColor: new ThemeColor('editorWarning.foreground'),
    overviewRulerLane: OverviewRulerLane.Center,
  });
  private readonly watcher = window.onDidChangeVisibleTextEditors(() => this.paint());

  show(document: TextDocument, conflicts: readonly ConflictView[]): void {
    this.problems.set(
      document.uri,
      conflicts.flatMap((conflict) => diagnostics(document, conflict)),
    );
    this.paint();
  }

  clear(uri: Uri): void {
    this.problems.delete(uri);
    this.paint();
  }

  dispose(): void {
    Disposable.from(this.problems, this.highlight, this.watcher).dispose();
  }

  private paint(): void {
    for (const editor of window.visibleTextEditors) {
      const ranges = this.problems.get(editor.document.uri)?.map(({ range }) => range);
      editor.setDecorations(this.highlight, ranges ?? []);
    }
  }
}

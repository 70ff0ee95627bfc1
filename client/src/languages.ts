import {
  CodeLens,
  extensions,
  languages,
  Position,
  Range,
  workspace,
  type Disposable,
  type TextDocument,
} from 'vscode';
import { looksLikeSdpa } from '../../server/src/formats/read';

/** The documents that are ours. Other schemes hold copies, such as a diff's, which would repeat every diagnostic. */
export const PROBLEMS = ['file', 'untitled'].flatMap((scheme) => [
  { scheme, language: 'sdpa' },
  { scheme, language: 'sdp-json' },
  { scheme, pattern: '**/*.mof.json' },
]);

export function isProblem(document: TextDocument): boolean {
  return languages.match(PROBLEMS, document) > 0;
}

/** Enough of a file to tell what it is, and little enough not to hold up other extensions. */
const SNIFFED_CHARACTERS = 1 << 23;

/** Other tools own `.dat` and `.txt` too, so such a file is claimed only if no one has, and it reads as SDPA. */
function readsAsSdpa(document: TextDocument): boolean {
  if (document.languageId !== 'plaintext' || !/\.(dat|txt)$/i.test(document.uri.path)) return false;
  return looksLikeSdpa(
    document.getText(new Range(new Position(0, 0), document.positionAt(SNIFFED_CHARACTERS))),
  );
}

/** Claims documents as they are opened or saved, and calls `onProblem` for each one that is ours. */
export function watchDocuments(onProblem: () => void): Disposable[] {
  // A user who switches a claimed file back to plain text is not overruled.
  const claimed = new WeakSet<TextDocument>();
  const consider = (document: TextDocument): void => {
    if (!claimed.has(document) && readsAsSdpa(document)) {
      claimed.add(document);
      void languages.setTextDocumentLanguage(document, 'sdpa');
    }
    if (isProblem(document)) onProblem();
    // VS Code's JSON service supplies the schema's completions, but wakes only for its own languages.
    if (document.languageId === 'sdp-json')
      void extensions.getExtension('vscode.json-language-features')?.activate();
  };
  workspace.textDocuments.forEach(consider);
  return [workspace.onDidOpenTextDocument(consider), workspace.onDidSaveTextDocument(consider)];
}

export function registerCodeLenses(): Disposable {
  const lenses = [
    {
      title: '$(play) Solve',
      command: 'farkas.solve',
      tooltip: 'Solve the problem as it stands in the editor',
    },
    {
      title: 'Diagnose',
      command: 'farkas.diagnose',
      tooltip: 'Settle each side, prove the verdict and explain it',
    },
  ];
  return languages.registerCodeLensProvider(PROBLEMS, {
    provideCodeLenses: ({ uri }) =>
      workspace.getConfiguration('farkas', uri).get('codeLens')
        ? lenses.map((lens) => new CodeLens(new Range(0, 0, 0, 0), { ...lens, arguments: [uri] }))
        : [],
  });
}

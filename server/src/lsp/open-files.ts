import type { TextDocuments } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { looksLikeJsonProblem } from '../formats/json/read';
import { looksLikeSdpa, readProblem } from '../formats/read';
import type { OpenFile } from '../service/features';
import { nameOf } from './names';

const LANGUAGES = ['sdpa', 'sdp-json'];
const ENDINGS = /\.(dat-s|sdpa|sdp\.json|mof\.json)$/i;

/** An editor may send any `.dat`, `.txt` or `.json` file. Those that are not problems are left alone. */
function isProblem(document: TextDocument): boolean {
  if (LANGUAGES.includes(document.languageId) || ENDINGS.test(nameOf(document.uri))) return true;
  return looksLikeJsonProblem(document.getText()) || looksLikeSdpa(document.getText());
}

/** Reads each version of a document once, when it is first needed. */
export class OpenFiles {
  private readonly read = new WeakMap<TextDocument, OpenFile>();

  constructor(private readonly documents: TextDocuments<TextDocument>) {}

  get(uri: string): OpenFile | undefined {
    const document = this.documents.get(uri);
    if (!document) return undefined;
    const known = this.read.get(document);
    if (known?.reading.text === document.getText()) return known;
    // A problem stays one while it is edited, however broken it becomes.
    if (!known && !isProblem(document)) return undefined;
    const file = { document, reading: readProblem(document.getText(), nameOf(uri)) };
    this.read.set(document, file);
    return file;
  }
}

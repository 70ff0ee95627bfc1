import type { TextDocument } from 'vscode-languageserver-textdocument';
import type {
  CompletionItem,
  DocumentSymbol,
  FoldingRange,
  Hover,
  InlayHint,
  Position,
  Range,
  TextEdit,
} from 'vscode-languageserver-types';
import type { Reading } from '../problem/model';

/** One version of a document, read once for all its features. */
export interface OpenFile {
  readonly document: TextDocument;
  readonly reading: Reading;
}

/** What a format offers in the editor, as pure functions. */
export interface LanguageFeatures {
  hover?(file: OpenFile, position: Position): Hover | null;
  completion?(file: OpenFile, position: Position): CompletionItem[];
  definition?(file: OpenFile, position: Position): Range | null;
  prepareRename?(file: OpenFile, position: Position): Range | null;
  rename?(file: OpenFile, position: Position, newName: string): TextEdit[] | { refusal: string };
  symbols?(file: OpenFile): DocumentSymbol[];
  folding?(file: OpenFile): FoldingRange[];
  inlayHints?(file: OpenFile, range: Range): InlayHint[];
  format?(file: OpenFile): TextEdit[];
}

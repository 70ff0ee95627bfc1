import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { TextEdit } from 'vscode-languageserver-types';
import { applyEdits, type Edit } from '../problem/text';
import { rangeOf } from './diagnostics';

/** Editors take one large edit far faster than very many small ones. */
const MOST_EDITS = 2000;

/** An LSP position cannot lie inside a CRLF or a surrogate pair. */
function splitsPair(text: string, offset: number): boolean {
  return offset > 0 && /\r\n|[\ud800-\udbff][\udc00-\udfff]/.test(text.slice(offset - 1, offset + 1));
}

/** One edit that turns the document into `changed`, or none if they are equal. */
export function replacement(document: TextDocument, changed: string): TextEdit[] {
  const text = document.getText();
  if (changed === text) return [];
  const shorter = Math.min(text.length, changed.length);
  let start = 0;
  while (start < shorter && text.charCodeAt(start) === changed.charCodeAt(start)) start++;
  if (splitsPair(text, start)) start--;
  let kept = 0;
  while (kept < shorter - start && text[text.length - 1 - kept] === changed[changed.length - 1 - kept])
    kept++;
  if (splitsPair(text, text.length - kept)) kept--;
  const range = rangeOf(document, { start, end: text.length - kept });
  return [{ range, newText: changed.slice(start, changed.length - kept) }];
}

export function toTextEdits(document: TextDocument, edits: readonly Edit[]): TextEdit[] {
  if (edits.length > MOST_EDITS) return replacement(document, applyEdits(document.getText(), edits));
  return edits.map(({ span, text }) => ({ range: rangeOf(document, span), newText: text }));
}

import type { Position, Range } from 'vscode-languageserver-types';
import type { Declaration, JsonDocument, JsonReading, Statement } from '../../formats/json/document';
import { fileSpans } from '../../formats/json/strings';
import type { JsonString } from '../../formats/json/syntax';
import { namesIn } from '../../modeling/tokens';
import type { Span } from '../../problem/text';
import type { OpenFile } from '../features';

export function documentOf({ reading }: OpenFile): JsonDocument | undefined {
  return (reading as JsonReading).document;
}

export function rangeOf({ document }: OpenFile, { start, end }: Span): Range {
  return { start: document.positionAt(start), end: document.positionAt(end) };
}

export function touches({ start, end }: Span, offset: number): boolean {
  return start <= offset && offset <= end;
}

/** What stands between the quotes. A string that is being typed may lack the second. */
export function contents(text: string, string: JsonString): Span {
  return fileSpans(text, string)({ start: 0, end: string.value.length });
}

interface Mention {
  readonly name: string;
  /** In the file, without quotes. */
  readonly span: Span;
}

/** Found by scanning, so that an expression with a syntax error is not left out. */
export function mentionsIn(text: string, { node }: Statement): Mention[] {
  const inFile = fileSpans(text, node);
  return Array.from(namesIn(node.value), (token) => ({ name: token.text, span: inFile(token) }));
}

export function statementAt(file: OpenFile, offset: number): Statement | undefined {
  return documentOf(file)?.statements.find(
    ({ node }) => touches(node, offset) && touches(contents(file.reading.text, node), offset),
  );
}

/** The declared name at a position, in an expression or at its own key. */
export function declaredAt(
  file: OpenFile,
  position: Position,
): (Mention & { declaration: Declaration }) | undefined {
  const { text } = file.reading;
  const offset = file.document.offsetAt(position);
  const declarations = documentOf(file)?.declarations ?? [];
  const own = declarations.find(({ key }) => touches(key, offset));
  if (own) return { name: own.key.value, span: contents(text, own.key), declaration: own };
  const statement = statementAt(file, offset);
  const mention = statement && mentionsIn(text, statement).find(({ span }) => touches(span, offset));
  const declaration = declarations.find(({ key }) => key.value === mention?.name);
  return mention && declaration && { ...mention, declaration };
}

import type { Position, Range, TextEdit } from 'vscode-languageserver-types';
import type { Statement } from '../../formats/json/document';
import { quoted } from '../../modeling/fault';
import { FUNCTIONS } from '../../modeling/functions';
import { isName } from '../../modeling/tokens';
import type { OpenFile } from '../features';
import { contents, declaredAt, documentOf, mentionsIn, rangeOf, touches } from './locate';

type Renaming = TextEdit[] | { refusal: string };

function constraintAt(file: OpenFile, position: Position): Statement | undefined {
  const offset = file.document.offsetAt(position);
  return documentOf(file)?.statements.find(({ role, key }) => role === 'constraint' && touches(key, offset));
}

export function prepareRename(file: OpenFile, position: Position): Range | null {
  const key = constraintAt(file, position)?.key;
  const span = key ? contents(file.reading.text, key) : declaredAt(file, position)?.span;
  return span ? rangeOf(file, span) : null;
}

export function rename(file: OpenFile, position: Position, newName: string): Renaming {
  const { text, diagnostics } = file.reading;
  const constraint = constraintAt(file, position);
  if (constraint) return renameConstraint(file, constraint, newName);
  const [document, declared] = [documentOf(file), declaredAt(file, position)];
  if (!document || !declared) return { refusal: 'Only variables, data and constraints can be renamed.' };
  if (newName === declared.name) return [];
  if (!isName(newName)) return { refusal: 'A name is letters, digits and _, and starts with no digit.' };
  if (document.scope.names.has(newName)) return { refusal: `${quoted(newName)} is already declared.` };
  if (FUNCTIONS.has(newName) || newName === 'end')
    return { refusal: `${quoted(newName)} already has a meaning in expressions.` };
  const unread = diagnostics.find(
    ({ code, span }) =>
      (code === 'duplicate-entry' &&
        text[span.start] === '"' &&
        !document.declarations.some(({ key }) => key.start === span.start)) ||
      (code === 'syntax-error' &&
        !document.statements.some(({ node }) => node.start < span.start && span.end <= node.end)),
  );
  if (unread) {
    const { line } = file.document.positionAt(unread.span.start);
    return { refusal: `Mend the error on line ${line + 1} first: it may hide a use of this name.` };
  }
  const uses = document.statements
    .flatMap((statement) => mentionsIn(text, statement))
    .filter(({ name }) => name === declared.name);
  const spans = [contents(text, declared.declaration.key), ...uses.map(({ span }) => span)];
  return spans.map((span) => ({ range: rangeOf(file, span), newText: newName }));
}

/** The editor offers the name as the file writes it, so an escape that is typed is kept as one. */
function renameConstraint(file: OpenFile, constraint: Statement, newName: string): Renaming {
  const escaped = newName.replace(/\\(?:["\\/bfnrt]|u[\da-fA-F]{4})|[^]/gu, (piece) =>
    piece.length > 1 ? piece : JSON.stringify(piece).slice(1, -1),
  );
  const name = JSON.parse(`"${escaped}"`) as string;
  if (name.trim() === '') return { refusal: 'A constraint needs a name.' };
  const taken = documentOf(file)?.statements.some(
    (other) => other !== constraint && other.role === 'constraint' && other.name === name,
  );
  if (taken) return { refusal: `There is already a constraint named ${quoted(name)}.` };
  return [{ range: rangeOf(file, contents(file.reading.text, constraint.key)), newText: escaped }];
}

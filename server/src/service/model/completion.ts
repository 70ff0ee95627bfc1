import {
  CompletionItemKind,
  InsertTextFormat,
  type CompletionItem,
  type Position,
  type Range,
} from 'vscode-languageserver-types';
import { FUNCTIONS } from '../../modeling/functions';
import type { Scope } from '../../modeling/scope';
import type { OpenFile } from '../features';
import { describeBinding } from './describe';
import { contents, documentOf, mentionsIn, rangeOf, statementAt, touches } from './locate';

const VARIABLE_TYPES = [
  ['scalar', 'scalar', 'One number'],
  ['vector n', 'vector ${1:3}', 'A column of n numbers'],
  ['matrix rxc', 'matrix ${1:2}x${2:3}', 'A matrix with r rows and c columns'],
  ['symmetric n', 'symmetric ${1:3}', 'A symmetric n × n matrix'],
  ['psd n', 'psd ${1:3}', 'A symmetric positive semidefinite n × n matrix'],
];

/** Names and functions inside an expression, and the kinds of variable. Keys are the schema's to offer. */
export function completion(file: OpenFile, position: Position): CompletionItem[] {
  const { text } = file.reading;
  const offset = file.document.offsetAt(position);
  const document = documentOf(file);
  if (!document) return [];
  const statement = statementAt(file, offset);
  if (statement) {
    const word = mentionsIn(text, statement).find(({ span }) => touches(span, offset))?.span;
    // After a digit the user is typing a number, and Enter must not replace it.
    if (!word && /[\d.]/.test(text[offset - 1])) return [];
    const span = word ?? { start: offset, end: offset };
    return inExpression(document.scope, rangeOf(file, span), text[span.end] === '(');
  }
  const type = document.declarations.find(
    ({ section, value }) => section === 'variables' && touches(value, offset),
  )?.value;
  if (type?.kind !== 'string' || !touches(contents(text, type), offset)) return [];
  if (!/^\p{L}*$/u.test(text.slice(type.start + 1, offset))) return [];
  return VARIABLE_TYPES.map(([label, newText, detail]) => ({
    label,
    kind: CompletionItemKind.TypeParameter,
    detail,
    insertTextFormat: InsertTextFormat.Snippet,
    textEdit: { range: rangeOf(file, contents(text, type)), newText },
  }));
}

function inExpression(scope: Scope, range: Range, hasArguments: boolean): CompletionItem[] {
  const names = [...scope.names].map(([label, binding]): CompletionItem => ({
    label,
    kind: binding?.kind === 'data' ? CompletionItemKind.Constant : CompletionItemKind.Variable,
    ...(binding && { detail: describeBinding(binding) }),
    sortText: `0${label}`,
    textEdit: { range, newText: label },
  }));
  const functions = [...FUNCTIONS]
    .filter(([label]) => !scope.names.has(label))
    .map(([label, { signature, curvature, summary }]): CompletionItem => ({
      label,
      kind: CompletionItemKind.Function,
      detail: `${signature}: ${curvature}`,
      documentation: { kind: 'markdown', value: summary },
      sortText: `1${label}`,
      insertTextFormat: InsertTextFormat.Snippet,
      textEdit: { range, newText: hasArguments ? label : `${label}($1)` },
    }));
  return [...names, ...functions];
}

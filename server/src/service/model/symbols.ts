import { SymbolKind, type DocumentSymbol } from 'vscode-languageserver-types';
import type { JsonDocument } from '../../formats/json/document';
import { memberSpan, nodeOf, type Member } from '../../formats/json/syntax';
import { describeShape } from '../../modeling/affine';
import { printable } from '../../problem/text';
import type { OpenFile } from '../features';
import { documentOf, rangeOf } from './locate';

const LONGEST_DETAIL = 60;

const SECTIONS = new Map<string, SymbolKind>([
  ['data', SymbolKind.Constant],
  ['variables', SymbolKind.Variable],
  ['constraints', SymbolKind.Operator],
]);

const SINGLES = new Map<string, SymbolKind>([
  ['minimize', SymbolKind.Function],
  ['maximize', SymbolKind.Function],
  ['C', SymbolKind.Constant],
  ['A', SymbolKind.Array],
  ['b', SymbolKind.Constant],
  ['relation', SymbolKind.Operator],
]);

export function symbols(file: OpenFile): DocumentSymbol[] {
  const document = documentOf(file);
  if (!document) return [];
  return [...document.root.members].flatMap(([key, member]) => {
    const { value } = member;
    const [each, single] = [SECTIONS.get(key), SINGLES.get(key)];
    if (each && value.kind === 'object') {
      const children = [...value.members.values()].map((child) =>
        symbol(file, child, each, key === 'data' ? document : undefined),
      );
      return [{ ...symbol(file, member, SymbolKind.Namespace), children }];
    }
    if (!single) return [];
    if (key !== 'A' || value.kind !== 'array') return [symbol(file, member, single)];
    const children = value.items.map((item, i) => {
      const range = rangeOf(file, nodeOf(file.reading.text, item));
      return { name: `constraint ${i + 1}`, kind: SymbolKind.Operator, range, selectionRange: range };
    });
    return [{ ...symbol(file, member, single), children }];
  });
}

/** A string is its own detail; given the document, a datum's is its shape. */
function symbol(file: OpenFile, member: Member, kind: SymbolKind, document?: JsonDocument): DocumentSymbol {
  const { key, value } = member;
  const binding = document?.scope.names.get(key.value);
  const written = value.kind === 'string' ? value.value : '';
  const detail = written.length > LONGEST_DETAIL ? `${written.slice(0, LONGEST_DETAIL)}…` : written;
  return {
    // Editors reject a symbol without a name.
    name: key.value.trim() === '' ? '""' : printable(key.value),
    detail: binding ? describeShape(binding) : printable(detail),
    kind,
    range: rangeOf(file, memberSpan(member)),
    selectionRange: rangeOf(file, key),
  };
}

import type { Hover, Position } from 'vscode-languageserver-types';
import type { JsonDocument, Statement } from '../../formats/json/document';
import { fileSpans } from '../../formats/json/strings';
import { nodeOf, type Json } from '../../formats/json/syntax';
import { walk, type Comparison, type Node } from '../../modeling/ast';
import { Evaluator } from '../../modeling/evaluate';
import { Fault, quoted } from '../../modeling/fault';
import { FUNCTIONS } from '../../modeling/functions';
import { Budget } from '../../modeling/limits';
import { parseConstraint, parseExpression } from '../../modeling/parser';
import { lastAtMost, type Scope } from '../../modeling/scope';
import { LimitError } from '../../problem/diagnostic';
import type { Span } from '../../problem/text';
import type { OpenFile } from '../features';
import { describeBinding, describeValue, table } from './describe';
import { declaredAt, documentOf, mentionsIn, rangeOf, statementAt } from './locate';

interface Account {
  readonly span: Span;
  readonly paragraphs: readonly string[];
}

/** A hover that would take longer is left out. */
const HOVER_STEPS = 5_000_000;

const RELATIONS: Partial<Record<Comparison['relation'], string>> = {
  '==': 'Equal, entry by entry. A scalar stands for every entry.',
  '<=': 'At most, entry by entry. A scalar stands for every entry. The semidefinite order is `<<`.',
  '>=': 'At least, entry by entry. A scalar stands for every entry. The semidefinite order is `>>`.',
  '<<': 'The semidefinite order: right side minus left side is positive semidefinite.',
  '>>': 'The semidefinite order: left side minus right side is positive semidefinite.',
};

const under = ({ start, end }: Span, offset: number): boolean => start <= offset && offset < end;

export function hover(file: OpenFile, position: Position): Hover | null {
  const document = documentOf(file);
  if (!document) return null;
  const offset = file.document.offsetAt(position);
  const statement = statementAt(file, offset);
  const declared = declaredAt(file, position);
  const binding = declared && under(declared.span, offset) && document.scope.names.get(declared.name);
  const account = binding
    ? {
        span: declared.span,
        paragraphs: [
          `\`${declared.name}\`: ${describeBinding(binding)}`,
          ...(binding.kind === 'data' ? table(binding.value()) : []),
        ],
      }
    : statement
      ? inExpression(file.reading.text, document.scope, statement, offset)
      : inData(file, document, offset);
  if (!account || account.paragraphs.length === 0) return null;
  return {
    range: rangeOf(file, account.span),
    contents: { kind: 'markdown', value: account.paragraphs.join('\n\n') },
  };
}

/** Undefined where the text has an error, which its diagnostic explains. */
function unlessFaulty<T>(compute: () => T): T | undefined {
  try {
    return compute();
  } catch (error) {
    if (error instanceof Fault || error instanceof LimitError) return undefined;
    throw error;
  }
}

function inExpression(text: string, scope: Scope, statement: Statement, offset: number): Account | undefined {
  const source = statement.node.value;
  const inFile = fileSpans(text, statement.node);
  const describe = (node: Node): string[] =>
    unlessFaulty(() => {
      const evaluator = new Evaluator(source, scope, new Budget(HOVER_STEPS));
      const value = evaluator.value(node);
      return [
        `${quoted(source.replace(/\s/g, ' '), node)}: ${describeValue(evaluator, value)}`,
        ...table(value),
      ];
    }) ?? [];
  const parsed = unlessFaulty(() =>
    statement.role === 'objective' ? parseExpression(source) : parseConstraint(source),
  );
  const roots = !parsed ? [] : 'relation' in parsed ? [parsed.left, parsed.right] : [parsed];
  if (parsed && 'relation' in parsed && under(inFile(parsed.relationSpan), offset)) {
    const meaning = RELATIONS[parsed.relation];
    const sides = roots.flatMap((side) => describe(side).slice(0, 1));
    return meaning ? { span: inFile(parsed.relationSpan), paragraphs: [meaning, ...sides] } : undefined;
  }
  let innermost: Node | undefined;
  const descend = (node: Node): void => {
    if (!['name', 'number', 'range', 'all'].includes(node.kind) && under(inFile(node), offset))
      innermost = node;
  };
  for (const root of roots) walk(root, descend);
  const mention = mentionsIn(text, statement).find(({ span }) => under(span, offset));
  if (!mention) return innermost && { span: inFile(innermost), paragraphs: describe(innermost) };
  const builtIn = scope.names.has(mention.name) ? undefined : FUNCTIONS.get(mention.name);
  if (!builtIn) return undefined;
  const own = innermost && inFile(innermost).start === mention.span.start ? describe(innermost) : [];
  return {
    span: mention.span,
    paragraphs: [`\`${builtIn.signature}\`: ${builtIn.curvature}. ${builtIn.summary}`, ...own],
  };
}

/** The item of an array at an offset, and its index from 1. */
function itemAt(text: string, node: Json, offset: number): [item: Json, index: number] | undefined {
  if (node.kind !== 'array' || node.items.length === 0) return undefined;
  const index = lastAtMost(node.items.length, (k) => nodeOf(text, node.items[k]).start, offset);
  const item = nodeOf(text, node.items[index]);
  return under(item, offset) ? [item, index + 1] : undefined;
}

/** Says which entry a number in a long row is. */
function inData(
  { reading: { text, format } }: OpenFile,
  { root, declarations }: JsonDocument,
  offset: number,
): Account | undefined {
  const members = format === 'json-standard' ? [...root.members.values()] : declarations;
  const member = members.find(({ value }) => under(value, offset));
  if (!member) return undefined;
  let [matrix, name] = [member.value, quoted(member.key.value.replaceAll('`', "'"))];
  if (format === 'json-standard' && member.key.value === 'A') {
    const found = itemAt(text, matrix, offset);
    if (!found) return undefined;
    [matrix, name] = [found[0], `Matrix ${found[1]} of \`A\` (constraint ${found[1]})`];
  }
  const row = itemAt(text, matrix, offset);
  if (row?.[0].kind === 'number') return { span: row[0], paragraphs: [`${name}, entry ${row[1]}`] };
  const entry = row && itemAt(text, row[0], offset);
  if (entry) return { span: entry[0], paragraphs: [`${name}, entry (${row[1]},${entry[1]})`] };
  return matrix === member.value ? undefined : { span: matrix, paragraphs: [name] };
}

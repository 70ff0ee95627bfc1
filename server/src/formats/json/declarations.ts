import { diagnostic, fault, guess, quoted, replace } from '../../modeling/fault';
import { nearest } from '../../modeling/nearest';
import type { Scope, VariableKind } from '../../modeling/scope';
import { isName } from '../../modeling/tokens';
import type { Declaration } from './document';
import { describeJson, opening, type Findings } from './findings';
import { readMatrix } from './matrix';
import type { Json, JsonObject, Member } from './syntax';

/** Each kind of variable, with the way it is declared. */
const VARIABLE_FORMS: ReadonlyMap<VariableKind, string> = new Map([
  ['scalar', 'scalar'],
  ['vector', 'vector 3'],
  ['matrix', 'matrix 2x3'],
  ['symmetric', 'symmetric 3'],
  ['psd', 'psd 3'],
]);

/** The members of `data`, `variables` or `constraints`. */
export function section(findings: Findings, root: JsonObject, key: string, example: string): Member[] {
  const node = root.members.get(key)?.value;
  if (node?.kind === 'object') return [...node.members.values()];
  if (node) {
    const message = `\`${key}\` is an object that gives each one a name, such as {${example}}, not ${describeJson(findings.text, node)}`;
    findings.invalid(opening(node), message);
  }
  return [];
}

/** Fills the scope with a model's data and variables. */
export function declare(findings: Findings, root: JsonObject, scope: Scope): Declaration[] {
  const declarations: Declaration[] = [
    ...section(findings, root, 'data', '"A": [[0, 1], [-2, -3]]').map((member) => ({
      ...member,
      section: 'data' as const,
    })),
    ...section(findings, root, 'variables', '"X": "psd 2"').map((member) => ({
      ...member,
      section: 'variables' as const,
    })),
  ];
  for (const { key, value, section } of declarations) {
    const name = key.value;
    if (!isName(name)) {
      const message = `${quoted(name)} cannot be used in expressions: a name is letters, digits and _, and starts with no digit`;
      findings.invalid(key, message);
    } else if (scope.names.has(name)) {
      findings.add(
        diagnostic(
          'error',
          'duplicate-entry',
          key,
          `${quoted(name)} names both data and a variable: rename one`,
        ),
      );
      scope.names.set(name, null);
    } else if (section === 'data') {
      scope.names.set(name, readMatrix(findings, value));
    } else {
      scope.names.set(name, null);
      findings.attempt(value, () => scope.addVariable(name, ...variableType(findings.text, value)));
    }
  }
  return declarations;
}

const TYPE = /^([a-z]+)\s*(?:(\d+)\s*(?:[x×]\s*(\d+))?)?$/;

function variableType(text: string, node: Json): [kind: VariableKind, rows: number, columns: number] {
  const forms = 'scalar, vector n, matrix rxc, symmetric n or psd n';
  if (node.kind !== 'string')
    throw fault(
      'invalid-field',
      opening(node),
      `A variable is a string, not ${describeJson(text, node)}: ${forms}`,
    );
  const type = parseType(node.value);
  if (type) return type;
  const kind = nearest(/\p{L}+/u.exec(node.value)?.[0].toLowerCase() ?? '', VARIABLE_FORMS.keys()) as
    VariableKind | undefined;
  if (!kind)
    throw fault('invalid-field', node, `${quoted(node.value)} is not a kind of variable: write ${forms}`);
  const [rows, columns = rows] = node.value.match(/\d+/g) ?? [];
  const mended =
    kind === 'scalar' ? kind : kind === 'matrix' ? `matrix ${rows}x${columns}` : `${kind} ${rows}`;
  const fixes = parseType(mended) ? [guess(`Write "${mended}"`, replace(node, `"${mended}"`))] : [];
  if (parseType(node.value.toLowerCase()))
    throw fault('invalid-field', node, `A kind of variable is in lower case: write "${mended}"`, ...fixes);
  const sizes =
    kind === 'scalar' ? 'no size' : kind === 'matrix' ? 'two sizes of at least 1' : 'one size of at least 1';
  const message = `${quoted(node.value)} is not a kind of variable: ${kind} takes ${sizes}, as in "${VARIABLE_FORMS.get(kind)}"`;
  throw fault('invalid-field', node, message, ...fixes);
}

function parseType(type: string): ReturnType<typeof variableType> | null {
  const [, kind, first, second] = TYPE.exec(type.trim().replace(/\s+/g, ' ')) ?? [];
  const [rows, columns] = [Number(first), Number(second)];
  if (kind === 'scalar') return first === undefined ? [kind, 1, 1] : null;
  if (!(rows >= 1)) return null;
  if (kind === 'matrix') return columns >= 1 ? [kind, rows, columns] : null;
  if (kind === 'vector') return second === undefined ? [kind, rows, 1] : null;
  return (kind === 'symmetric' || kind === 'psd') && (second === undefined || columns === rows)
    ? [kind, rows, rows]
    : null;
}

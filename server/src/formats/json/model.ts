import { Assembly } from '../../modeling/assemble';
import { Compiler, type Compiled } from '../../modeling/compile';
import type { Evaluation } from '../../modeling/evaluation';
import { diagnostic, guess, quoted } from '../../modeling/fault';
import { Scope } from '../../modeling/scope';
import type { Edit, Span } from '../../problem/text';
import { declare, section } from './declarations';
import { COMMON_KEYS, MODEL_KEYS, type Declaration, type Form, type Statement } from './document';
import { describeJson, opening, type Findings } from './findings';
import type { Datum } from './matrix';
import { mirrorHelp } from './mirror';
import { inFile } from './strings';
import { memberSpan, type JsonObject, type Member } from './syntax';

/** Named data, variables and constraints, with an objective or without. */
export function readModel(findings: Findings, root: JsonObject): Form {
  findings.allowKeys(root, [...MODEL_KEYS, ...COMMON_KEYS], 'a model');
  const scope = new Scope();
  const declarations = declare(findings, root, scope);
  const constraints = section(findings, root, 'constraints', '"unit trace": "trace(X) == 1"');
  const objectives = ['minimize', 'maximize'].flatMap((key) => root.members.get(key) ?? []);
  if (objectives.length > 1)
    findings.invalid(objectives[1].key, 'A model has `minimize` or `maximize`, not both');
  const variables = root.members.get('variables');
  if (!variables || (variables.value.kind === 'object' && variables.value.members.size === 0)) {
    const brace = { start: root.start, end: root.start + 1 };
    findings.invalid(
      variables?.key ?? brace,
      'A model needs at least one variable, as in "variables": {"X": "psd 2"}',
    );
  }

  const taken = new Set(constraints.map(({ key }) => key.value));
  const unique = (name: string): string => (taken.has(name) ? unique(`${name}'`) : name);
  const statements = [
    ...objectives.flatMap((member) => statement(findings, member, 'objective', unique('objective'))),
    ...constraints.flatMap((member) => statement(findings, member, 'constraint', member.key.value)),
  ];
  const spans = new Map(declarations.map((declaration) => [declaration.key.value, memberSpan(declaration)]));
  const spanOf = (name: string): Span => spans.get(name) as Span;

  const assembly = new Assembly(scope);
  for (const [name, { kind, value }] of scope.variables) {
    const span = spanOf(name);
    if (kind === 'psd' && !findings.failed)
      findings.attempt(span, () => assembly.addDomain({ name: unique(`${name} >> 0`), span }, value()));
  }
  const compiler = new Compiler(scope);
  const notes = new Set(statements.flatMap((each) => lowerStatement(findings, compiler, assembly, each)));
  // An expression that was not read might use any name.
  if (
    !findings.refused &&
    statements.length === objectives.length + constraints.length &&
    !findings.diagnostics.some(({ code }) => code === 'invalid-field')
  ) {
    for (const declaration of declarations)
      if (!compiler.used.has(declaration.key.value)) warnOfUnused(findings, declaration);
  }
  const model = findings.failed
    ? null
    : {
        format: 'json-model' as const,
        problem: assembly.problem(notes.size === 0),
        source: assembly.sourceMap(spanOf),
        notes: [...notes],
      };
  return { model, scope, declarations, statements, rightHandSides: [] };
}

function statement(
  findings: Findings,
  { key, value }: Member,
  role: Statement['role'],
  name: string,
): Statement[] {
  if (value.kind === 'string') return [{ name, role, key, node: value }];
  const example =
    role === 'objective'
      ? 'An objective is a string such as "trace(X)"'
      : 'A constraint is one string such as "trace(X) == 1"';
  findings.invalid(opening(value), `${example}, not ${describeJson(findings.text, value)}`);
  return [];
}

/** Gives the notes on what had to be rounded. */
function lowerStatement(
  findings: Findings,
  compiler: Compiler,
  assembly: Assembly,
  { name, role, key, node }: Statement,
): string[] {
  const origin = { name, span: memberSpan({ key, value: node }) };
  const add = <T>(
    { result, diagnostics, asymmetric }: Compiled<T>,
    lower: (value: T, evaluation: Evaluation) => void,
  ): string[] => {
    for (const found of inFile(findings.text, node, diagnostics)) {
      const help =
        asymmetric && found.code === 'asymmetric-matrix' && mirrorHelp(findings.text, asymmetric as Datum);
      findings.add({ ...found, ...help });
    }
    if (result && !findings.failed) lower(result.value, result.evaluation);
    return result?.evaluation.rounded ?? [];
  };
  const sense = key.value === 'maximize' ? 'maximise' : 'minimise';
  const notes = findings.attempt(node, () =>
    role === 'objective'
      ? add(compiler.objective(node.value, sense), (value, { atoms }) =>
          assembly.setObjective(origin, sense, value, atoms),
        )
      : add(compiler.constraint(node.value), (value, { atoms }) =>
          assembly.addConstraint(origin, value, atoms),
        ),
  );
  return notes ?? [];
}

function warnOfUnused(findings: Findings, declaration: Declaration): void {
  const { key, section } = declaration;
  const message = `The ${section === 'data' ? 'data' : 'variable'} ${quoted(key.value)} is not used by the objective or any constraint`;
  const fix = guess(`Remove ${quoted(key.value)}`, removal(findings.text, memberSpan(declaration)));
  findings.add(diagnostic('warning', 'unused-name', key, message, [fix]));
}

const TO_COMMA = /(?:\s|\/\/.*|\/\*[^]*?\*\/)*,[ \t]*/y;

/** Takes the member with its comma, and its line if that is left blank. A comma before it may trail. */
function removal(text: string, { start, end }: Span): Edit {
  TO_COMMA.lastIndex = end;
  if (TO_COMMA.test(text)) end = TO_COMMA.lastIndex;
  let indent = start;
  while (text[indent - 1] === ' ' || text[indent - 1] === '\t') indent--;
  const lineEnd = /^\r?\n/.exec(text.slice(end, end + 2))?.[0];
  const ownLine = text[indent - 1] === '\n' && lineEnd;
  return { span: ownLine ? { start: indent, end: end + lineEnd.length } : { start, end }, text: '' };
}

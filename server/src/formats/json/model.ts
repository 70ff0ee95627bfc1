import { Assembly } from '../../modeling/assemble';
import { Compiler, type Compiled } from '../../modeling/compile';
import type { Evaluation } from '../../modeling/evaluation';
import { Scope } from '../../modeling/scope';
import type { Span } from '../../problem/text';
import { declare, section } from './declarations';
import { COMMON_KEYS, MODEL_KEYS, type Form, type Statement } from './document';
import { describeJson, opening, type Findings } from './findings';
import type { Datum } from './matrix';
import { mirrorHelp } from './mirror';
import { inFile } from './strings';
import { memberSpan, type JsonObject, type Member } from './syntax';
import { unusedName } from './unused';

/** Named data, variables and constraints, with an objective or without. */
export function readModel(findings: Findings, root: JsonObject): Form {
  findings.allowKeys(root, [...MODEL_KEYS, ...COMMON_KEYS], 'a model');
  const scope = new Scope();
  const declarations = declare(findings, root, scope);
  const constraints = section(findings, root, 'constraints', '"unit trace": "trace(X) == 1"');
  const objectives = ['minimize', 'maximize'].flatMap((key) => root.members.get(key) ?? []);
  checkSections(findings, root, objectives);

  const taken = new Set(constraints.map(({ key }) => key.value));
  const unique = (name: string): string => {
    while (taken.has(name)) name += "'";
    return name;
  };
  const statements = [
    ...objectives.flatMap((member) => statement(findings, member, 'objective', unique('objective'))),
    ...constraints.flatMap((member) => statement(findings, member, 'constraint', member.key.value)),
  ];
  const spans = new Map(declarations.map((declaration) => [declaration.key.value, memberSpan(declaration)]));
  const spanOf = (name: string): Span => spans.get(name) as Span;

  const assembly = new Assembly(scope);
  for (const [name, variable] of scope.variables) {
    const span = spanOf(name);
    if (variable.kind === 'psd' && !findings.failed)
      findings.attempt(span, () => assembly.addDomain({ name: unique(`${name} >> 0`), span }, variable));
  }
  const compiler = new Compiler(scope);
  const notes = new Set(statements.flatMap((each) => lowerStatement(findings, compiler, assembly, each)));
  // An expression that was not read might use any name.
  if (!findings.refused && !findings.diagnostics.some(({ code }) => code === 'invalid-field')) {
    const unused = declarations.filter(({ key }) => !compiler.used.has(key.value));
    for (const declaration of unused) findings.add(unusedName(findings.text, declaration));
  }
  const form = { model: null, scope, declarations, statements, rightHandSides: [] };
  if (findings.failed) return form;
  const problem = assembly.problem(notes.size === 0);
  return {
    ...form,
    model: { format: 'json-model', problem, source: assembly.sourceMap(spanOf), notes: [...notes] },
  };
}

function checkSections(findings: Findings, root: JsonObject, objectives: readonly Member[]): void {
  if (objectives.length > 1)
    findings.invalid(objectives[1].key, 'A model has `minimize` or `maximize`, not both');
  const variables = root.members.get('variables');
  if (variables && (variables.value.kind !== 'object' || variables.value.members.size > 0)) return;
  const brace = { start: root.start, end: root.start + 1 };
  findings.invalid(
    variables?.key ?? brace,
    'A model needs at least one variable, as in "variables": {"X": "psd 2"}',
  );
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

import { fault, quoted } from '../../modeling/fault';
import { requireWithin } from '../../modeling/limits';
import type { Model, Reading, Variable } from '../../problem/model';
import { Findings, opening } from '../json/findings';
import { parseJson, type Json, type JsonObject } from '../json/syntax';
import { ConstraintReader, type Adjustable } from './constraints';
import { Fields } from './fields';
import { FunctionReader } from './functions';
import { Lowering } from './lowering';

export interface MofReading extends Reading {
  /** By the constraint's name. */
  readonly adjustable: ReadonlyMap<string, Adjustable>;
}

function checkVersion(fields: Fields, root: JsonObject): void {
  const major = fields.number(fields.object(root, 'version'), 'major');
  if (major.value.equals(1)) return;
  throw fault(
    'unsupported-feature',
    major,
    `Farkas reads version 1 of MathOptFormat, not ${quoted(fields.text, major)}`,
  );
}

function readVariables(findings: Findings, fields: Fields, nodes: readonly Json[]): Map<string, Variable> {
  requireWithin('scalars', nodes.length, 'scalar variables');
  const variables = new Map<string, Variable>();
  for (const node of nodes) {
    findings.attempt(node, () => {
      const { value: name, start, end } = fields.string(fields.asObject(node), 'name');
      if (variables.has(name))
        throw fault('duplicate-entry', { start, end }, `There is already a variable ${quoted(name)}`);
      variables.set(name, { name, span: { start, end }, rows: 1, columns: 1, indices: [variables.size] });
    });
  }
  return variables;
}

function readObjective(
  fields: Fields,
  functions: FunctionReader,
  lowering: Lowering,
  node: JsonObject,
  name: string,
): void {
  const sense = fields.string(node, 'sense');
  if (sense.value === 'feasibility') return;
  if (sense.value !== 'min' && sense.value !== 'max') {
    throw fault(
      'invalid-field',
      sense,
      `The sense is "min", "max" or "feasibility", not ${quoted(sense.value)}`,
    );
  }
  const { outputs, node: place } = functions.read(fields.object(node, 'function'));
  if (outputs.length !== 1)
    throw fault('unsupported-feature', opening(place), `Farkas takes one objective, not ${outputs.length}`);
  const span = { start: sense.start, end: sense.end };
  lowering.setObjective(name, span, sense.value === 'min' ? 'minimise' : 'maximise', outputs[0]);
}

function readModel(findings: Findings, top: Json): Pick<MofReading, 'model' | 'adjustable'> {
  const fields = new Fields(findings.text);
  const root = fields.asObject(top);
  checkVersion(fields, root);
  const variables = [...readVariables(findings, fields, fields.list(root, 'variables')).values()];
  const functions = new FunctionReader(fields, new Map(variables.map(({ name }, index) => [name, index])));
  const lowering = new Lowering(variables.length);
  const constraints = new ConstraintReader(findings, fields, functions, lowering);
  findings.attempt(root, () => constraints.read(fields.list(root, 'constraints')));
  const objective = fields.object(root, 'objective');
  readObjective(fields, functions, lowering, objective, constraints.giveName('objective'));

  const model: Model = {
    format: 'mof',
    problem: lowering.problem(),
    source: {
      variables: () => variables,
      constraints: () => lowering.constraints,
      ...lowering.spansOf(opening(objective)),
    },
    notes: constraints.notes,
  };
  return { model: findings.failed ? null : model, adjustable: constraints.adjustable };
}

/** Reads MathOptFormat, as JuMP writes it. */
export function readMof(text: string): MofReading {
  const { root, diagnostics } = parseJson(text);
  const findings = new Findings(text, diagnostics);
  const read = root && !findings.failed ? findings.attempt(root, () => readModel(findings, root)) : null;
  const sorted = findings.diagnostics.sort((a, b) => a.span.start - b.span.start);
  return { format: 'mof', text, diagnostics: sorted, ...(read ?? { model: null, adjustable: new Map() }) };
}

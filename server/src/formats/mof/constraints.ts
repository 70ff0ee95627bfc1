import { diagnostic } from '../../modeling/fault';
import type { Span } from '../../problem/text';
import { opening, type Findings } from '../json/findings';
import type { Json, JsonObject, JsonString } from '../json/syntax';
import { listed, nameGiver } from '../write/names';
import type { Condition } from './conditions';
import type { Fields } from './fields';
import type { FunctionReader, MofFunction } from './functions';
import type { Lowering } from './lowering';
import { readCondition } from './sets';

/** What a repair needs to know of a constraint. */
export interface Adjustable {
  readonly function: MofFunction;
  readonly handles: Condition['handles'];
}

interface Statement {
  readonly node: JsonObject;
  readonly name: JsonString | undefined;
  readonly set: JsonObject;
  readonly type: JsonString;
}

export class ConstraintReader {
  readonly adjustable = new Map<string, Adjustable>();
  readonly notes: string[] = [];
  /** Makes up no name that the file uses. */
  giveName = nameGiver();
  private readonly remarks = new Map<string, string[]>();

  constructor(
    private readonly findings: Findings,
    private readonly fields: Fields,
    private readonly functions: FunctionReader,
    private readonly lowering: Lowering,
  ) {}

  read(nodes: readonly Json[]): void {
    const { findings } = this;
    const statements = nodes
      .map((node) => findings.attempt(node, () => this.statement(node)))
      .filter((item) => item !== null);
    const unclaimed = new Set(statements.flatMap(({ name }) => name?.value ?? []));
    this.giveName = nameGiver(unclaimed);
    // Parameters first: their values turn products anywhere in the file into affine terms.
    const isParameter = ({ type }: Statement): boolean => type.value === 'Parameter';
    for (const parameters of [true, false]) {
      statements.forEach((statement, index) => {
        if (isParameter(statement) === parameters)
          findings.attempt(statement.node, () => this.add(statement, index, unclaimed));
      });
    }
    for (const [remark, names] of this.remarks) this.notes.push(`${remark}: ${listed(names)}.`);
    this.relaxIntegrality(
      statements.map(({ type }) => type).filter(({ value }) => value === 'Integer' || value === 'ZeroOne'),
    );
  }

  private statement(item: Json): Statement {
    const { fields } = this;
    const node = fields.asObject(item);
    const name = node.members.has('name') ? fields.string(node, 'name') : undefined;
    const set = fields.object(node, 'set');
    return { node, name: name?.value ? name : undefined, set, type: fields.string(set, 'type') };
  }

  private add(statement: Statement, index: number, unclaimed: Set<string>): void {
    const { fields, lowering } = this;
    const { node, name: given, set, type } = statement;
    const fn = this.functions.read(fields.object(node, 'function'));
    const { relation, parts, handles, domain, irrational, remark } = readCondition(fields, fn, set);
    if (parts.length === 0) return;
    if (type.value === 'Parameter' && fn.variables) {
      for (const variable of fn.outputs[0].affine.keys())
        this.functions.parameters.set(variable, fields.number(set, 'value').value);
    }

    const wanted = given?.value ?? this.describe(statement, fn, relation) ?? `constraint ${index + 1}`;
    const name = given && unclaimed.delete(wanted) ? wanted : this.giveName(wanted);
    const { start, end } = given ?? type;
    const span = { start, end };
    const role = domain || (!given && fn.variables && parts[0].cone === 'psd') ? 'domain' : 'constraint';
    lowering.addConstraint({ name, span, role, relation }, parts);
    lowering.exact &&= !irrational;
    this.adjustable.set(name, { function: fn, handles });
    if (remark && !this.remarks.get(remark)?.push(name)) this.remarks.set(remark, [name]);
  }

  /** JuMP leaves bounds unnamed, and `x >= 0` says more than a number. */
  private describe(
    { set }: Statement,
    { vector, variables }: MofFunction,
    relation: string,
  ): string | undefined {
    if (vector || !variables) return undefined;
    const [lower, upper, value] = ['lower', 'upper', 'value'].map((key) => {
      const node = set.members.get(key)?.value;
      return node?.kind === 'number' ? this.fields.text.slice(node.start, node.end) : undefined;
    });
    if (relation === 'in') return `${lower ?? 0} <= ${variables[0]} <= ${upper ?? 1}`;
    return `${variables[0]} ${relation} ${relation === '<=' ? upper : (value ?? lower)}`;
  }

  private relaxIntegrality(types: readonly Span[]): void {
    if (types.length === 0) return;
    const count = `${types.length} ${types.length === 1 ? 'constraint' : 'constraints'}`;
    const note = `Integrality (${count}) is ignored: Farkas solves the continuous relaxation.`;
    this.notes.push(note);
    this.findings.add(diagnostic('warning', 'integrality-relaxed', opening(types[0]), note));
  }
}

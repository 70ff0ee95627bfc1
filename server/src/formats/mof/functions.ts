import { fault, guess, quoted, replace } from '../../modeling/fault';
import { nearest } from '../../modeling/nearest';
import { ONE, rational, type Rational } from '../../problem/rational';
import type { Span } from '../../problem/text';
import type { Json, JsonObject } from '../json/syntax';
import { addTerm, constant, CONSTANT, type Affine } from '../write/affine';
import type { Fields, Literal } from './fields';

/** One output of a function: its affine part plus xᵀQx, where an entry of Q off the diagonal stands for both. */
export interface Output {
  readonly affine: Affine;
  readonly quadratic: [i: number, j: number, value: Rational][];
  /** Where each variable's coefficient is written. */
  readonly spans: Map<number, Span>;
  readonly constant?: Literal;
}

export interface MofFunction {
  readonly node: JsonObject;
  readonly vector: boolean;
  readonly outputs: readonly Output[];
  /** For `Variable` and `VectorOfVariables`, the names. */
  readonly variables?: readonly string[];
}

const HALF = rational(1, 2);
/** Comparing names is costly, so a file with very many unknown ones gets suggestions for the first few. */
const SUGGESTION_STEPS = 200_000;

function outputWith(literal?: Literal): Output {
  return {
    affine: literal ? constant(literal.value) : new Map(),
    quadratic: [],
    spans: new Map(),
    constant: literal,
  };
}

export class FunctionReader {
  /** Variables that a `Parameter` set fixes. A product with one of them is affine. */
  readonly parameters = new Map<number, Rational>();
  private spare = SUGGESTION_STEPS;

  constructor(
    private readonly fields: Fields,
    private readonly indices: ReadonlyMap<string, number>,
  ) {}

  read(node: JsonObject): MofFunction {
    const { fields } = this;
    const type = fields.string(node, 'type');
    switch (type.value) {
      case 'Variable':
        return { node, vector: false, ...this.variables([fields.member(node, 'name')]) };
      case 'VectorOfVariables':
        return { node, vector: true, ...this.variables(fields.list(node, 'variables')) };
      case 'ScalarAffineFunction':
      case 'ScalarQuadraticFunction':
        return this.polynomial(node, false, type.value === 'ScalarQuadraticFunction');
      case 'VectorAffineFunction':
      case 'VectorQuadraticFunction':
        return this.polynomial(node, true, type.value === 'VectorQuadraticFunction');
      default:
        throw fault(
          'unsupported-feature',
          type,
          `The function type ${quoted(type.value)} is not supported: Farkas reads affine and convex quadratic functions`,
        );
    }
  }

  private index(node: Json): number {
    const name = this.fields.asString(node);
    const index = this.indices.get(name.value);
    if (index !== undefined) return index;
    const best = (this.spare -= this.indices.size) > 0 && nearest(name.value, [...this.indices.keys()]);
    const message = `${quoted(name.value)} is not among the variables`;
    if (!best) throw fault('unknown-name', name, message);
    const fix = guess(`Change to ${quoted(best)}`, replace(name, JSON.stringify(best)));
    throw fault('unknown-name', name, `${message}. Did you mean ${quoted(best)}?`, fix);
  }

  private variables(nodes: readonly Json[]): Pick<MofFunction, 'outputs' | 'variables'> {
    const outputs = nodes.map((node) => {
      const [output, index] = [outputWith(), this.index(node)];
      output.affine.set(index, ONE);
      output.spans.set(index, node);
      return output;
    });
    return { outputs, variables: nodes.map((node) => this.fields.asString(node).value) };
  }

  private polynomial(node: JsonObject, vector: boolean, quadratic: boolean): MofFunction {
    const { fields } = this;
    const constants = vector ? fields.list(node, 'constants') : [fields.member(node, 'constant')];
    const outputs = constants.map((item) => outputWith(fields.asNumber(item)));
    const terms = (key: string): [Output, JsonObject][] =>
      fields.list(node, key).map((item) => {
        const term = fields.asObject(item);
        if (!vector) return [outputs[0], term];
        const row = fields.count(term, 'output_index');
        if (row.value <= outputs.length) return [outputs[row.value - 1], fields.object(term, 'scalar_term')];
        throw fault(
          'dimension-mismatch',
          row,
          `There is no output ${row.value}: "constants" has ${outputs.length}`,
        );
      });

    for (const [{ affine, spans }, term] of terms(quadratic ? 'affine_terms' : 'terms')) {
      const coefficient = fields.number(term, 'coefficient');
      const index = this.index(fields.member(term, 'variable'));
      addTerm(affine, index, coefficient.value);
      spans.set(index, coefficient);
    }
    for (const [output, term] of quadratic ? terms('quadratic_terms') : []) this.addProduct(output, term);
    return { node, vector, outputs };
  }

  /** The format's quadratic part is ½ xᵀQx. */
  private addProduct({ affine, quadratic }: Output, term: JsonObject): void {
    const { value } = this.fields.number(term, 'coefficient');
    const [i, j] = ['variable_1', 'variable_2'].map((key) => this.index(this.fields.member(term, key)));
    const [first, second] = [this.parameters.get(i), this.parameters.get(j)];
    if (!first && !second) return void quadratic.push([i, j, value.mul(HALF)]);
    const product = value
      .mul(first ?? ONE)
      .mul(second ?? ONE)
      .mul(i === j ? HALF : ONE);
    addTerm(affine, first && second ? CONSTANT : first ? j : i, product);
  }
}

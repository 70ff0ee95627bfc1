import { fault, quoted } from '../../modeling/fault';
import { ONE, ZERO } from '../../problem/rational';
import type { Span } from '../../problem/text';
import { opening } from '../json/findings';
import type { JsonObject } from '../json/syntax';
import type { Condition } from './conditions';
import { rotated, scaledTriangle, secondOrder, square, triangle } from './conic-sets';
import type { Fields } from './fields';
import type { MofFunction, Output } from './functions';
import { between, bounded, everyOutput } from './linear-sets';

const FREE: Condition = { relation: 'in', parts: [], handles: () => [] };

type SetReader = (outputs: readonly Output[], set: JsonObject, fields: Fields) => Condition;

function oneBound(relation: Condition['relation'], key: string): SetReader {
  return (outputs, set, fields) =>
    bounded(outputs, relation, [{ output: 0, upper: relation === '<=', value: fields.number(set, key) }]);
}

const SCALAR_SETS = new Map<string, SetReader>(
  Object.entries<SetReader>({
    LessThan: oneBound('<=', 'upper'),
    GreaterThan: oneBound('>=', 'lower'),
    EqualTo: oneBound('==', 'value'),
    Parameter: (...given) => ({ ...oneBound('==', 'value')(...given), domain: true }),
    Interval: (outputs, set, fields) =>
      between(outputs, [fields.number(set, 'lower')], [fields.number(set, 'upper')]),
    Integer: () => FREE,
    ZeroOne: (outputs) => {
      const bounds = [ZERO, ONE].map((value) => ({ output: 0, upper: value === ONE, value }));
      return { ...bounded(outputs, 'in', bounds), domain: true };
    },
  }),
);

function requireOutputs(outputs: readonly Output[], needed: number, span: Span): void {
  if (outputs.length === needed) return;
  throw fault(
    'dimension-mismatch',
    span,
    `This set needs a function with ${needed} outputs, but it has ${outputs.length}`,
  );
}

function withDimension(read: (outputs: readonly Output[]) => Condition, least = 1): SetReader {
  return (outputs, set, fields) => {
    const dimension = fields.count(set, 'dimension');
    if (dimension.value < least)
      throw fault('dimension-mismatch', dimension, `This set needs a dimension of at least ${least}`);
    requireOutputs(outputs, dimension.value, dimension);
    return read(outputs);
  };
}

function withSide(read: (outputs: readonly Output[], size: number) => Condition, whole = false): SetReader {
  return (outputs, set, fields) => {
    const side = fields.count(set, 'side_dimension');
    requireOutputs(outputs, whole ? side.value ** 2 : (side.value * (side.value + 1)) / 2, side);
    return read(outputs, side.value);
  };
}

const VECTOR_SETS = new Map<string, SetReader>(
  Object.entries<SetReader>({
    Reals: withDimension(() => FREE),
    Zeros: withDimension((outputs) => bounded(outputs, '==', everyOutput(outputs, false))),
    Nonnegatives: withDimension((outputs) => bounded(outputs, '>=', everyOutput(outputs, false))),
    Nonpositives: withDimension((outputs) => bounded(outputs, '<=', everyOutput(outputs, true))),
    HyperRectangle: (outputs, set, fields) => {
      const [lower, upper] = ['lower', 'upper'].map((key) => {
        const bounds = fields.list(set, key).map((item) => fields.asNumber(item));
        requireOutputs(outputs, bounds.length, opening(fields.member(set, key)));
        return bounds;
      });
      return outputs.length > 0 ? between(outputs, lower, upper) : FREE;
    },
    SecondOrderCone: withDimension(secondOrder),
    RotatedSecondOrderCone: withDimension(rotated, 2),
    PositiveSemidefiniteConeTriangle: withSide(triangle),
    PositiveSemidefiniteConeSquare: withSide(square, true),
    ScaledPositiveSemidefiniteConeTriangle: withSide(scaledTriangle),
    // Scaling changes no other set that is read here.
    Scaled: (outputs, set, fields) => {
      const inner = fields.object(set, 'set');
      const isTriangle = fields.string(inner, 'type').value === 'PositiveSemidefiniteConeTriangle';
      return (isTriangle ? withSide(scaledTriangle) : readerOf(fields, inner, true))(outputs, inner, fields);
    },
  }),
);

function readerOf(fields: Fields, set: JsonObject, vector: boolean): SetReader {
  const type = fields.string(set, 'type');
  const [fitting, other] = vector ? [VECTOR_SETS, SCALAR_SETS] : [SCALAR_SETS, VECTOR_SETS];
  const reader = fitting.get(type.value);
  if (reader) return reader;
  if (other.has(type.value)) {
    throw fault(
      'dimension-mismatch',
      type,
      `The set ${quoted(type.value)} needs a ${vector ? 'scalar' : 'vector'} function`,
    );
  }
  const known = 'linear sets, second-order cones and real semidefinite cones';
  throw fault(
    'unsupported-feature',
    type,
    `The set ${quoted(type.value)} is not supported: Farkas reads ${known}`,
  );
}

export function readCondition(fields: Fields, { vector, outputs }: MofFunction, set: JsonObject): Condition {
  return readerOf(fields, set, vector)(outputs, set, fields);
}

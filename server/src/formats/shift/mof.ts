import { ZERO, type Rational } from '../../problem/rational';
import type { Edit } from '../../problem/text';
import type { Adjustable } from '../mof/constraints';
import type { MofFunction } from '../mof/functions';
import type { MofReading } from '../mof/read';
import { decimalText } from '../write/decimal';
import { moveNumber, type Move, type RowShift } from './move';

function constantEdits(
  { node, outputs, variables }: MofFunction,
  changes: ReadonlyMap<number, Rational>,
): Edit[] {
  if (changes.size === 0) return [];
  if (!variables) {
    return [...changes].flatMap(([output, change]) => {
      const literal = outputs[output].constant;
      return literal ? moveNumber(literal, literal.value, change).edits : [];
    });
  }
  // A list of variables has no constants, so it becomes an affine function.
  const terms = variables.map(
    (name, k) =>
      `{"output_index": ${k + 1}, "scalar_term": {"coefficient": 1, "variable": ${JSON.stringify(name)}}}`,
  );
  const constants = variables.map((_, k) => decimalText(changes.get(k) ?? ZERO));
  const text = `{"type": "VectorAffineFunction", "terms": [${terms.join(', ')}], "constants": [${constants.join(', ')}]}`;
  return [{ span: { start: node.start, end: node.end }, text }];
}

export function moveMof({ adjustable }: MofReading, shifts: readonly RowShift[]): Move[] {
  const { name } = shifts[0].constraint;
  const { function: fn, handles } = adjustable.get(name) as Adjustable;
  const changes = new Map<number, Rational>();
  const moves = shifts.map(({ row, amount }): Move => {
    const bounds = handles(row).flatMap((handle) => {
      const change = amount.mul(handle.factor);
      if (!handle.bound) changes.set(handle.output, change);
      const own = fn.vector ? `${name}(${handle.output + 1})` : name;
      return handle.bound ? { ...moveNumber(handle.bound, handle.bound.value, change), name: own } : [];
    });
    return { ...bounds[0], edits: bounds.flatMap(({ edits }) => edits) };
  });
  return moves.with(0, { ...moves[0], edits: [...moves[0].edits, ...constantEdits(fn, changes)] });
}

import type { Constraint, Model, Reading } from '../../problem/model';
import { signOf, type Rational } from '../../problem/rational';
import type { Edit, Span } from '../../problem/text';
import type { JsonReading } from '../json/document';
import type { MofReading } from '../mof/read';
import { sdpaFileOf, type SdpaFile } from '../sdpa/file';
import { subscript } from '../sdpa/words';
import { decimalText } from '../write/decimal';
import { ModelMover } from './model';
import { moveMof } from './mof';
import { entryOfRow, rightSideChange, type Move, type RowShift } from './move';
import { moveCost, sdpaMover } from './sdpa';
import { standardMover } from './standard';

/** For SDPA files: adds to a cost, counting from 0, which is the right-hand side of one of the dual's equalities. */
interface CostShift {
  readonly cost: number;
  readonly amount: Rational;
}

export type Shift = RowShift | CostShift;

export interface Change {
  /** `r12`, or `unit(2)` for one row of several. */
  readonly name: string;
  readonly span: Span;
  /** "lower `r12` from 0.9 to 0.87" */
  readonly words: string;
  /** Null where the side is neither a number nor a multiple of I. */
  readonly from: string | null;
  readonly to: string | null;
}

type ReadModel = Reading & { readonly model: Model };

export function canShift(_: Model, { role }: Constraint): boolean {
  return role === 'constraint';
}

/** Takes all the shifts of one constraint. */
function moverFor(reading: ReadModel): (shifts: readonly RowShift[]) => Move[] {
  const file = sdpaFileOf(reading);
  if (file) return sdpaMover(file);
  const { document } = reading as JsonReading;
  if (!document) return (shifts) => moveMof(reading as ReadModel & MofReading, shifts);
  if (reading.format === 'json-standard') return standardMover(reading.text, document);
  const mover = new ModelMover(reading.text, document, reading.model.problem);
  return (shifts) => mover.move(shifts);
}

function timesIdentity(factor: Rational): string {
  const text = decimalText(factor);
  return text === '0' ? text : `${text} I`.replace(/^(-?)1 /, '$1');
}

function fromTo(
  name: string,
  span: Span,
  subject: string,
  numbers: NonNullable<Move['numbers']>,
  show = decimalText,
): Change {
  const [from, to] = numbers.map((number) => show(number));
  return {
    name,
    span,
    from,
    to,
    words: `${numbers[1].lt(numbers[0]) ? 'lower' : 'raise'} ${subject} from ${from} to ${to}`,
  };
}

function describeRow({ problem }: Model, shift: RowShift, move: Move): Change {
  const { constraint, row, amount } = shift;
  const { span, relation, shape, parts } = constraint;
  const { cone } = problem.blocks[parts[0].block];
  const [i, j] = entryOfRow(constraint, row);
  const isMatrix = constraint.triangle || (shape && shape[0] > 1 && shape[1] > 1);
  const entrywise = parts[0].count > 1 && (cone === 'zero' || cone === 'nonnegative');
  const name =
    move.name ??
    (entrywise ? `${constraint.name}(${isMatrix ? `${i + 1},${j + 1}` : row + 1})` : constraint.name);
  if (move.numbers) return fromTo(name, span, `\`${name}\``, move.numbers);
  if (move.multiples)
    return fromTo(name, span, `the right side of \`${name}\``, move.multiples, timesIdentity);

  const size = `${decimalText(amount.abs())}${cone === 'psd' && parts[0].count > 1 ? ' I' : ''}`;
  const action =
    relation === 'in'
      ? 'relax'
      : `${signOf(rightSideChange(shift)) < 0 ? 'lower' : 'raise'} the right side of`;
  return { name, span, from: null, to: null, words: `${action} \`${name}\` by ${size}` };
}

/** The edits that make these shifts, which never overlap, and each shift in words. No row may come twice. */
export function shiftEdits(
  reading: ReadModel,
  shifts: readonly Shift[],
): { edits: Edit[]; changes: Change[] } {
  const { model } = reading;
  const edits: (readonly Edit[])[] = [];
  const changes = new Array<Change>(shifts.length);
  const groups = new Map<string, [index: number, shift: RowShift][]>();
  shifts.forEach((shift, index) => {
    if ('cost' in shift) {
      const move = moveCost(sdpaFileOf(reading) as SdpaFile, shift.cost, shift.amount);
      const { name } = model.source.variables()[shift.cost];
      edits.push(move.edits);
      changes[index] = fromTo(
        name,
        model.source.costSpan(shift.cost),
        `c${subscript(shift.cost + 1)}`,
        move.numbers,
      );
    } else if (!groups.get(shift.constraint.name)?.push([index, shift])) {
      groups.set(shift.constraint.name, [[index, shift]]);
    }
  });
  const mover = moverFor(reading);
  for (const group of groups.values()) {
    mover(group.map(([, shift]) => shift)).forEach((move, k) => {
      const [index, shift] = group[k];
      edits.push(move.edits);
      changes[index] = describeRow(model, shift, move);
    });
  }
  return { edits: edits.flat(), changes };
}

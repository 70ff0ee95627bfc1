import type { Constraint } from '../../problem/model';
import { parseDecimal, type Rational } from '../../problem/rational';
import type { Edit, Span } from '../../problem/text';
import { decimalText } from '../write/decimal';

/**
 * The slack of one row of the constraint's first part grows by `amount`, a finite decimal. For a semidefinite
 * part that is `amount` times the identity, and for a second-order cone its first entry; both have row 0.
 */
export interface RowShift {
  readonly constraint: Constraint;
  readonly row: number;
  readonly amount: Rational;
}

/** How one shift was written. */
export interface Move {
  readonly edits: readonly Edit[];
  /** Where the bound is a number of the file, its old and new value. */
  readonly numbers?: readonly [from: Rational, to: Rational];
  /** Where the side is a multiple of I, the old and new factor. */
  readonly multiples?: readonly [from: Rational, to: Rational];
  /** Where the row's own number would mislead. */
  readonly name?: string;
}

export type NumberMove = Move & Required<Pick<Move, 'numbers'>>;

/** What the shift adds to the right-hand side. */
export function rightSideChange({ constraint: { relation }, amount }: RowShift): Rational {
  return relation === '<=' || relation === '<<' ? amount : amount.neg();
}

export function moveNumber({ start, end }: Span, from: Rational, change: Rational): NumberMove {
  const to = from.add(change);
  return { edits: [{ span: { start, end }, text: decimalText(to) }], numbers: [from, to] };
}

export function moveJsonNumber(text: string, span: Span, change: Rational): NumberMove {
  return moveNumber(span, parseDecimal(text.slice(span.start, span.end)) as Rational, change);
}

/** The entry of the user's matrix that a row stands for, counting from 0. */
export function entryOfRow({ shape, triangle }: Constraint, row: number): [i: number, j: number] {
  if (!triangle) return shape ? [Math.floor(row / shape[1]), row % shape[1]] : [row, 0];
  let i = 0;
  for (; row >= triangle - i; i++) row -= triangle - i;
  return [i, i + row];
}

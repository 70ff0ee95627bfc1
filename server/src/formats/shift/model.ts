import { ungrouped, type Node } from '../../modeling/ast';
import { parseConstraint } from '../../modeling/parser';
import { namesIn } from '../../modeling/tokens';
import type { Constraint } from '../../problem/model';
import type { Problem } from '../../problem/problem';
import { isZero, ONE, parseDecimal, signOf, ZERO, type Rational } from '../../problem/rational';
import type { Span } from '../../problem/text';
import type { JsonDocument, Statement } from '../json/document';
import type { Datum } from '../json/matrix';
import { fileSpans } from '../json/strings';
import { decimalText } from '../write/decimal';
import { matrixText } from './matrix-text';
import { entryOfRow, moveJsonNumber, moveNumber, rightSideChange, type Move, type RowShift } from './move';

/** A number of the file that stands for one entry of a side, and for nothing else. */
type Slot = (change: Rational) => Move;

function numberOf(node: Node): Rational | null {
  const bare = ungrouped(node);
  if (bare.kind === 'negate') return numberOf(bare.operand)?.neg() ?? null;
  return bare.kind === 'number' ? parseDecimal(bare.text) : null;
}

/** The c of a side that is written 0, `eye(n)` or `c*eye(n)`. */
function identityMultiple(node: Node): Rational | null {
  const bare = ungrouped(node);
  if (bare.kind === 'negate') return identityMultiple(bare.operand)?.neg() ?? null;
  if (bare.kind === 'call') return bare.target.kind === 'name' && bare.target.name === 'eye' ? ONE : null;
  if (bare.kind !== 'product') return numberOf(bare)?.equals(0) ? ZERO : null;
  const [{ operator, node: second }, third] = bare.rest;
  const factor = operator === '*' && !third && numberOf(bare.first);
  return (factor && identityMultiple(second)?.mul(factor)) || null;
}

function shapeOf({ shape, triangle }: Constraint): readonly [number, number] {
  return triangle ? [triangle, triangle] : (shape ?? [1, 1]);
}

/** Both positions of a pair, where two symmetric matrices are compared. */
function positionsOf({ constraint, row }: RowShift): number[] {
  const [[i, j], [, columns]] = [entryOfRow(constraint, row), shapeOf(constraint)];
  return constraint.triangle && i !== j ? [i * columns + j, j * columns + i] : [i * columns + j];
}

/** Moves the right-hand sides of a model's constraints. */
export class ModelMover {
  private readonly statements: ReadonlyMap<string, Statement>;
  private readonly mentions = new Map<string, number>();

  constructor(
    private readonly text: string,
    private readonly document: JsonDocument,
    private readonly problem: Problem,
  ) {
    this.statements = new Map(document.statements.map((statement) => [statement.name, statement]));
    for (const { node } of document.statements) {
      for (const { text } of namesIn(node.value)) this.mentions.set(text, (this.mentions.get(text) ?? 0) + 1);
    }
  }

  move(shifts: readonly RowShift[]): Move[] {
    const { constraint } = shifts[0];
    const { node } = this.statements.get(constraint.name) as Statement;
    const { left, right } = parseConstraint(node.value);
    const inFile = fileSpans(this.text, node);
    const [{ block, count }] = constraint.parts;
    if (this.problem.blocks[block].cone === 'psd' && count > 1) {
      const change = rightSideChange(shifts[0]);
      const multiple = identityMultiple(right);
      if (!multiple)
        return [this.append(right, inFile, signOf(change), `${decimalText(change.abs())}*eye(${count})`)];
      const to = multiple.add(change);
      const text = isZero(to) ? '0' : `${decimalText(to)}*eye(${count})`;
      return [{ edits: [{ span: inFile(right), text }], multiples: [multiple, to] }];
    }
    for (const side of [right, left]) {
      const slots = shifts.map((shift) =>
        positionsOf(shift).map((at) => this.slotOf(side, shapeOf(constraint), at, inFile)),
      );
      if (!slots.every((own): own is Slot[] => own.every((slot) => slot !== null))) continue;
      return slots.map((own, k) => {
        const change = rightSideChange(shifts[k]);
        const moves = own.map((slot) => slot(side === right ? change : change.neg()));
        return { ...moves[0], edits: moves.flatMap(({ edits }) => edits) };
      });
    }
    return this.addTerm(shifts, right, inFile);
  }

  private slotOf(
    side: Node,
    [rows, columns]: readonly [number, number],
    position: number,
    inFile: (span: Span) => Span,
  ): Slot | null {
    const node = ungrouped(side);
    if (node.kind === 'name') {
      // Data that other expressions use must stay as it is.
      const datum = this.document.scope.names.get(node.name) as Datum | undefined;
      const fits = datum?.kind === 'data' && datum.rows === rows && datum.columns === columns;
      const span = fits && this.mentions.get(node.name) === 1 && datum.literalAt(position);
      return span ? (change) => moveJsonNumber(this.text, span, change) : null;
    }
    const table = node.kind === 'block' ? node.rows : [[node]];
    const cells = table[Math.floor(position / columns)];
    if (table.length !== rows || cells.length !== columns) return null;
    const cell = cells[position % columns];
    const value = numberOf(cell);
    return value && ((change) => moveNumber(inFile(cell), value, change));
  }

  /** For a side that has no number of its own for each of these rows. */
  private addTerm(shifts: readonly RowShift[], right: Node, inFile: (span: Span) => Span): Move[] {
    const { constraint } = shifts[0];
    const changes = shifts.map(rightSideChange);
    const [first] = changes;
    const number = numberOf(right);
    const everywhere =
      shifts.length === constraint.parts[0].count && changes.every((change) => change.equals(first));
    const sign = changes.every((change) => signOf(change) < 0) ? -1 : 1;
    const entries = new Map(
      shifts.flatMap((shift, k) => positionsOf(shift).map((at) => [at, changes[k].mul(sign)] as const)),
    );
    const { edits } =
      everywhere && number
        ? moveNumber(inFile(right), number, first)
        : this.append(
            right,
            inFile,
            sign,
            everywhere ? decimalText(first.abs()) : matrixText(...shapeOf(constraint), entries),
          );
    return changes.map((change, k) => ({
      edits: k === 0 ? edits : [],
      ...(number && { numbers: [number, number.add(change)] }),
    }));
  }

  private append(right: Node, inFile: (span: Span) => Span, sign: number, term: string): Move {
    const { start, end } = inFile(right);
    const number = numberOf(right);
    if (number && isZero(number))
      return { edits: [{ span: { start, end }, text: sign < 0 ? `-${term}` : term }] };
    return { edits: [{ span: { start: end, end }, text: ` ${sign < 0 ? '-' : '+'} ${term}` }] };
  }
}

import { ZERO, type Rational } from '../../problem/rational';
import { denseCells } from '../sdpa/cells';
import type { SdpaFile } from '../sdpa/file';
import { exactAt } from '../sdpa/numbers';
import { entryLineSpan } from '../sdpa/repeats';
import { spanAt } from '../sdpa/scanner';
import { decimalText } from '../write/decimal';
import { moveNumber, type Move, type NumberMove, type RowShift } from './move';

type DiagonalMover = (block: number, row: number, change: Rational) => Move;

function moveAt({ text }: SdpaFile, offset: number, change: Rational): NumberMove {
  return moveNumber(spanAt(text, offset), exactAt(text, offset), change);
}

export function moveCost(file: SdpaFile, index: number, amount: Rational): NumberMove {
  return moveAt(file, file.header.costs[index].start, amount);
}

function denseMover(file: SdpaFile): DiagonalMover {
  const cells = new Map<number, ReturnType<typeof denseCells>>();
  return (block, row, change) => {
    const tokens = cells.get(block) ?? denseCells(file, block);
    cells.set(block, tokens);
    const { cone, size } = file.header.blocks[block];
    return moveAt(file, tokens[cone === 'psd' ? row * (size + 1) : row].start, change);
  };
}

/** New entries go after the file's opening entries of F₀. */
function sparseMover(file: SdpaFile): DiagonalMover {
  const { text, entries, header } = file;
  const written = new Map<string, number>();
  entries.matrix.forEach((matrix, k) => {
    if (matrix === 0 && entries.row[k] === entries.column[k])
      written.set(`${entries.block[k]} ${entries.row[k]}`, entries.offset[k]);
  });
  const lineBreak = /\r\n|\r|\n/.exec(text)?.[0] ?? '\n';
  const next = Math.max(
    0,
    entries.matrix.findIndex((matrix) => matrix > 0),
  );
  const at = entries.offset.length > 0 ? entryLineSpan(text, entries.offset[next]).start : header.end;
  const opening = entries.offset.length > 0 || /[\r\n]/.test(text[at - 1]) ? '' : lineBreak;
  return (block, row, change) => {
    const offset = written.get(`${block} ${row}`);
    if (offset !== undefined) return moveAt(file, offset, change);
    const line = `${opening}0 ${block + 1} ${row + 1} ${row + 1} ${decimalText(change)}${lineBreak}`;
    return { edits: [{ span: { start: at, end: at }, text: line }], numbers: [ZERO, change] };
  };
}

/** The right-hand sides of an SDPA file are the diagonal of F₀. */
export function sdpaMover(file: SdpaFile): (shifts: readonly RowShift[]) => Move[] {
  const move = file.dense ? denseMover(file) : sparseMover(file);
  return (shifts) =>
    shifts.map(({ constraint, amount }) => {
      const [{ block, first, count }] = constraint.parts;
      const moves = Array.from({ length: count }, (_, k) => move(block, first + k, amount.neg()));
      return count === 1 ? moves[0] : { edits: moves.flatMap(({ edits }) => edits) };
    });
}

import { isScalar, type Affine } from './affine';
import { overlay, type Part } from './algebra';
import { between, type Node, type NodeOf } from './ast';
import type { Context, Evaluation } from './evaluation';
import { diagnostic, fault, guess, insert, multiplyBy } from './fault';

interface Cell {
  readonly node: Node;
  /** Null for a 0, which takes its size from its neighbours. */
  readonly value: Affine | null;
}

function isFiller(node: Node): boolean {
  return node.kind === 'number'
    ? /^[0.]+$/.test(node.text)
    : node.kind === 'negate' && isFiller(node.operand);
}

/** `[A, B; B', C]`. Rows may be cut at different places, as long as they are equally wide. */
export function block(evaluation: Evaluation, node: NodeOf<'block'>, context: Context): Affine {
  for (const row of node.rows) if (row.length === 1) warnOfSigns(evaluation, row[0]);
  const rows = node.rows.map((row) =>
    row.map((item): Cell => ({ node: item, value: isFiller(item) ? null : evaluation.value(item, context) })),
  );
  const heights = rows.map((row) => rowHeight(evaluation, row));
  const widths = cellWidths(rows);
  if (hasSquareDiagonal(rows)) {
    heights.forEach((height, k) => {
      heights[k] ||= widths[k][k];
      for (const row of widths) row[k] ||= height;
    });
  }
  rows.forEach((row, i) =>
    row.forEach(({ node: zero }, j) => {
      if (heights[i] === 0 || widths[i][j] === 0) evaluation.unsizedZero ??= zero;
      widths[i][j] ||= 1;
    }),
  );
  const columns = total(widths[0]);
  const parts: Part[] = [];
  let top = 0;
  rows.forEach((row, i) => {
    const height = heights[i] || 1;
    if (total(widths[i]) !== columns) {
      const [first, other] = [0, i].map((k) =>
        between(node.rows[k][0], node.rows[k][node.rows[k].length - 1]),
      );
      const firstRow = evaluation.sized(first, { rows: heights[0] || 1, columns });
      const otherRow = evaluation.sized(other, { rows: height, columns: total(widths[i]) });
      throw fault(
        'dimension-mismatch',
        other,
        `${firstRow}, but ${otherRow}: rows of blocks must be equally wide`,
      );
    }
    let left = 0;
    row.forEach(({ value }, j) => {
      if (value) parts.push({ matrix: value, corner: top * columns + left });
      left += widths[i][j];
    });
    top += height;
  });
  return overlay({ rows: top, columns }, parts, evaluation.budget);
}

function total(widths: readonly number[]): number {
  return widths.reduce((sum, width) => sum + width, 0);
}

/** Such a matrix is meant to be square, as `[A, B; 0, 0]` is. */
function hasSquareDiagonal(rows: readonly (readonly Cell[])[]): boolean {
  if (rows.some((row) => row.length !== rows.length)) return false;
  const diagonal = rows.flatMap((row, k) => row[k].value ?? []);
  return diagonal.length > 0 && diagonal.every((value) => value.rows === value.columns);
}

/** 0 for a row of zeros. */
function rowHeight(evaluation: Evaluation, row: readonly Cell[]): number {
  const model = row.find(({ value }) => value);
  if (!model?.value) return 0;
  for (const { node, value } of row) {
    if (!value || value.rows === model.value.rows) continue;
    const shapes = `${evaluation.sized(model.node, model.value)}, but ${evaluation.sized(node, value)}`;
    const message = `${shapes}: blocks side by side need equally many rows`;
    if (!isScalar(value) && !isScalar(model.value)) throw fault('dimension-mismatch', node, message);
    const [number, rows] = isScalar(value) ? [node, model.value.rows] : [model.node, value.rows];
    throw fault(
      'dimension-mismatch',
      number,
      `${message}, and only 0 grows to fit`,
      multiplyBy(number, `eye(${rows})`),
    );
  }
  return model.value.rows;
}

/** A 0 fills up a row whose width is known. Otherwise it is as wide as a block above or below it, or open: 0. */
function cellWidths(rows: readonly (readonly Cell[])[]): number[][] {
  const known = rows.map((row) => row.map(({ value }) => value?.columns ?? 0));
  const full = known.find((widths) => !widths.includes(0));
  const byColumn = new Map<string, number>();
  for (const widths of known)
    widths.forEach((width, j) => width > 0 && byColumn.set(`${j}/${widths.length}`, width));
  const filled = (widths: readonly number[]): number[] | undefined => {
    const rest = full ? total(full) - total(widths) : 0;
    const open = widths.filter((width) => width === 0).length;
    return open === 1 && rest > 0 ? widths.map((width) => width || rest) : undefined;
  };
  return known.map((widths) => {
    const aligned = widths.map((width, j) => width || (byColumn.get(`${j}/${widths.length}`) ?? 0));
    return filled(widths) ?? filled(aligned) ?? aligned;
  });
}

/** MATLAB and Julia read `[a -b]` as two entries. */
function warnOfSigns({ warnings }: Evaluation, item: Node): void {
  if (item.kind !== 'sum') return;
  item.rest.forEach(({ operator, at, node }, k) => {
    const before = k === 0 ? item.first : item.rest[k - 1].node;
    if (before.end === at || node.start > at + 1) return;
    const reading = operator === '+' ? 'a sum' : 'a difference';
    const message = `This is ${reading}, where MATLAB would read two entries: blocks are separated by commas`;
    const fixes = [
      guess('Separate the entries with a comma', insert(before.end, ',')),
      guess(`Keep it as ${reading}`, insert(node.start, ' ')),
    ];
    warnings.push(diagnostic('warning', 'ambiguous-sign', { start: at, end: node.end }, message, fixes));
  });
}

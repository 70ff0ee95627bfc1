import { describeShape, isScalar, isVector, seek, type Affine } from './affine';
import { asColumn, gather, transpose } from './algebra';
import type { Node, NodeOf } from './ast';
import type { Evaluation } from './evaluation';
import { fault, guess, insert } from './fault';

interface Selection {
  readonly count: number;
  /** Counting from 0. */
  readonly at: (k: number) => number;
}

function wholeEntry(
  evaluation: Evaluation,
  node: Node,
  value: Affine,
  position: number,
  what: string,
): number {
  const k = seek(value, position);
  const numerator = value.position[k] === position ? value.value[k] : 0;
  if (value.denominator === 1) return Number(numerator);
  const [top, bottom] = [BigInt(numerator), BigInt(value.denominator)];
  if (top % bottom === 0n) return Number(top / bottom);
  throw fault(
    'invalid-argument',
    node,
    `${what} must be a whole number, and ${evaluation.quote(node)} is not`,
  );
}

export function wholeNumber(evaluation: Evaluation, node: Node, what: string, end?: number): number {
  if (node.kind === 'number' && /^\d{1,9}$/.test(node.text)) return Number(node.text);
  const value = evaluation.value(node, { end });
  if (!value.constant) {
    throw fault(
      'invalid-argument',
      node,
      `${what} must be a constant, but ${evaluation.quote(node)} holds a variable`,
    );
  }
  if (isScalar(value)) return wholeEntry(evaluation, node, value, 0, what);
  throw fault('dimension-mismatch', node, `${what} must be 1 × 1, but ${evaluation.sized(node, value)}`);
}

/** `X(i,j)`, `x(i)`, ranges, lists of indices, and `X(:)`, which stacks the columns. */
export function index(evaluation: Evaluation, node: NodeOf<'call'>): Affine {
  const { target, args } = node;
  const value = evaluation.value(target);
  if (args.length === 1 && args[0].kind === 'all') return asColumn(transpose(value));
  if (args.length !== 2 && (args.length !== 1 || !isVector(value))) {
    const indices = isVector(value) ? 'one index' : 'a row and a column';
    throw fault('dimension-mismatch', node, `${evaluation.sized(target, value)}, so it takes ${indices}`);
  }
  const select = (arg: Node, size: number, noun: string): Selection => {
    const inside = (number: number, place: Node): number => {
      if (number >= 1 && number <= size) return number - 1;
      const outside = `${noun} ${number} is outside ${evaluation.quote(target)}, which is ${describeShape(value)}`;
      throw fault('dimension-mismatch', place, number < 1 ? `${outside}: indices count from 1` : outside);
    };
    const single = (place: Node): number => inside(wholeNumber(evaluation, place, 'An index', size), place);
    if (arg.kind === 'all') return { count: size, at: (k) => k };
    if (arg.kind === 'number') {
      const only = single(arg);
      return { count: 1, at: () => only };
    }
    if (arg.kind === 'range') {
      const from = single(arg.from);
      const step = arg.step ? wholeNumber(evaluation, arg.step, 'A step', size) : 1;
      const span = wholeNumber(evaluation, arg.to, 'An index', size) - 1 - from;
      if (step === 0 || span / step < 0)
        throw fault('invalid-argument', arg, `The range ${evaluation.quote(arg)} is empty`);
      const steps = Math.floor(span / step);
      // As in MATLAB, a step may pass over the range's end.
      inside(from + 1 + steps * step, arg.to);
      return { count: steps + 1, at: (k) => from + k * step };
    }
    const list = evaluation.value(arg, { end: size });
    if (!list.constant) {
      const message = `An index must be a constant, but ${evaluation.quote(arg)} holds a variable`;
      const fixes = args.length === 1 ? [guess('Multiply with *', insert(target.end, '*'))] : [];
      throw fault('invalid-argument', arg, message, ...fixes);
    }
    if (!isVector(list))
      throw fault('dimension-mismatch', arg, `Indices form a vector, but ${evaluation.sized(arg, list)}`);
    evaluation.budget.spend(list.value.length);
    const indices: number[] = [];
    while (indices.length < list.rows * list.columns) {
      indices.push(inside(wholeEntry(evaluation, arg, list, indices.length, 'An index'), arg));
    }
    return { count: indices.length, at: (k) => indices[k] };
  };
  const only: Selection = { count: 1, at: () => 0 };
  const [rows, columns] =
    args.length === 2
      ? [select(args[0], value.rows, 'Row'), select(args[1], value.columns, 'Column')]
      : value.columns === 1
        ? [select(args[0], value.rows, 'Entry'), only]
        : [only, select(args[0], value.columns, 'Entry')];
  evaluation.budget.spend(rows.count * columns.count);
  const source = (position: number): number =>
    rows.at(Math.floor(position / columns.count)) * value.columns + columns.at(position % columns.count);
  return gather(value, { rows: rows.count, columns: columns.count }, source);
}

import { describeShape, requireShape, type Shape } from '../../modeling/affine';
import { diagnostic, Fault, fault, guess, quoted, replace } from '../../modeling/fault';
import type { DataBinding } from '../../modeling/scope';
import { entryName } from '../../modeling/symmetry';
import { Constants } from '../../modeling/terms';
import { LIMIT_CODE, LimitError } from '../../problem/diagnostic';
import type { Span } from '../../problem/text';
import { describeJson, opening, type Findings } from './findings';
import { isJsonNumber, nodeOf, numberEnd, type Json, type JsonArray, type JsonObject } from './syntax';

export interface Datum extends DataBinding {
  readonly node: Json;
  /** Where the number at a position is written, unless a sparse matrix leaves it out. */
  readonly literalAt: (position: number) => Span | undefined;
}

function notANumber(text: string, node: Json): Fault {
  const quotedNumber = node.kind === 'string' && isJsonNumber(node.value.trim());
  const fixes = quotedNumber ? [guess('Remove the quotes', replace(node, node.value.trim()))] : [];
  return fault(
    'invalid-field',
    opening(node),
    `Expected a number, not ${describeJson(text, node)}`,
    ...fixes,
  );
}

/** The nonzero numbers of one matrix. */
class Numbers {
  private readonly constants = new Constants();

  constructor(private readonly text: string) {}

  add(position: number, item: Json | number): void {
    if (typeof item !== 'number') throw notANumber(this.text, item);
    const end = numberEnd(this.text, item);
    try {
      this.constants.read(position, this.text, item, end);
    } catch (error) {
      throw error instanceof LimitError ? fault(LIMIT_CODE, { start: item, end }, error.message) : error;
    }
  }

  addAll(first: number, { items }: JsonArray): void {
    for (let k = 0; k < items.length; k++) {
      const item = items[k];
      // Large matrices are mostly zeros.
      if (typeof item !== 'number' || !this.text.startsWith('0,', item)) this.add(first + k, item);
    }
  }

  finish(node: Json, shape: Shape, itemAt: (position: number) => Json | number | undefined): Datum {
    const value = this.constants.finish(shape);
    const { text } = this;
    const literalAt = (position: number): Span | undefined => {
      const item = itemAt(position);
      return typeof item === 'number' ? { start: item, end: numberEnd(text, item) } : undefined;
    };
    return { kind: 'data', ...shape, value: () => value, node, literalAt };
  }
}

/** A number, a flat array as a column, an array of rows, or `size` with `entries`. Null after an error. */
export function readMatrix(findings: Findings, node: Json): Datum | null {
  return findings.attempt(node, () => {
    if (node.kind === 'object') return sparse(findings, node);
    if (node.kind === 'array') return dense(findings, node);
    if (node.kind === 'number') return dense(findings, { ...node, kind: 'array', items: [node.start] }, node);
    if (node.kind === 'string' && isJsonNumber(node.value.trim())) throw notANumber(findings.text, node);
    const forms = 'a number, an array of rows, or an object with "size" and "entries"';
    throw fault('invalid-field', node, `Expected ${forms}, not ${describeJson(findings.text, node)}`);
  });
}

function count(number: number): string {
  return `${number} ${number === 1 ? 'entry' : 'entries'}`;
}

function dense(findings: Findings, array: JsonArray, node: Json = array): Datum | null {
  const { text } = findings;
  const { items } = array;
  const numbers = new Numbers(text);
  if (typeof items[0] !== 'object' || items[0].kind !== 'array') {
    if (items.length === 0) throw fault('invalid-field', node, 'A matrix needs at least one entry');
    numbers.addAll(0, array);
    return numbers.finish(node, { rows: items.length, columns: 1 }, (position) => items[position]);
  }
  const rows = items.map((item, i) => {
    if (typeof item === 'object' && item.kind === 'array') return item;
    throw fault(
      'dimension-mismatch',
      opening(nodeOf(text, item)),
      `Row ${i + 1} must be an array, as row 1 is`,
    );
  });
  const columns = commonLength(rows);
  const model = rows.findIndex((row) => row.items.length === columns);
  const ragged = [...rows.entries()].filter(([, row]) => row.items.length !== columns);
  for (const [i, row] of ragged) {
    const message = `Row ${i + 1} has ${count(row.items.length)}, but row ${model + 1} has ${columns}`;
    findings.add(diagnostic('error', 'dimension-mismatch', row, message));
  }
  if (ragged.length > 0) return null;
  if (columns === 0) throw fault('invalid-field', opening(node), 'A matrix needs at least one entry');
  requireShape({ rows: rows.length, columns });
  rows.forEach((row, i) => numbers.addAll(i * columns, row));
  const itemAt = (position: number): Json | number =>
    rows[Math.floor(position / columns)].items[position % columns];
  return numbers.finish(node, { rows: rows.length, columns }, itemAt);
}

/** The length of most rows. In a tie, the one that makes a square, and then the first row's. */
function commonLength(rows: readonly JsonArray[]): number {
  const votes = new Map<number, number>();
  for (const { items } of rows)
    votes.set(items.length, (votes.get(items.length) ?? (items.length === rows.length ? 0.5 : 0)) + 1);
  return [...votes].reduce((best, vote) => (vote[1] > best[1] ? vote : best))[0];
}

function wholeNumber(text: string, item: Json | number, what: string): number {
  if (typeof item !== 'number') throw notANumber(text, item);
  const literal = text.slice(item, numberEnd(text, item));
  const value = Number(literal);
  if (Number.isInteger(value)) return value;
  throw fault('invalid-field', nodeOf(text, item), `${what} must be a whole number, not ${quoted(literal)}`);
}

function sparseShape(text: string, size: Json): Shape {
  if (size.kind === 'array' && size.items.length === 2) {
    const [rows, columns] = size.items.map((item) => wholeNumber(text, item, 'A size'));
    if (rows >= 1 && columns >= 1) return { rows, columns };
  }
  throw fault('invalid-field', opening(size), '"size" must be [rows, columns], each at least 1');
}

function sparse(findings: Findings, node: JsonObject): Datum | null {
  const { text } = findings;
  findings.allowKeys(node, ['size', 'entries'], 'a sparse matrix');
  const [size, entries] = ['size', 'entries'].map((key) => node.members.get(key)?.value);
  if (!size || entries?.kind !== 'array') {
    const form = '{"size": [rows, columns], "entries": [[row, column, value], …]}';
    throw fault('invalid-field', opening(node), `A sparse matrix is written ${form}`);
  }
  const shape = sparseShape(text, size);
  requireShape(shape);
  const numbers = new Numbers(text);
  const written = new Map<number, JsonArray>();
  const indexOf = (item: Json | number, size: number, noun: string, what: string): number => {
    const index = wholeNumber(text, item, what);
    if (index >= 1 && index <= size) return index - 1;
    const outside = `${noun} ${index} is outside this matrix, which is ${describeShape(shape)}`;
    throw fault(
      'dimension-mismatch',
      nodeOf(text, item),
      index < 1 ? `${outside}: indices count from 1` : outside,
    );
  };
  const add = (entry: Json): void => {
    if (entry.kind !== 'array' || entry.items.length !== 3)
      throw fault('invalid-field', opening(entry), 'An entry is [row, column, value]');
    const row = indexOf(entry.items[0], shape.rows, 'Row', 'A row');
    const column = indexOf(entry.items[1], shape.columns, 'Column', 'A column');
    const position = row * shape.columns + column;
    const first = written.get(position);
    if (first) {
      const message = `Entry ${entryName(position, shape.columns)} is given twice: keep one, or write their sum`;
      const related = [{ span: opening(first), message: 'Its first value' }];
      throw new Fault({ ...diagnostic('error', 'duplicate-entry', entry, message), related });
    }
    numbers.add(position, entry.items[2]);
    written.set(position, entry);
  };
  for (const item of entries.items) {
    const entry = nodeOf(text, item);
    findings.attempt(entry, () => add(entry));
  }
  if (written.size < entries.items.length) return null;
  return numbers.finish(node, shape, (position) => written.get(position)?.items[2]);
}

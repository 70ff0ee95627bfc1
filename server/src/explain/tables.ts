import { MAX_ROWS, type Facts, type Prose, type Table, type TableRow } from './report';

/** A title that ends in `#` heads a column of numbers. Only the rows shown are built, and a lone one has no bar. */
export function table<T>(
  caption: string,
  titles: readonly string[],
  items: readonly T[],
  row: (item: T) => TableRow,
): Table {
  return {
    kind: 'table',
    caption,
    columns: titles.map((title) => ({ title: title.replace(/#$/, ''), numeric: title.endsWith('#') })),
    rows: items.length === 1 ? [{ cells: row(items[0]).cells }] : items.slice(0, MAX_ROWS).map(row),
    omitted: Math.max(0, items.length - MAX_ROWS),
  };
}

export function facts(rows: readonly (readonly [label: string, value: Prose | string])[]): Facts {
  return {
    kind: 'facts',
    rows: rows.map(([label, value]) => ({ label, value: typeof value === 'string' ? [value] : value })),
  };
}

import { MAX_ROWS, type Facts, type Prose, type Table, type TableRow } from './report';

/** A title that ends in `#` heads a column of numbers. Only the rows that are shown are built. */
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
    rows: items.slice(0, MAX_ROWS).map(row),
    omitted: Math.max(0, items.length - MAX_ROWS),
  };
}

export function facts(rows: readonly (readonly [label: string, value: Prose | string])[]): Facts {
  return {
    kind: 'facts',
    rows: rows.map(([label, value]) => ({ label, value: typeof value === 'string' ? [value] : value })),
  };
}

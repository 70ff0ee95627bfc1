import type { WrittenEntries } from './file';

/** Memory that is never written costs nothing, so it pays to reserve more and never copy. */
const MOST_RESERVED = 2 ** 23;

/** Growing columns, so that an entry costs 29 bytes and no object. */
export class EntryTable {
  private count = 0;
  private columns: WrittenEntries;

  constructor(most: number) {
    this.columns = allocate(Math.min(Math.ceil(most) + 1, MOST_RESERVED));
  }

  add(matrix: number, block: number, row: number, column: number, value: number, offset: number): void {
    if (this.count === this.columns.value.length) this.resize(2 * this.count);
    const { columns } = this;
    const k = this.count++;
    columns.matrix[k] = matrix;
    columns.block[k] = block;
    columns.row[k] = Math.min(row, column);
    columns.column[k] = Math.max(row, column);
    columns.lower[k] = row > column ? 1 : 0;
    columns.value[k] = value;
    columns.offset[k] = offset;
  }

  finish(): WrittenEntries {
    const used = Object.entries(this.columns).map(([name, column]) => [name, column.subarray(0, this.count)]);
    return Object.fromEntries(used);
  }

  private resize(capacity: number): void {
    const resized = allocate(capacity);
    for (const name of Object.keys(resized) as (keyof WrittenEntries)[]) {
      resized[name].set(this.columns[name]);
    }
    this.columns = resized;
  }
}

function allocate(capacity: number): WrittenEntries {
  return {
    matrix: new Int32Array(capacity),
    block: new Int32Array(capacity),
    row: new Int32Array(capacity),
    column: new Int32Array(capacity),
    value: new Float64Array(capacity),
    offset: new Int32Array(capacity),
    lower: new Uint8Array(capacity),
  };
}

/** Without the zeros, and without the entries at the ascending offsets `dropped`. */
export function nonzeroEntries(entries: WrittenEntries, dropped: readonly number[]): WrittenEntries {
  if (dropped.length === 0 && !entries.value.includes(0)) return entries;
  const { matrix, block, row, column, value, offset } = entries;
  const table = new EntryTable(value.length);
  for (let k = 0, next = 0; k < value.length; k++) {
    if (next < dropped.length && offset[k] === dropped[next]) next++;
    else if (value[k] !== 0) table.add(matrix[k], block[k], row[k], column[k], value[k], offset[k]);
  }
  return table.finish();
}

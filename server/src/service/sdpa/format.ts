import { denseCells } from '../../formats/sdpa/cells';
import type { SdpaFile } from '../../formats/sdpa/file';
import { lineEnd, lineStart, tokensOfLine, type Token } from '../../formats/sdpa/scanner';
import type { Edit } from '../../problem/text';

/** One odd index, such as 1.000000000e+00, does not widen its whole column. */
const WIDEST_INDEX = 12;

function respace(text: string, edits: Edit[], start: number, end: number, spaced: string): void {
  if (text.slice(start, end) !== spaced) edits.push({ span: { start, end }, text: spaced });
}

/** Indices are set flush right, and values line up after their signs. Faulty lines are left alone. */
function formatSparse({ text, entries }: SdpaFile): Edit[] {
  const fieldsAt = (offset: number): Token[] => tokensOfLine(text, lineStart(text, offset), 5);
  const widths = [0, 0, 0, 0];
  let signed = false;
  for (const offset of entries.offset) {
    const fields = fieldsAt(offset);
    for (let field = 0; field < 4; field++) {
      const width = fields[field].end - fields[field].start;
      if (width <= WIDEST_INDEX) widths[field] = Math.max(widths[field], width);
    }
    signed ||= !/[\d.]/.test(text[offset]);
  }
  const edits: Edit[] = [];
  for (const offset of entries.offset) {
    const fields = fieldsAt(offset);
    const columns = fields.map(({ start, end }, field) =>
      text.slice(start, end).padStart(widths[field] ?? 0),
    );
    if (signed && /[\d.]/.test(text[offset])) columns[4] = ` ${columns[4]}`;
    const end = lineEnd(text, offset);
    const comment = /["#%*/][^]*/.exec(text.slice(fields[4].end, end));
    if (comment) columns.push(comment[0].trimEnd());
    respace(text, edits, lineStart(text, offset), end, columns.join(' '));
  }
  return edits;
}

/** Sets each column flush right by changing only the spaces before its numbers. */
function alignRows(text: string, rows: Token[][], edits: Edit[]): void {
  const cursors = rows.map((row) => lineStart(text, row[0].start));

  rows[0].forEach((_, column) => {
    const leads = rows.map((row, i) => text.slice(cursors[i], row[column].start).trimEnd());
    const lengths = rows.map((row, i) => leads[i].length + row[column].end - row[column].start);
    const gap = column > 0 || leads.some(Boolean) ? 1 : 0;
    const edge = lengths.reduce((most, length) => Math.max(most, length), 0) + gap;
    rows.forEach((row, i) => {
      respace(text, edits, cursors[i] + leads[i].length, row[column].start, ' '.repeat(edge - lengths[i]));
      cursors[i] = row[column].end;
    });
  });
}

/** Aligns the blocks that are written a row to a line. */
function formatDense(file: SdpaFile): Edit[] {
  const { text, header, blockOffsets } = file;
  const breaks = (from: number, to: number): boolean => /[\r\n]/.test(text.slice(from, to));
  const edits: Edit[] = [];
  blockOffsets.forEach((_, index) => {
    const { cone, size } = header.blocks[index % header.blocks.length];
    if (cone !== 'psd' || size < 2) return;
    const cells = denseCells(file, index);
    const isRowToALine =
      cells.length === size * size &&
      cells.every((cell, k) => k === 0 || breaks(cells[k - 1].end, cell.start) === (k % size === 0)) &&
      !/\d/.test(text.slice(lineStart(text, cells[0].start), cells[0].start));
    if (!isRowToALine) return;
    const rows = Array.from({ length: size }, (_, row) => cells.slice(row * size, (row + 1) * size));
    alignRows(text, rows, edits);
  });
  return edits;
}

/** Changes separators only: every number keeps its characters, and the header is left as it is. */
export function formatSdpa(file: SdpaFile): Edit[] {
  return file.dense ? formatDense(file) : formatSparse(file);
}

import type { Header } from './file';
import { EXACT_DIGITS, POWERS_OF_TEN } from './scanner';
import type { EntryTable } from './table';

/** Short enough to lie within the range of doubles and the limit on a number's length. */
const LONGEST_VALUE = 100;

/**
 * Reads entries as programs write them, as far as the first line with anything else, and returns where that
 * line starts. Most files are read here alone. It is one small loop because, below a few megabytes, reading
 * takes mostly the time until V8 has compiled it.
 */
export function readPlainLines(
  text: string,
  from: number,
  lastBreak: number,
  header: Header,
  table: EntryTable,
): number {
  const { blocks } = header;
  const variables = header.variableCount.value;
  const indices = [0, 0, 0, 0];
  // A line that ends in LF stops every loop below within the text.
  for (let at = from; at <= lastBreak; from = ++at) {
    let code = text.charCodeAt(at);
    for (let field = 0; field < 4; field++) {
      while (code === 32) code = text.charCodeAt(++at);
      let index = 0;
      for (; code >= 48 && code <= 57 && index < 1e8; code = text.charCodeAt(++at))
        index = index * 10 + code - 48;
      if (code !== 32) return from;
      indices[field] = index;
    }
    while (code === 32) code = text.charCodeAt(++at);

    const start = at;
    const sign = code === 45 ? -1 : 1;
    if (code === 45 || code === 43) code = text.charCodeAt(++at);
    if (code < 48 || code > 57) return from;
    let digits = 0;
    let point = -1;
    let isSimple = true;
    for (; code > 32; code = text.charCodeAt(++at)) {
      if (code >= 48 && code <= 57) digits = digits * 10 + (code - 48);
      else if (code === 46 && point < 0) point = at;
      else if ((code | 32) === 101 || code === 45 || code === 43) isSimple = false;
      else return from;
    }
    const places = point < 0 ? 0 : at - point - 1;
    const value =
      isSimple && digits < EXACT_DIGITS && places < POWERS_OF_TEN.length
        ? (sign * digits) / POWERS_OF_TEN[places]
        : Number(text.slice(start, at));
    if (at - start > LONGEST_VALUE || !Number.isFinite(value) || (value === 0 && !isSimple)) return from;
    while (code === 32) code = text.charCodeAt(++at);
    if (code === 13) code = text.charCodeAt(++at);

    const block = indices[1] - 1;
    const row = indices[2] - 1;
    const column = indices[3] - 1;
    if (code !== 10 || indices[0] > variables || block < 0 || block >= blocks.length) return from;
    const { cone, size } = blocks[block];
    if (row < 0 || column < 0 || row >= size || column >= size || (row !== column && cone !== 'psd'))
      return from;
    table.add(indices[0], block, row, column, value + 0, start);
  }
  return from;
}

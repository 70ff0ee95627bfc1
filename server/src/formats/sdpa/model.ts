import { blockOffsets } from '../../linalg/positions';
import { once } from '../../problem/once';
import type { Constraint, Model, Variable } from '../../problem/model';
import type { Entries, ExactData } from '../../problem/problem';
import { ZERO } from '../../problem/rational';
import type { Span } from '../../problem/text';
import type { SdpaFile, Section } from './file';
import { exactAt } from './numbers';
import { entryLineSpan } from './repeats';
import { spanAt } from './scanner';
import { nonzeroEntries } from './table';
import { counted } from './words';

export function sectionNote({ name, items }: Section): string {
  return name === 'INTEGER'
    ? `The *INTEGER section (${counted(items, 'variable')}) is ignored: Farkas solves the continuous relaxation.`
    : `The *RANK1 section (${counted(items, 'block')}) is ignored: Farkas solves the relaxation without rank constraints.`;
}

function placeOfEntry(file: SdpaFile, k: number): Span {
  return (file.dense ? spanAt : entryLineSpan)(file.text, file.entries.offset[k]);
}

/**
 * Finds the constraint that holds a row, without listing them all. Its span is its first entry of F₀,
 * which is the bound that a user would change; failing that its first entry, or the block's size.
 */
export function constraintFinder(file: SdpaFile): (block: number, row: number) => Constraint {
  const { blocks, sizes } = file.header;
  const starts = blockOffsets({ blocks });
  const slotOf = (block: number, row: number): number =>
    starts[block] + (blocks[block].cone === 'psd' ? 0 : row);
  const { matrix, block, row } = file.entries;
  const shown = new Int32Array(starts[blocks.length]).fill(-1);
  for (let k = 0; k < matrix.length; k++) {
    const slot = slotOf(block[k], row[k]);
    if (shown[slot] < 0 || (matrix[k] === 0 && matrix[shown[slot]] !== 0)) shown[slot] = k;
  }
  return (block, row) => {
    const k = shown[slotOf(block, row)];
    const whole = blocks[block].cone === 'psd';
    return {
      name: whole ? `block ${block + 1}` : `block ${block + 1} row ${row + 1}`,
      span: k < 0 ? { start: sizes[block].start, end: sizes[block].end } : placeOfEntry(file, k),
      role: 'constraint',
      relation: whole ? '>>' : '>=',
      parts: [{ block, first: whole ? 0 : row, count: whole ? blocks[block].size : 1 }],
    };
  };
}

/** Finds x_i, counting from 0. Its span is the first entry of its matrix, or else its cost. */
export function variableFinder(file: SdpaFile): (i: number) => Variable {
  const { costs } = file.header;
  const { matrix } = file.entries;
  const first = new Int32Array(costs.length + 1).fill(-1);
  for (let k = matrix.length - 1; k >= 0; k--) first[matrix[k]] = k;
  return (i) => ({
    name: `x${i + 1}`,
    span: first[i + 1] < 0 ? { start: costs[i].start, end: costs[i].end } : placeOfEntry(file, first[i + 1]),
    rows: 1,
    columns: 1,
    indices: [i],
  });
}

/** The problem of a file that has no errors. */
export function modelOf(file: SdpaFile): Model {
  const { text, header } = file;
  const { blocks, costs } = header;
  const { matrix, block, row, column, value, offset } = nonzeroEntries(file.entries, file.quirks.mirrored);
  const entries: Entries = { matrix, block, row, column, value };
  const exact = once((): ExactData => ({
    cost: costs.map(({ start }) => exactAt(text, start)),
    value: Array.from(offset, (start) => exactAt(text, start)),
    offset: ZERO,
  }));
  const cost = new Float64Array(costs.map((token) => token.value));
  return {
    format: file.dense ? 'sdpa-dense' : 'sdpa-sparse',
    problem: { cost, blocks, entries, sense: 'minimise', offset: 0, exact },
    source: {
      variables: once(() => {
        const variableAt = variableFinder(file);
        return costs.map((_, i) => variableAt(i));
      }),
      constraints: once(() => {
        const constraintAt = constraintFinder(file);
        return blocks.flatMap(({ cone, size }, index) =>
          Array.from({ length: cone === 'psd' ? 1 : size }, (_, first) => constraintAt(index, first)),
        );
      }),
      entrySpan: (k) => spanAt(text, offset[k]),
      costSpan: (i) => ({ start: costs[i].start, end: costs[i].end }),
    },
    notes: file.sections.map(sectionNote),
  };
}

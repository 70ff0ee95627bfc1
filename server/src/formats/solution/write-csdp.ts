import type { Block, BlockMatrix, Problem, Solution } from '../../problem/problem';
import { LONGEST_DOUBLE, putDouble, putText } from './digits';

const NEWLINE = 10;

/** Visits each row from the diagonal on. */
function eachRow(
  blocks: readonly Block[],
  matrix: BlockMatrix,
  visit: (values: Float64Array, block: number, row: number) => void,
): void {
  blocks.forEach(({ cone, size }, b) => {
    for (let i = 0; i < size; i++) {
      const [start, count] = cone === 'psd' ? [i * size + i, size - i] : [i, 1];
      visit(matrix[b].subarray(start, start + count), b, i);
    }
  });
}

function countNonzeros(values: Float64Array): number {
  let count = 0;
  for (let k = 0; k < values.length; k++) if (values[k] !== 0) count++;
  return count;
}

/** A line for each nonzero of a row. `labels` holds the text of each column's number. */
function putRow(
  out: DataView,
  at: number,
  prefix: string,
  labels: readonly string[],
  diagonal: number,
  values: Float64Array,
): number {
  for (let k = 0; k < values.length; k++) {
    if (values[k] === 0) continue;
    at = putText(out, putText(out, at, prefix), labels[diagonal + k]);
    at = putDouble(out, at, values[k]);
    out.setUint8(at++, NEWLINE);
  }
  return at;
}

/**
 * x on the first line, then the upper triangles of Z and Y, in decimals that read back as the same doubles.
 * As bytes, since building millions of strings would take as long as the solve.
 */
export function writeCsdpSolution({ blocks }: Problem, { x, Z, Y }: Solution): Uint8Array {
  const largest = blocks.reduce((most, { size }) => Math.max(most, size), 0);
  const labels = Array.from({ length: largest }, (_, j) => `${j + 1} `);
  const longestLine = `2 ${blocks.length} ${largest} ${largest} \n`.length + LONGEST_DOUBLE;
  let lines = 0;
  for (const matrix of [Z, Y]) eachRow(blocks, matrix, (values) => (lines += countNonzeros(values)));
  const first = `${x.join(' ')}\n`;
  const out = new DataView(new ArrayBuffer(first.length + lines * longestLine));
  let at = putText(out, 0, first);
  [Z, Y].forEach((matrix, which) => {
    eachRow(blocks, matrix, (values, b, i) => {
      at = putRow(out, at, `${which + 1} ${b + 1} ${labels[i]}`, labels, i, values);
    });
  });
  return new Uint8Array(out.buffer, 0, at);
}

import type { SdpaFile } from '../../formats/sdpa/file';
import { counted, entryName, subscript } from '../../formats/sdpa/words';
import { shortNumber } from '../../lint/problem/names';
import type { Block } from '../../problem/problem';
import type { EntryTarget, Target } from './target';

const LARGEST_SHOWN = 10;

export function describeBlock({ cone, size }: Block): string {
  if (size === Infinity) return 'of unknown size';
  return cone === 'psd' ? `semidefinite, ${size} × ${size}` : `diagonal, ${counted(size, 'row')}`;
}

/** The block as a matrix, with the entry in brackets. */
function drawBlock({ header, entries }: SdpaFile, at: EntryTarget): string {
  const { size } = header.blocks[at.block];
  const rows = Array.from({ length: size }, () => Array<string>(size).fill('·'));
  for (let k = 0; k < entries.value.length; k++) {
    if (entries.matrix[k] !== at.matrix || entries.block[k] !== at.block) continue;
    const [i, j] = [entries.row[k], entries.column[k]];
    rows[i][j] = rows[j][i] = shortNumber(entries.value[k]);
  }
  const cells = rows.map((row, i) =>
    row.map((cell, j) =>
      i === at.row && j === at.column ? `[${shortNumber(at.value.value)}]` : ` ${cell} `,
    ),
  );
  const widths = cells.map((_, j) => Math.max(...cells.map((row) => row[j].length)));
  const lines = cells.map((row) => row.map((cell, j) => cell.padStart(widths[j])).join(''));
  return ['```text', ...lines, '```'].join('\n');
}

function describeEntry(file: SdpaFile, at: EntryTarget): string[] {
  const { matrix, block, row, column } = at;
  const role = matrix === 0 ? 'F₀ is subtracted' : `F${subscript(matrix)} multiplies x${matrix}`;
  const mirror =
    row !== column && !file.dense ? ` The entry also stands for (${column + 1},${row + 1}).` : '';
  const shape = file.header.blocks[block];
  return [
    `**${entryName(matrix, block, row, column)}**`,
    `${role} in Σ xᵢFᵢ − F₀ ⪰ 0. Block ${block + 1} is ${describeBlock(shape)}.${mirror}`,
    ...(shape.size <= LARGEST_SHOWN ? [drawBlock(file, at)] : []),
  ];
}

function paragraphs(file: SdpaFile, target: Target): string[] {
  const { header, entries } = file;
  switch (target.kind) {
    case 'entry':
      return describeEntry(file, target);
    case 'variableCount':
      return [
        `**m = ${header.variableCount.value}**, the number of variables`,
        'Minimise cᵀx with Σ xᵢFᵢ − F₀ ⪰ 0.',
      ];
    case 'blockCount':
      return [`**${counted(header.blocks.length, 'block')}** along the diagonal of each matrix`];
    case 'size':
      return [`**Block ${target.index + 1}** is ${describeBlock(header.blocks[target.index])}`];
    case 'cost': {
      const i = target.index + 1;
      const count = entries.matrix.reduce((sum, matrix) => sum + Number(matrix === i), 0);
      return [
        `**c${subscript(i)}**, the cost of x${i}`,
        `F${subscript(i)} has ${counted(count, 'entry', 'entries')}. The dual asks for ⟨F${subscript(i)}, Y⟩ = c${subscript(i)}.`,
      ];
    }
  }
}

/** Markdown made of parsed numbers alone, so that nothing in the file can become markup. */
export function hoverText(file: SdpaFile, target: Target): string {
  return paragraphs(file, target).join('\n\n');
}

import { LimitError } from '../../problem/diagnostic';
import { ZERO, type Rational } from '../../problem/rational';
import { printable } from '../../problem/text';
import { sumText } from './affine-text';
import { decimalMultiplier, decimalText, rounded } from './decimal';
import type { Elimination } from './eliminate';
import { CONSTANT } from './affine';
import { placeOf, type Piece, type Program } from './program';

const MAX_DENSE_NUMBERS = 50_000_000;

/** SDPA takes what follows the first 253 bytes of a comment for the header. */
function commentLines(remark: string): string[] {
  const text = printable(remark);
  const wide = text.replace(/[ -~]/g, '').length > 40;
  return (text.match(wide ? /\S.{0,59}(?= |$)|\S.{59}/gu : /\S.{0,99}(?= |$)|\S.{99}/gu) ?? []).map(
    (line) => `* ${line}`,
  );
}

interface FileBlock {
  readonly diagonal: boolean;
  size: number;
  readonly members: { readonly piece: Piece; readonly first: number }[];
}

type FileEntry = readonly [block: number, row: number, column: number, value: Rational];

function blocksOf({ pieces }: Program): FileBlock[] {
  const blocks = new Map<number | Piece, FileBlock>();
  for (const piece of pieces) {
    const diagonal = piece.cone !== 'psd';
    const key = diagonal ? piece.group : piece;
    const block = blocks.get(key) ?? { diagonal, size: 0, members: [] };
    blocks.set(key, block);
    block.members.push({ piece, first: block.size });
    block.size += piece.size;
  }
  return [...blocks.values()];
}

/** F₀ … F_m, each sorted by block, row and column. */
function matricesOf(program: Program, blocks: readonly FileBlock[]): FileEntry[][] {
  const matrices = Array.from({ length: program.variables.length + 1 }, (): FileEntry[] => []);
  blocks.forEach(({ members }, block) => {
    for (const { piece, first } of members) {
      for (const [position, affine] of [...piece.slack].sort((a, b) => a[0] - b[0])) {
        const [row, column] = placeOf(piece, position);
        for (const [key, value] of affine) {
          matrices[key + 1].push([
            block,
            first + row,
            first + column,
            key === CONSTANT ? value.neg() : value,
          ]);
        }
      }
    }
  });
  return matrices;
}

/** SDPA has no names, so comments say what each variable and block stands for. */
function legend({ program, formulas }: Elimination, blocks: readonly FileBlock[]): string[] {
  const short = (value: Rational): Rational =>
    decimalMultiplier([value]) < 1_000_000n ? value : rounded(value);
  const unchanged = formulas.length === 0 && program.variables.every((name, k) => name === `x[${k + 1}]`);
  const variables = unchanged ? [] : program.variables.map((name, k) => `x${k + 1}: ${name}`);
  const solved = formulas.map(([name, value]) => {
    const terms = [...value].map(
      ([key, factor]) => [short(factor), key === CONSTANT ? '' : `x${key + 1}`] as const,
    );
    return `${name} = ${sumText(terms)}`;
  });
  const places = blocks.flatMap(({ diagonal, members }, block) =>
    members.flatMap(({ piece: { name, size }, first }) => {
      const rows = size === 1 ? `, row ${first + 1}` : `, rows ${first + 1} to ${first + size}`;
      return /^block \d+\b/.test(name) ? [] : [`block ${block + 1}${diagonal ? rows : ''}: ${name}`];
    }),
  );
  return [...variables, ...solved, ...places];
}

function sparseBody(matrices: readonly FileEntry[][]): string[] {
  return matrices.map((entries, k) =>
    entries
      .map(([block, i, j, value]) => `${k} ${block + 1} ${i + 1} ${j + 1} ${decimalText(value)}\n`)
      .join(''),
  );
}

function denseBody(matrices: readonly FileEntry[][], blocks: readonly FileBlock[]): string[] {
  const count =
    matrices.length * blocks.reduce((sum, { diagonal, size }) => sum + (diagonal ? size : size * size), 0);
  if (count > MAX_DENSE_NUMBERS) {
    throw new LimitError(
      `A dense file would hold ${count} numbers, past the limit of ${MAX_DENSE_NUMBERS}. Write a sparse one`,
    );
  }
  return matrices.map((entries) => {
    const tables = blocks.map(({ diagonal, size }) =>
      Array.from({ length: diagonal ? 1 : size }, () => new Array<string>(size).fill('0')),
    );
    for (const [block, i, j, value] of entries) {
      if (blocks[block].diagonal) tables[block][0][i] = decimalText(value);
      else tables[block][i][j] = tables[block][j][i] = decimalText(value);
    }
    const texts = tables.map((table, block) => {
      const rows = table.map((row) => `{${row.join(', ')}}`).join(',\n   ');
      return blocks[block].diagonal ? `  ${rows}\n` : `  {${rows}}\n`;
    });
    return `{\n${texts.join('')}}\n`;
  });
}

/** Writes what `sdpaForm` returns, in the spelling that CSDP, SDPA and DSDP all read alike. */
export function sdpaText(form: Elimination, dense: boolean, comments: readonly string[]): string {
  const { program } = form;
  const blocks = blocksOf(program);
  const matrices = matricesOf(program, blocks);
  const remarks = [...comments, ...program.rewrites, ...legend(form, blocks)];
  const header = [
    ...remarks.flatMap(commentLines),
    program.variables.length,
    blocks.length,
    blocks.map(({ diagonal, size }) => (diagonal ? -size : size)).join(' '),
    program.variables.map((_, key) => decimalText(program.objective.get(key) ?? ZERO)).join(' '),
  ];
  return `${header.join('\n')}\n${(dense ? denseBody(matrices, blocks) : sparseBody(matrices)).join('')}`;
}

import type { Span } from '../../problem/text';
import type { WrittenEntries } from './file';
import type { Findings } from './findings';
import { equalAsWritten } from './numbers';
import { lineStart, spanAt, tokenAt } from './scanner';
import { entryName } from './words';

/** Most writers sort their entries, which rules out repeats in one pass. */
function isSorted({ matrix, block }: WrittenEntries, major: Int32Array, minor: Int32Array): boolean {
  for (let k = 1; k < matrix.length; k++) {
    const step =
      matrix[k] - matrix[k - 1] ||
      block[k] - block[k - 1] ||
      major[k] - major[k - 1] ||
      minor[k] - minor[k - 1];
    if (step <= 0) return false;
  }
  return true;
}

export function mix(hash: number, index: number): number {
  const product = Math.imul(hash ^ index, 0x9e3779b1);
  return product ^ (product >>> 15);
}

/**
 * Calls back with each entry whose position was given before, and the earlier entry:
 * one in the same triangle if there is one, otherwise its mirror image.
 */
export function forEachRepeat(
  entries: WrittenEntries,
  visit: (earlier: number, later: number) => void,
): void {
  const { matrix, block, row, column, lower } = entries;
  if (isSorted(entries, row, column) || isSorted(entries, column, row)) return;
  const mask = 2 ** Math.ceil(Math.log2(1.5 * matrix.length + 1)) - 1;
  const slots = new Int32Array(mask + 1).fill(-1);
  for (let k = 0; k < matrix.length; k++) {
    let slot = mix(mix(mix(mix(1, matrix[k]), block[k]), row[k]), column[k]) & mask;
    let earlier = -1;
    for (let j = slots[slot]; j >= 0; j = slots[(slot = (slot + 1) & mask)]) {
      if (row[j] !== row[k] || column[j] !== column[k] || matrix[j] !== matrix[k] || block[j] !== block[k])
        continue;
      earlier = j;
      if (lower[j] === lower[k]) break;
    }
    if (slots[slot] < 0) slots[slot] = k;
    if (earlier >= 0) visit(earlier, k);
  }
}

/** A sparse entry from its first index to its value, which starts at `offset`. */
export function entryLineSpan(text: string, offset: number): Span {
  return { start: tokenAt(text, lineStart(text, offset)).start, end: tokenAt(text, offset).end };
}

export function checkRepeats(findings: Findings, entries: WrittenEntries): void {
  const { text } = findings;
  const { matrix, block, row, column, lower, value, offset } = entries;
  forEachRepeat(entries, (earlier, k) => {
    const [i, j] = lower[k] ? [column[k], row[k]] : [row[k], column[k]];
    if (lower[earlier] === lower[k]) {
      const message = (): string =>
        `${entryName(matrix[k], block[k], i, j)} is already given on line ${findings.lineOf(offset[earlier])}. Solvers differ on whether to add the two or keep one.`;
      findings.error('duplicate-entry', entryLineSpan(text, offset[k]), message, [
        { span: entryLineSpan(text, offset[earlier]), message: 'First given here.' },
      ]);
    } else if (value[earlier] === value[k] && equalAsWritten(text, offset[earlier], offset[k])) {
      findings.quirks.mirrored.push(offset[k]);
    } else reportAsymmetry(findings, [matrix[k], block[k], i, j], offset[k], offset[earlier]);
  });
}

export function reportAsymmetry(
  findings: Findings,
  position: [matrix: number, block: number, row: number, column: number],
  offset: number,
  mirrorOffset: number,
): void {
  const [span, mirror] = [spanAt(findings.text, offset), spanAt(findings.text, mirrorOffset)];
  const message = (): string =>
    `${entryName(...position)} is ${findings.quote(span)}, but entry (${position[3] + 1},${position[2] + 1}) is ${findings.quote(mirror)} (line ${findings.lineOf(mirrorOffset)}). The matrix must be symmetric.`;
  findings.error('asymmetric-matrix', span, message, [{ span: mirror, message: 'Its mirror image.' }]);
}

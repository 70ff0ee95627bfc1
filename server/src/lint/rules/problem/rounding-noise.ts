import type { SdpaFile } from '../../../formats/sdpa/file';
import { Scanner } from '../../../formats/sdpa/scanner';
import { counted } from '../../../formats/sdpa/words';
import { replace } from '../../../modeling/fault';
import type { Edit } from '../../../problem/text';
import { forEachNumber, spanOfNumber, withoutNoise } from '../../problem/noise';
import { onProblem } from '../../problem/structure';
import type { Rule } from '../../rule';
import { unsafeFix } from '../../sdpa/edits';

/** Goes by value, so that mirror images change too. */
function roundAll({ text, header }: SdpaFile, clean: ReadonlyMap<number, number>): Edit[] {
  const scanner = new Scanner(text, header.costs[0]?.start ?? header.end);
  const edits: Edit[] = [];
  while (scanner.next() !== 'end') {
    const value = scanner.kind === 'number' ? clean.get(scanner.value) : undefined;
    if (value !== undefined) edits.push(replace(scanner, String(value)));
  }
  return edits;
}

export const roundingNoise: Rule = {
  code: 'rounding-noise',
  severity: 'info',
  summary: 'A number looks like a round one plus a rounding error.',
  explanation: `Data computed in floating point carries errors such as 6.7e-16 for 0, or 1.9999999999999993 for 2. Farkas
takes numbers exactly as written, and its proofs are about those. In an ill-posed problem, noise of this size
can change the verdict.

A number counts as noise if it is below 1e-12 and below 1e-13 of the largest in its matrix, or within a
relative 1e-14 of a number of six digits. In an SDPA file a fix rounds them all. It is unsafe, since it
changes the problem.`,
  example: '1\n1\n2\n1.0\n0 1 1 2 -1.9999999999999993\n1 1 1 1 1.0\n1 1 2 2 1.0\n1 1 1 2 6.7e-16\n',
  check: onProblem((structure, report, { sdpa }) => {
    const clean = new Map<number, number>();
    let first: { index: number; value: number } | undefined;
    let count = 0;
    forEachNumber(structure, (index, value, largest) => {
      const round = withoutNoise(value, largest);
      if (round === value) return;
      clean.set(value, round);
      first ??= { index, value };
      count++;
    });
    // Without exact data, the reader's own irrational factors may be the source.
    if (!first || (structure.model.format === 'mof' && !structure.problem.exact())) return;
    const { index, value } = first;
    // Only in SDPA is the stored sign always the written one.
    const shown = (number = 0): number => (sdpa ? number : Math.abs(number));
    report(() => ({
      span: spanOfNumber(structure, index),
      message: `${shown(value)} looks like ${shown(clean.get(value))} with a rounding error, and is taken as written. (${counted(count, 'number')} in this file.)`,
      fixes: sdpa ? [unsafeFix('Round off the noise', () => roundAll(sdpa, clean))] : [],
    }));
  }),
};

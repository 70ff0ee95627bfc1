import type { Section } from './file';
import { lineEnd } from './scanner';

/** Finds the `*INTEGER` and `*RANK1` sections among the comments at these offsets. */
export function readSections(text: string, comments: readonly number[]): Section[] {
  const sections: Section[] = [];
  const heading = /\*[ \t]*(INTEGER|RANK1)[ \t*]*$/imy;
  const item = /\*[ \t]*\d+[ \t]*$/my;
  for (let k = 0; k < comments.length; k++) {
    const start = (heading.lastIndex = comments[k]);
    const name = heading.exec(text)?.[1].toUpperCase() as Section['name'] | undefined;
    if (!name) continue;
    const first = k;
    for (; k + 1 < comments.length; k++) {
      item.lastIndex = comments[k + 1];
      if (!item.test(text)) break;
    }
    if (k > first)
      sections.push({ name, span: { start, end: lineEnd(text, comments[k]) }, items: k - first });
  }
  return sections;
}

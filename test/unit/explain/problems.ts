import { readFileSync } from 'node:fs';
import { plainText } from '../../../server/src/explain/words';
import { readProblem } from '../../../server/src/formats/read';

export function read(source) {
  const reading = readProblem(typeof source === 'string' ? source : JSON.stringify(source, null, 1));
  if (!reading.model) throw new Error(reading.diagnostics.map(({ message }) => message).join('\n'));
  return reading;
}

export const example = (name) =>
  read(readFileSync(new URL(`../../../examples/${name}`, import.meta.url), 'utf8'));

/** Three unit vectors cannot be pairwise 150° apart. The fourth has nothing to do with it. */
export const ANGLES = `{
  // Cosines between four unit vectors
  "variables": { "G": "psd 4" },
  "constraints": {
    "lengths": "diag(G) == 1",
    "ab": "G(1,2) <= -0.85",
    "ad": "G(1,4) >= 0.2",  // harmless
    "ac": "G(1,3) <= -0.85",
    "bc": "G(2,3) <= -0.85"
  }
}
`;

const flatten = (parts) =>
  parts.flatMap((part) =>
    part.kind === 'steps' ? [part, ...part.steps.flatMap((step) => flatten(step.parts))] : [part],
  );

export const partsOf = (report, id) =>
  flatten(report.sections.filter((section) => !id || section.id === id).flatMap(({ parts }) => parts));

export const wordsOf = (report, id) =>
  partsOf(report, id)
    .filter(({ kind }) => kind === 'paragraph')
    .map(({ text }) => plainText(text))
    .join('\n');

/** The rows of a section's first table, as objects keyed by the columns' titles. */
export function rowsOf(report, id) {
  const { columns, rows } = partsOf(report, id).find(({ kind }) => kind === 'table');
  return rows.map(({ cells }) =>
    Object.fromEntries(cells.map((cell, j) => [columns[j].title, cell.name ?? cell])),
  );
}

import type { Reading } from '../problem/model';
import { readJsonProblem } from './json/read';
import { looksLikeSdpa, readSdpa } from './sdpa/read';

export { looksLikeSdpa };

/** Whether an object opens after any JSON comments. SDPA's `{2}` is none. */
function opensObject(text: string): boolean {
  const skipped = /\s+|\/\/.*|\/\*[^]*?\*\//y;
  let at = 0;
  while (skipped.test(text)) at = skipped.lastIndex;
  return /^\{(?![\s{(]*[+-]?\d)/.test(text.slice(at, at + 1000));
}

/** Tells the format by content. The name only settles what the content leaves open. */
export function readProblem(text: string, fileName = ''): Reading {
  const isJson = opensObject(text) || (/\.jsonc?$/i.test(fileName) && !looksLikeSdpa(text));
  return isJson ? readJsonProblem(text) : readSdpa(text, fileName);
}

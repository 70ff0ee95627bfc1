import type { Reading } from '../problem/model';
import { readSdpa } from './sdpa/read';

export { looksLikeSdpa } from './sdpa/read';

/** Tells the format by content. The name only settles what the content leaves open. */
export function readProblem(text: string, fileName = ''): Reading {
  return readSdpa(text, fileName);
}

import { createScanner } from 'jsonc-parser';
import { STANDARD_KEYS } from './document';

/** The outermost object's keys, each with the first character of its value, read only as far as asked. */
function* topLevel(text: string): Generator<[key: string, opens: string]> {
  const scanner = createScanner(text, true);
  if (text[0] === '\ufeff') scanner.setPosition(1);
  let [depth, key, previous] = [0, '', ''];
  do {
    scanner.scan();
    const first = text.charAt(scanner.getTokenOffset());
    if (first === '' || (depth === 0 && first !== '{')) return;
    if (depth === 1 && previous === ':') yield [key, first];
    if (depth === 1 && first === '"') key = scanner.getTokenValue();
    depth += first === '{' || first === '[' ? 1 : first === '}' || first === ']' ? -1 : 0;
    previous = first;
  } while (depth > 0);
}

export function looksLikeMof(text: string): boolean {
  const seen = new Set<string>();
  for (const [key, opens] of topLevel(text)) {
    seen.add(key + opens);
    if (key === 'data' || STANDARD_KEYS.includes(key) || seen.has('variables{')) return false;
    if (seen.has('variables[') && (seen.has('version{') || seen.has('objective{'))) return true;
  }
  return seen.has('version{');
}

/** Whether to claim a JSON file whatever its name: it has the keys of one of our forms, or of MathOptFormat. */
export function looksLikeJsonProblem(text: string): boolean {
  const seen = new Set<string>();
  const any = (...keys: string[]): boolean => keys.some((key) => seen.has(key));
  for (const [key, opens] of topLevel(text)) {
    seen.add(key).add(key + opens);
    if (seen.has('variables{') && any('constraints{', 'minimize"', 'maximize"')) return true;
    if (seen.has('variables[') && seen.has('version{') && any('objective{', 'constraints[')) return true;
    if (seen.has('A[') && seen.has('C') && any('b', 'relation')) return true;
  }
  return false;
}

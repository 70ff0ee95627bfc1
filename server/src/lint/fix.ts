import { looksLikeSdpa, readProblem } from '../formats/read';
import type { Diagnostic } from '../problem/diagnostic';
import type { Reading } from '../problem/model';
import { applyEdits, type Edit } from '../problem/text';
import { lint, type LintOptions } from './lint';

/** Fixes that touch the same text take turns, and one fix can call for another. */
const MOST_PASSES = 12;

function overlap(edits: readonly Edit[]): boolean {
  return edits.some(({ span }, k) => k > 0 && span.start < edits[k - 1].span.end);
}

function safeEdits(diagnostics: readonly Diagnostic[], codes: Set<string>): Edit[] {
  let taken: Edit[] = [];
  for (const { code, fixes } of diagnostics) {
    const edits = fixes?.find(({ safe }) => safe)?.edits() ?? [];
    if (edits.length === 0) continue;
    const merged = taken.concat(edits).sort((a, b) => a.span.start - b.span.start || a.span.end - b.span.end);
    if (overlap(merged)) continue;
    taken = merged;
    codes.add(code);
  }
  return taken;
}

function equal(a: Int32Array | Float64Array, b: Int32Array | Float64Array): boolean {
  return a.length === b.length && a.every((value: number, k: number) => value === b[k]);
}

function errorCodes({ diagnostics }: Reading): string {
  return diagnostics.flatMap(({ severity, code }) => (severity === 'error' ? [code] : [])).join();
}

/** The last line of defence for a user's file: a pass that changes the problem or its errors is dropped. */
function keepsProblem(before: Reading, after: Reading): boolean {
  if (!before.model || !after.model) return errorCodes(before) === errorCodes(after);
  const [a, b] = [before.model.problem, after.model.problem];
  return (
    equal(a.cost, b.cost) &&
    JSON.stringify(a.blocks) === JSON.stringify(b.blocks) &&
    (['matrix', 'block', 'row', 'column', 'value'] as const).every((name) =>
      equal(a.entries[name], b.entries[name]),
    )
  );
}

/** A file named by mistake, such as a table of numbers, must not be rewritten. */
export function isWorthFixing({ model, format, text }: Reading): boolean {
  return model !== null || !format.startsWith('sdpa') || looksLikeSdpa(text);
}

/** Applies safe fixes until none is left. Gives the new text's reading, and the codes that were fixed. */
export function fixAll(
  original: Reading,
  options: LintOptions = {},
  fileName = '',
): { reading: Reading; codes: string[] } {
  let reading = original;
  let codes = new Set<string>();
  if (!isWorthFixing(original)) return { reading, codes: [] };
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    const tried = new Set(codes);
    const edits = safeEdits(lint(reading, { ...options, costly: false }), tried);
    if (edits.length === 0) break;
    const next = readProblem(applyEdits(reading.text, edits), fileName);
    if (!keepsProblem(reading, next)) break;
    [reading, codes] = [next, tried];
  }
  return { reading, codes: [...codes] };
}

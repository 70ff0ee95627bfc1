import { LIMIT_CODE } from '../../problem/diagnostic';
import type { Model } from '../../problem/model';
import type { Solution } from '../../problem/problem';
import { readCsdpSolution } from './read-csdp';
import { readNamedSolution } from './read-named';
import { SolutionFault, type SolutionReading } from './reading';
import { writeCsdpSolution } from './write-csdp';
import { writeNamedSolution } from './write-named';

/** Z and Y are held in full, at 8 bytes a number. */
const MAX_NUMBERS = 2 ** 28;

function isSdpa({ format }: Model): boolean {
  return format === 'sdpa-sparse' || format === 'sdpa-dense';
}

/** CSDP's layout for an SDPA problem, and JSON by name for any other. */
export function solutionContent(model: Model, solution: Solution, status: string): string | Uint8Array {
  return isSdpa(model)
    ? writeCsdpSolution(model.problem, solution)
    : writeNamedSolution(model, solution, status);
}

export function writeSolution(model: Model, solution: Solution, status: string): string {
  const content = solutionContent(model, solution, status);
  return typeof content === 'string' ? content : new TextDecoder().decode(content);
}

function read(model: Model, text: string): Omit<SolutionReading, 'diagnostics'> {
  const start = { start: 0, end: Math.min(1, text.length) };
  const numbers = model.problem.blocks.reduce(
    (sum, { cone, size }) => sum + (cone === 'psd' ? size * size : size),
    0,
  );
  if (numbers > MAX_NUMBERS) {
    const message = `The problem's blocks hold ${numbers} numbers, past the limit of ${MAX_NUMBERS} for a solution`;
    throw new SolutionFault(message, start, LIMIT_CODE);
  }
  if (/^\s*\{/.test(text)) return readNamedSolution(model, text);
  if (isSdpa(model)) return { solution: readCsdpSolution(model.problem, text), status: null };
  throw new SolutionFault(
    "A JSON problem's solution is a JSON object. Use another solver's solution with the SDPA file that it solved",
    start,
  );
}

export function readSolution(model: Model, text: string): SolutionReading {
  try {
    return { ...read(model, text), diagnostics: [] };
  } catch (error) {
    if (!(error instanceof SolutionFault)) throw error;
    const { code, message, span } = error;
    return { solution: null, status: null, diagnostics: [{ code, severity: 'error', message, span }] };
  }
}

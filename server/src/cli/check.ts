import { auditSolution } from '../explain/audit';
import { looksLikeProof, readProofs } from '../formats/proof/index';
import { readSolution } from '../formats/solution/index';
import type { Diagnostic } from '../problem/diagnostic';
import type { Model } from '../problem/model';
import { placeFinder, printable } from '../problem/text';
import { judgeProofs } from './check/proofs';
import { judgeSolution } from './check/solution';
import type { Judgement } from './check/judgement';
import { EXIT } from './exit';
import { diagnosticLine, exitCodeOf, loadModel, readTextFile } from './files';
import { print } from './streams';

export interface CheckOptions {
  readonly json?: boolean;
  readonly tolerance?: number;
}

function unreadable(path: string, text: string, diagnostics: readonly Diagnostic[]): Judgement {
  const place = placeFinder(text);
  const faults = diagnostics.map((item) => diagnosticLine(path, place(item.span.start), item));
  return {
    passed: false,
    status: null,
    faults,
    lines: [`Failed: ${path} cannot be checked against this problem.`],
    details: {},
  };
}

function judge(
  model: Model,
  path: string,
  tolerance?: number,
): { kind: string; judgement: Judgement; diagnostics: readonly Diagnostic[] } {
  const { text } = readTextFile(path);
  if (looksLikeProof(text)) {
    const { proofs, diagnostics } = readProofs(model, text);
    return {
      kind: 'proof',
      judgement: proofs ? judgeProofs(model, proofs) : unreadable(path, text, diagnostics),
      diagnostics,
    };
  }
  const { solution, status, value, diagnostics } = readSolution(model, text);
  const judgement = solution
    ? judgeSolution(auditSolution(model, solution, status, tolerance, value), model)
    : unreadable(path, text, diagnostics);
  return { kind: 'solution', judgement, diagnostics };
}

export function checkCommand(file: string, other: string, options: CheckOptions = {}): number {
  const { model } = loadModel(file);
  const { kind, judgement, diagnostics } = judge(model, other, options.tolerance);
  const { passed, status, faults, lines, details } = judgement;
  const [headline, ...rest] = lines;
  const text = options.json
    ? JSON.stringify({ version: 1, kind, passed, status, faults, ...details }, null, 2)
    : [headline, ...faults.map((fault) => `  ${fault}`), ...rest].map(printable).join('\n');
  print(`${text}\n`);
  return passed ? EXIT.done : exitCodeOf(diagnostics) || EXIT.invalid;
}

import type { DiagnoseOptions } from '../proof/diagnosis';
import { investigate, type InvestigateOptions } from './investigate';
import { present, type Run } from './present';
import { savedFiles } from './saved';
import { solveOnly } from './solve-only';
import type { ModelReading } from './subject';

export type { Run };
export type RunOptions = InvestigateOptions;

/** Plain Solve and its report. Throws a `LimitError` for a problem that is too large. */
export function runSolve(reading: ModelReading, options: DiagnoseOptions = {}): Run {
  const findings = solveOnly(reading.model, options);
  return present(reading, findings, savedFiles(reading, findings));
}

/** Diagnose, with conflicts and a repair, and its report. */
export function runDiagnose(reading: ModelReading, options: RunOptions = {}): Run {
  const findings = investigate(reading, options);
  return present(reading, findings, savedFiles(reading, findings));
}

import type { Model } from '../problem/model';
import type { DiagnoseOptions } from '../proof/diagnosis';
import { settle } from '../proof/settle';
import { DEFAULT_TOLERANCE } from '../solver/result';
import type { Findings } from './context';
import { withTightEpigraphs } from './tighten';

export function solveOnly(model: Model, options: DiagnoseOptions): Findings {
  const began = performance.now();
  return {
    command: 'solve',
    diagnosis: withTightEpigraphs(model, settle(model.problem, options)),
    tolerance: options.tolerance ?? DEFAULT_TOLERANCE,
    conflicts: [],
    repair: null,
    held: new Set(),
    start: null,
    seconds: (performance.now() - began) / 1000,
  };
}

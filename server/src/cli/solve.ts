import { solveOnly } from '../explain/solve-only';
import { solutionLabel } from '../explain/summary';
import { loadModel } from './files';
import { checkOutputs, Outputs } from './outputs';
import { withProgress } from './progress';
import { beforeResult, finish, printWarnings, solverOptions, type SolvingFlags } from './solving';

export async function solveCommand(path: string, flags: SolvingFlags): Promise<number> {
  const { reading, findings } = await beforeResult(flags, async () => {
    const reading = loadModel(path);
    checkOutputs(path, { solution: flags.solution, report: flags.report });
    const options = await solverOptions(reading, flags);
    printWarnings(path, reading);
    const findings = withProgress(flags.quiet ?? false, (onProgress) =>
      solveOnly(reading.model, { ...options, onProgress }),
    );
    return { reading, findings };
  });
  const outputs = new Outputs();
  if (flags.solution !== undefined) {
    const { writeSolution } = await import('../formats/solution');
    const { solution, status } = findings.diagnosis.result;
    outputs.save(solutionLabel(status).toLowerCase(), flags.solution, () =>
      writeSolution(reading.model, solution, status),
    );
  }
  return finish({ path, reading, findings, outputs }, flags);
}

import { solveOnly } from '../explain/solve-only';
import { solutionLabel } from '../explain/summary';
import { Outputs } from './outputs';
import { withProgress } from './progress';
import { finish, prepare, type SolvingFlags } from './solving';

export async function solveCommand(path: string, flags: SolvingFlags): Promise<number> {
  const { reading, options } = await prepare(path, flags);
  const findings = withProgress(flags.quiet ?? false, (onProgress) =>
    solveOnly(reading.model, { ...options, onProgress }),
  );
  const outputs = new Outputs();
  if (flags.solution !== undefined) {
    const { solutionContent } = await import('../formats/solution');
    const { solution, status } = findings.diagnosis.result;
    outputs.save(solutionLabel(status).toLowerCase(), flags.solution, () =>
      solutionContent(reading.model, solution, status),
    );
  }
  return finish({ path, reading, findings, outputs }, flags);
}

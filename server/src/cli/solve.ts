import { solveOnly } from '../explain/solve-only';
import { solutionLabel } from '../explain/summary';
import { Outputs } from './outputs';
import { withProgress } from './progress';
import { finish, prepare, type SolvingFlags } from './solving';

/** A longer x may be printed in part only. */
const PRINTED_ENTRIES = 12;

export async function solveCommand(path: string, flags: SolvingFlags): Promise<number> {
  const { reading, options } = await prepare(path, flags);
  const findings = withProgress(flags.quiet ?? false, (onProgress) =>
    solveOnly(reading.model, { ...options, onProgress }),
  );
  const { solution, status } = findings.diagnosis.result;
  const outputs = new Outputs();
  if (flags.solution !== undefined) {
    const { solutionContent } = await import('../formats/solution');
    outputs.save(solutionLabel(status).toLowerCase(), flags.solution, () =>
      solutionContent(reading.model, solution, status),
    );
  }
  const isUnseen =
    flags.solution === undefined && status === 'optimal' && solution.x.length > PRINTED_ENTRIES;
  const hints = isUnseen ? ['To save the whole solution, give a file name to --solution.'] : [];
  return finish({ path, reading, findings, outputs, hints }, flags);
}

import { writeProofs } from '../formats/proof';
import { writeSolution } from '../formats/solution';
import { writeBareProblem } from '../formats/write';
import type { Format } from '../problem/model';
import { SIDES } from '../proof/derived';
import { regularise } from '../proof/regularise';
import { writeConflict } from './conflict/save';
import type { Findings } from './context';
import type { Download } from './report';
import type { ModelReading } from './subject';
import { solutionLabel } from './summary';

export interface SavedFile extends Download {
  /** A derived problem can be written in another format than the file's own. */
  readonly text: (format?: Format | null) => string;
}

const EXTENSIONS: Record<Format, string> = {
  'sdpa-sparse': '.dat-s',
  'sdpa-dense': '.dat',
  'json-standard': '.sdp.json',
  'json-model': '.sdp.json',
  mof: '.mof.json',
};

/** All that these findings allow to be saved. */
export function savedFiles(reading: ModelReading, { diagnosis, conflicts, repair }: Findings): SavedFile[] {
  const { model, format } = reading;
  const { result, proofs, sides } = diagnosis;
  const extension = EXTENSIONS[format];
  const own = format === 'json-standard' ? 'json-model' : format;
  const files: SavedFile[] = [
    {
      kind: 'solution',
      label: solutionLabel(result.status),
      suffix: format.startsWith('sdpa') ? '.sol' : '.solution.json',
      text: () => writeSolution(model, result.solution, result.status),
    },
  ];
  if (proofs.length > 0) {
    files.push({
      kind: 'proof',
      label: 'Proof',
      suffix: '.proof.json',
      text: () => writeProofs(model, proofs),
    });
  }
  if (conflicts.length > 0) {
    const text = (target?: Format | null): string => writeConflict(reading, conflicts[0], target ?? own);
    files.push({ kind: 'conflict', label: 'Conflict', suffix: `.conflict${extension}`, text });
  }
  if (repair && typeof repair !== 'string') {
    files.push({
      kind: 'repair',
      label: 'Repaired problem',
      suffix: `.repaired${extension}`,
      text: () => repair.text,
    });
  }
  const regularised = SIDES.some((side) => sides[side].face) && regularise(model.problem, diagnosis);
  if (regularised) {
    const text = (target?: Format | null): string =>
      writeBareProblem(regularised.problem, target ?? own, regularised.notes).text;
    files.push({
      kind: 'regularised',
      label: 'Regularised problem',
      suffix: `.regularised${extension}`,
      text,
    });
  }
  return files;
}

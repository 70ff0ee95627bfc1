import type { Diagnosis } from '../proof/diagnosis';
import { composeReport } from './compose';
import type { Findings } from './context';
import type { FullMatrix } from './export';
import { Gallery } from './gallery';
import type { Download, DownloadKind, Report } from './report';
import { subjectOf, type ModelReading } from './subject';

export interface Run {
  readonly report: Report;
  readonly diagnosis: Diagnosis;
  /** By `MatrixView.id`. */
  readonly matrices: ReadonlyMap<string, FullMatrix>;
  /** One for each of `report.downloads`, written on demand. */
  readonly files: Partial<Record<DownloadKind, () => string>>;
}

/** `brief` is for a terminal, where nobody waits for the eigenvalues of a large block. */
export function present(
  reading: ModelReading,
  findings: Findings,
  saved: readonly (Download & { readonly text: () => string })[],
  brief = false,
): Run {
  const gallery = new Gallery();
  const downloads = saved.map(({ kind, label, suffix }) => ({ kind, label, suffix }));
  return {
    report: composeReport({ ...subjectOf(reading), ...findings, gallery, brief }, downloads),
    diagnosis: findings.diagnosis,
    matrices: gallery.matrices,
    files: Object.fromEntries(saved.map(({ kind, text }) => [kind, () => text()])),
  };
}

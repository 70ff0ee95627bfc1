import type { Report } from '../../explain/report';
import type { Diagnostic, Fix } from '../../problem/diagnostic';
import type { Solution } from '../../problem/problem';
import type { Edit } from '../../problem/text';
import type { Progress } from '../../proof/diagnosis';
import type { ConvertParams, Converted, DownloadParams, Failure, RunParams, Source } from '../protocol';

export interface Tuning {
  readonly tolerance?: number;
  readonly threads?: number;
  readonly seconds?: number;
  readonly start?: Solution;
}

/** A diagnostic with its fixes worked out, since functions do not cross to another process. */
export type SentDiagnostic = Omit<Diagnostic, 'fixes'> & {
  readonly fixes?: readonly (Omit<Fix, 'edits'> & { readonly edits: Edit[] })[];
};

export interface Jobs {
  run: {
    params: RunParams & Tuning;
    /** `start` is an optimal pair, from which a later solve can start. */
    value: { readonly report: Report; readonly start?: Solution };
  };
  download: { params: DownloadParams & Tuning; value: string };
  convert: { params: ConvertParams; value: Converted };
  lint: {
    params: Source & { readonly severities: Readonly<Record<string, unknown>> };
    value: SentDiagnostic[];
  };
}

export type JobName = keyof Jobs;

export interface Job<N extends JobName = JobName> {
  readonly name: N;
  readonly params: Jobs[N]['params'];
}

/** A worker sends any number of the first kind for a job, then one of the others. */
export type Reply =
  | { readonly kind: 'progress'; readonly progress: Progress }
  | { readonly kind: 'done'; readonly value: unknown; readonly bytesInUse: number }
  | Failure;

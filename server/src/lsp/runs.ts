import { createHash } from 'node:crypto';
import type { CancellationToken, Connection, TextDocuments } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { Solution } from '../problem/problem';
import type { Progress } from '../proof/diagnosis';
import type { PathPoint } from '../solver/result';
import {
  PROGRESS,
  type Outcome,
  type Requests,
  type RunParams,
  type RunProgress,
  type Source,
} from './protocol';
import type { Configuration } from './settings';
import type { Tuning } from './worker/contract';
import type { Pool } from './worker/pool';

/** A run that ends sooner than this sends no progress at all. */
const PROGRESS_MS = 150;
const STARTS_KEPT = 8;

/** Where a document's next solve starts. An unchanged text starts as it did before, and so repeats its answer. */
interface Starts {
  readonly digest: string;
  readonly unchanged?: Solution;
  readonly edited?: Solution;
}

/** Gathers a run's progress and passes it on at a pace that can be drawn. */
function throttle(send: (progress: Omit<RunProgress, 'id'>) => void): {
  add(progress: Progress): void;
  stop(): void;
} {
  let stage = '';
  let points: PathPoint[] = [];
  let timer: NodeJS.Timeout | undefined;
  return {
    add({ stage: next, point }) {
      if (point && point.iteration <= (points.at(-1)?.iteration ?? -1)) points = [];
      if (point) points.push(point);
      stage = next;
      timer ??= setTimeout(() => {
        timer = undefined;
        send({ stage, points });
      }, PROGRESS_MS);
    },
    stop: () => clearTimeout(timer),
  };
}

/** Serves the requests of protocol.ts. All their work is a worker's, so the server stays free to answer. */
export function serveRuns(
  connection: Connection,
  documents: TextDocuments<TextDocument>,
  configuration: Configuration,
  pool: Pool,
): void {
  const starts = new Map<string, Starts>();

  const serve = <M extends keyof Requests>(
    method: M,
    handle: (
      params: Requests[M]['params'],
      token: CancellationToken,
    ) => Promise<Outcome<Requests[M]['value']>>,
  ): void => {
    connection.onRequest(method, (params: Requests[M]['params'], token) =>
      handle({ ...params, text: params.text ?? documents.get(params.uri)?.getText() }, token),
    );
  };

  const digestOf = ({ text }: Source): string =>
    text ? createHash('sha256').update(text).digest('base64') : '';

  const tune = async ({ uri, command }: RunParams, digest: string): Promise<Tuning> => {
    const { tolerance, threads, seconds, warmStart } = await configuration.of(uri);
    const last = warmStart && command === 'solve' ? starts.get(uri) : undefined;
    const start = last?.digest === digest ? last.unchanged : last?.edited;
    return { tolerance, threads, seconds: seconds[command], start };
  };

  serve('farkas/run', async (params, token) => {
    const digest = digestOf(params);
    const tuning = await tune(params, digest);
    const progress = throttle(
      (news) => void connection.sendNotification(PROGRESS, { id: params.id, ...news }),
    );
    const outcome = await pool.call('run', { ...params, ...tuning }, token, progress.add);
    progress.stop();
    if (outcome.kind !== 'done') return outcome;

    const edited = outcome.value.start ?? starts.get(params.uri)?.edited;
    starts.delete(params.uri);
    starts.set(params.uri, { digest, unchanged: tuning.start, edited });
    for (const uri of [...starts.keys()].slice(0, -STARTS_KEPT)) starts.delete(uri);
    return { kind: 'done', value: outcome.value.report };
  });

  serve('farkas/download', async (params, token) =>
    pool.call('download', { ...params, ...(await tune(params, digestOf(params))) }, token),
  );

  serve('farkas/convert', (params, token) => pool.call('convert', params, token));
}

import { fork, type ChildProcess } from 'node:child_process';
import type { CancellationToken } from 'vscode-languageserver';
import type { Progress } from '../../proof/diagnosis';
import type { Outcome } from '../protocol';
import type { JobName, Jobs, Reply } from './contract';

/** A worker that has grown past this is replaced once it has been idle for a while. */
const LARGE_BYTES = 2 ** 29;
const LARGE_IDLE_MS = 120_000;

function obituary(code: number | null, signal: string | null): string {
  const cause = signal === 'SIGKILL' || signal === 'SIGABRT' ? ' It may have run out of memory.' : '';
  return `The solver's process ended unexpectedly (${signal ?? `exit code ${code}`}).${cause}`;
}

/**
 * Runs jobs in child processes, one each. Unlike a thread, a process can be ended in the middle of anything,
 * and cannot take the server with it when memory runs out. One idle worker is kept, so its code stays compiled.
 */
export class Pool {
  private idle: ChildProcess | undefined;
  private retirement: NodeJS.Timeout | undefined;
  private warm = false;
  private readonly all = new Set<ChildProcess>();

  constructor(private readonly script: string) {
    process.on('exit', () => this.all.forEach((worker) => worker.kill('SIGKILL')));
  }

  /** From now on, a worker that has rehearsed a few solves stands ready. */
  keepWarm(): void {
    this.warm = true;
    if (this.all.size === 0) this.idle = this.spawn(['--rehearse']);
  }

  call<N extends JobName>(
    name: N,
    params: Jobs[N]['params'],
    token: CancellationToken,
    onProgress?: (progress: Progress) => void,
  ): Promise<Outcome<Jobs[N]['value']>> {
    if (token.isCancellationRequested) return Promise.resolve({ kind: 'cancelled' });
    clearTimeout(this.retirement);
    const worker = this.idle ?? this.spawn([]);
    this.idle = undefined;

    return new Promise((resolve) => {
      const finish = (outcome: Outcome<Jobs[N]['value']>): void => {
        worker.off('message', onReply).off('exit', onExit).off('error', onError);
        cancellation.dispose();
        resolve(outcome);
      };
      const abandon = (outcome: Outcome<never>): void => {
        finish(outcome);
        this.retire(worker);
      };
      const onReply = (reply: Reply): void => {
        if (reply.kind === 'progress') return onProgress?.(reply.progress);
        // After a fault, nothing is known of the state that the worker was left in.
        if (reply.kind === 'failed') return abandon(reply);
        finish(reply.kind === 'done' ? { kind: 'done', value: reply.value as Jobs[N]['value'] } : reply);
        this.rest(worker, reply.kind === 'done' && reply.bytesInUse > LARGE_BYTES);
      };
      const onExit = (code: number | null, signal: string | null): void =>
        abandon({ kind: 'failed', message: obituary(code, signal) });
      const onError = ({ message }: Error): void =>
        abandon({ kind: 'failed', message: `The solver's process failed: ${message}` });
      const cancellation = token.onCancellationRequested(() => abandon({ kind: 'cancelled' }));
      worker.on('message', onReply).on('exit', onExit).on('error', onError);
      worker.send({ name, params });
    });
  }

  private spawn(args: string[]): ChildProcess {
    // Standard output is the server's connection, which nothing else may write to.
    const worker = fork(this.script, args, {
      execArgv: [],
      serialization: 'advanced',
      stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
    });
    this.all.add(worker);
    // An idle worker that dies is not replaced until the next job, or one that cannot start would loop.
    return worker.on('exit', () => this.forget(worker)).on('error', () => this.forget(worker));
  }

  /** The latest worker is the one to keep: it holds the run whose results may be asked for next. */
  private rest(worker: ChildProcess, large: boolean): void {
    clearTimeout(this.retirement);
    if (this.idle) this.retire(this.idle);
    this.idle = worker;
    if (large) this.retirement = setTimeout(() => this.retire(worker), LARGE_IDLE_MS).unref();
  }

  private retire(worker: ChildProcess): void {
    worker.kill('SIGKILL');
    this.forget(worker);
    if (this.warm) this.keepWarm();
  }

  private forget(worker: ChildProcess): void {
    this.all.delete(worker);
    if (this.idle === worker) this.idle = undefined;
  }
}

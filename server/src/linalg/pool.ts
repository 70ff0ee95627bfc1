import { createRequire } from 'node:module';
import type { Worker } from 'node:worker_threads';
import type { Kernels } from './kernels.generated';

type TaskArguments<K> = K extends (task: number, thread: number, ...rest: infer Rest) => void ? Rest : never;

// Slots of the control block, a cache line apart.
const UNCLAIMED = 0;
const UNFINISHED = 16;
const FAILED = 32;

/** Waking a sleeping thread takes longer than most tasks, so it first spins for about 0.1 ms. */
const SPINS = 20_000;
/** A job below this many flops is done sooner alone. */
const SHARED_JOB = 4e5;

/** A helper thread's whole program. It reads a job only after claiming a task, which keeps the job in place. */
const HELPER = `
const { module, memory, control, job, names, thread } = require('node:worker_threads').workerData;
const kernels = new WebAssembly.Instance(module, { env: { memory } }).exports;
for (let idle = 0; ; ) {
  const left = Atomics.load(control, ${UNCLAIMED});
  if (left === 0) {
    if (++idle > ${SPINS}) Atomics.wait(control, ${UNCLAIMED}, 0);
  } else if (Atomics.compareExchange(control, ${UNCLAIMED}, left, left - 1) === left) {
    try {
      kernels[names[job[0]]](left - 1, thread, ...job.subarray(2, 2 + job[1]));
    } catch {
      Atomics.store(control, ${FAILED}, 1);
    }
    if (Atomics.sub(control, ${UNFINISHED}, 1) === 1) Atomics.notify(control, ${UNFINISHED});
    idle = 0;
  }
}`;

/**
 * Shares a kernel's tasks among threads. Tasks write to separate places and sum in a fixed order,
 * so the result is the same to the last bit for any number of threads. A helper that is still
 * starting, or fails to, simply claims none.
 */
export class Pool {
  private helpers: Worker[] = [];
  private readonly control = new Int32Array(new SharedArrayBuffer(4 * (FAILED + 1)));
  private readonly job = new Float64Array(new SharedArrayBuffer(8 * 16));
  private readonly names: string[];

  constructor(
    private readonly kernels: Kernels,
    private readonly module: WebAssembly.Module,
    private readonly memory: WebAssembly.Memory,
  ) {
    this.names = Object.keys(kernels);
  }

  /** Scratch space is needed for this many. */
  get threads(): number {
    return this.helpers.length + 1;
  }

  start(threads: number): void {
    if (threads <= this.threads) return;
    // Loading this module would add some milliseconds to every small solve.
    const create: typeof Worker = createRequire(process.execPath)('node:worker_threads').Worker;
    const { module, memory, control, job, names } = this;
    for (let thread = this.threads; thread < threads; thread++) {
      const workerData = { module, memory, control, job, names, thread };
      const helper = new create(HELPER, { eval: true, workerData, execArgv: [] });
      helper.on('error', () => undefined).unref();
      this.helpers.push(helper);
    }
  }

  stop(): void {
    for (const helper of this.helpers) void helper.terminate();
    this.helpers = [];
  }

  /** Runs tasks from the last to the first, and returns when all are done. */
  run<K extends keyof Kernels>(
    name: K,
    tasks: number,
    flops: number,
    ...rest: TaskArguments<Kernels[K]>
  ): void {
    const kernel = this.kernels[name] as (...values: number[]) => void;
    const values = rest as number[];
    if (tasks < 2 || flops < SHARED_JOB || this.helpers.length === 0) {
      for (let task = tasks - 1; task >= 0; task--) kernel(task, 0, ...values);
      return;
    }
    const { control, job } = this;
    job.set([this.names.indexOf(name), values.length, ...values]);
    Atomics.store(control, UNFINISHED, tasks);
    Atomics.store(control, UNCLAIMED, tasks);
    Atomics.notify(control, UNCLAIMED);
    for (let left; (left = Atomics.load(control, UNCLAIMED)) > 0;) {
      if (Atomics.compareExchange(control, UNCLAIMED, left, left - 1) !== left) continue;
      kernel(left - 1, 0, ...values);
      Atomics.sub(control, UNFINISHED, 1);
    }
    for (let idle = 0, left; (left = Atomics.load(control, UNFINISHED)) > 0;) {
      if (++idle > SPINS) Atomics.wait(control, UNFINISHED, left);
    }
    if (Atomics.load(control, FAILED)) throw new Error(`The kernel ${name} failed in a helper thread`);
  }
}

import type { Spend } from './checker/integers';
import type { DiagnoseOptions } from './diagnosis';

class Exhausted extends Error {}

const DOUBLE_BITS = 53;

/** The clock is read after about this many estimated nanoseconds. */
const CLOCK_INTERVAL = 2e5;

/**
 * Limits a search by estimated work, which is the same on every run, and by the user's deadline.
 * Work is counted in nanoseconds of a typical core.
 */
export class Budget {
  timedOut = false;
  /** The highest precision used so far. */
  bits = DOUBLE_BITS;
  private spent = 0;
  private nextReading = 0;
  private deadline: number;
  private stage = '';

  constructor(
    private limit: number,
    private readonly options: DiagnoseOptions = {},
  ) {
    this.deadline = options.deadline ?? Infinity;
  }

  get isExtended(): boolean {
    return this.bits > DOUBLE_BITS;
  }

  readonly spend: Spend = (work) => {
    this.require(work);
    this.spent += work;
    if (this.spent < this.nextReading) return;
    if (performance.now() > this.deadline) {
      this.timedOut = true;
      throw new Exhausted();
    }
    this.nextReading = this.spent + CLOCK_INTERVAL;
  };

  allows(work: number): boolean {
    return this.spent + work <= this.limit;
  }

  /** Gives up now on a task that could not be paid for to its end. */
  require(work: number): void {
    if (!this.allows(work)) throw new Exhausted();
  }

  /** The task's result, or undefined if it needs more than this share of the work and time that are left. */
  attempt<T>(task: () => T, share = 1, mostWork = Infinity): T | undefined {
    const { limit, deadline } = this;
    const now = performance.now();
    this.limit = this.spent + Math.min(mostWork, share * (limit - this.spent));
    this.deadline = Math.min(deadline, now + share * (deadline - now));
    try {
      this.nextReading = 0;
      this.spend(0);
      return task();
    } catch (error) {
      if (error instanceof Exhausted) return undefined;
      throw error;
    } finally {
      this.limit = limit;
      this.deadline = deadline;
    }
  }

  begin(stage: string): void {
    this.stage = stage;
    this.options.onProgress?.({ stage });
  }

  /** Notes that a run has gone on to this precision. */
  reach(bits: number): void {
    this.bits = Math.max(this.bits, bits);
    if (bits > DOUBLE_BITS) this.options.onProgress?.({ stage: `${this.stage}, with ${bits} bits` });
  }
}

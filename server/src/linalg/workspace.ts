import { LimitError } from '../problem/diagnostic';
import { WASM, type Kernels } from './kernels.generated';
import { Pool } from './pool';

const PAGE = 65536;
const MAX_PAGES = 65536;
const ALIGNMENT = 64;
const GIB = 2 ** 30;

/** WebAssembly addresses 4 GiB. */
export const MAX_BYTES = (MAX_PAGES - 1) * PAGE;
/** Memory never shrinks, so a workspace that grew past this is dropped after use. */
const KEPT_BYTES = 64 * 2 ** 20;

let compiled: WebAssembly.Module | undefined;
let shared: Workspace | undefined;

export function requireMemory(bytes: number, what: string): void {
  if (bytes <= MAX_BYTES) return;
  const need = Number((bytes / GIB).toPrecision(3));
  throw new LimitError(`${what} needs at least ${need} GiB, past the solver's memory limit of 4 GiB.`);
}

/** The kernels and their flat memory. Arrays from here are zeroed, and their `byteOffset` is their address. */
export class Workspace {
  readonly kernels: Kernels;
  readonly pool: Pool;
  private readonly memory = new WebAssembly.Memory({ initial: 16, maximum: MAX_PAGES, shared: true });
  private buffer = this.memory.buffer;
  private top = ALIGNMENT;
  private highest = ALIGNMENT;
  private depth = 0;

  constructor() {
    compiled ??= new WebAssembly.Module(Buffer.from(WASM, 'base64'));
    const instance = new WebAssembly.Instance(compiled, { env: { memory: this.memory } });
    this.kernels = instance.exports as unknown as Kernels;
    this.pool = new Pool(this.kernels, compiled, this.memory);
  }

  /** Call this before sizing any scratch space by `pool.threads`. */
  useThreads(threads: number): void {
    this.pool.start(threads);
  }

  doubles(length: number): Float64Array {
    const address = this.allocate(8 * length);
    return new Float64Array(this.buffer, address, length);
  }

  integers(length: number): Int32Array {
    const address = this.allocate(4 * length);
    return new Int32Array(this.buffer, address, length);
  }

  doublesFrom(values: ArrayLike<number>): Float64Array {
    const copy = this.doubles(values.length);
    copy.set(values);
    return copy;
  }

  integersFrom(values: ArrayLike<number>): Int32Array {
    const copy = this.integers(values.length);
    copy.set(values);
    return copy;
  }

  /** The address of uninitialised room for `length` doubles, good until the next allocation. */
  scratch(length: number): number {
    this.reach(this.top + 8 * length);
    return this.top;
  }

  /** Frees all that `work` allocates, once it returns. */
  scoped<T>(work: () => T): T {
    const top = this.top;
    this.depth++;
    try {
      return work();
    } finally {
      this.top = top;
      if (--this.depth === 0 && (this.highest > KEPT_BYTES || this.pool.threads > 1)) {
        this.pool.stop();
        if (shared === this) shared = undefined;
      }
    }
  }

  private allocate(bytes: number): number {
    const address = this.top;
    const end = address + Math.ceil(bytes / ALIGNMENT) * ALIGNMENT;
    // Fresh pages are zero already, and cost nothing until they are touched.
    const dirty = Math.min(end, this.highest) - address;
    this.reach(end);
    if (dirty > 0) new Float64Array(this.buffer, address, Math.ceil(dirty / 8)).fill(0);
    this.top = end;
    return address;
  }

  private reach(end: number): void {
    if (end <= this.highest) return;
    requireMemory(end, 'This problem');
    this.highest = end;
    const pages = this.buffer.byteLength / PAGE;
    if (end <= pages * PAGE) return;
    try {
      this.memory.grow(Math.min(MAX_PAGES - 1, Math.ceil((1.25 * end) / PAGE)) - pages);
    } catch {
      throw new LimitError(
        `This machine refused the ${(end / GIB).toFixed(1)} GiB of memory that the problem needs.`,
      );
    }
    this.buffer = this.memory.buffer;
  }
}

/** Lends this thread's workspace. Nothing allocated in it may outlive the call. */
export function withWorkspace<T>(work: (workspace: Workspace) => T): T {
  const workspace = (shared ??= new Workspace());
  return workspace.scoped(() => work(workspace));
}

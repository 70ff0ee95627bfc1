import { accessSync, constants, fstatSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join, sep } from 'node:path';
import { Refusal } from './exit';
import { refusal, writeFileAtomically } from './files';

const STDOUT = 1;
const OUTPUT_FLAGS = ['solution', 'proof', 'conflict', 'repair', 'regularised', 'report'] as const;

type OutputFlags = Partial<Record<(typeof OUTPUT_FLAGS)[number], string>> & { readonly json?: boolean };

/** The same for two paths to one file. Null for a device or a pipe, which anything may be written to. */
function identity(path: string): string | null {
  const stats = statSync(path, { throwIfNoEntry: false, bigint: true });
  if (!stats) return join(realpathSync(dirname(path)), basename(path));
  return stats.isFile() ? `${stats.dev}:${stats.ino}` : null;
}

function checkWritable(path: string): void {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (stats?.isDirectory() || path.endsWith(sep)) throw new Error('it is a folder');
  if (stats) accessSync(path, constants.W_OK);
  // The new content is written beside the file, and then takes its place.
  if (!stats || stats.isFile()) accessSync(dirname(stats ? realpathSync(path) : path), constants.W_OK);
}

function writableIdentity(path: string): string | null {
  try {
    checkWritable(path);
    return identity(path);
  } catch (cause) {
    throw refusal('write', path, cause);
  }
}

/** For `convert`, whose output keeps neither comments nor expressions. */
export function checkOutput(input: string, output: string): void {
  if (output === '-') throw new Refusal('Give the name of a file to write, or /dev/stdout.');
  const id = writableIdentity(output);
  if (id !== null && id === identity(input))
    throw new Refusal(`${output} would overwrite the problem itself. Give another name.`);
}

/** Printing the result would spoil a file that standard output goes to, and saving there would spoil the JSON. */
function clashesWithResult(path: string, json: boolean): boolean {
  const [stats, printed] = [statSync(path, { throwIfNoEntry: false }), fstatSync(STDOUT)];
  const same = stats?.dev === printed.dev && stats.ino === printed.ino && !stats.isCharacterDevice();
  return same && (json || stats.isFile());
}

/** Refuses, before any long work, a path that could not be written or would lose the input or another output. */
export function checkOutputs(input: string, flags: OutputFlags): void {
  const taken = new Map([[identity(input), 'the problem itself']]);
  for (const flag of OUTPUT_FLAGS) {
    const path = flags[flag];
    if (path === undefined) continue;
    if (path === '' || path.startsWith('-'))
      throw new Refusal(`--${flag} needs the name of a file to write.`);
    const id = writableIdentity(path);
    if (id !== null && taken.has(id))
      throw new Refusal(`--${flag} ${path} would overwrite ${taken.get(id)}. Give another name.`);
    if (clashesWithResult(path, flags.json ?? false))
      throw new Refusal(`--${flag} ${path} is where the result is printed. Give another name.`);
    taken.set(id, `the file of --${flag}`);
  }
}

/** Writes what it can, so that one failure costs neither the other files nor the printed result. */
export class Outputs {
  /** For the user, in order. */
  readonly messages: string[] = [];
  readonly failures: string[] = [];

  save(what: string, path: string, content: () => string | Uint8Array): void {
    try {
      writeFileAtomically(path, content(), { sync: false });
      this.messages.push(`Saved the ${what} as ${path}.`);
    } catch (error) {
      if (!(error instanceof Error)) throw error;
      this.failures.push(error instanceof Refusal ? error.message : `Cannot write ${path}: ${error.message}`);
    }
  }
}

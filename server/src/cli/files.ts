import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  fstatSync,
  fsyncSync,
  openSync,
  readFileSync,
  readSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { decodeText, type DecodedText } from '../formats/decode';
import { LIMITS } from '../formats/limits';
import { readProblem } from '../formats/read';
import { LIMIT_CODE, type Diagnostic } from '../problem/diagnostic';
import type { Model, Reading } from '../problem/model';
import { placeFinder, printable, type Place } from '../problem/text';
import { EXIT, Refusal } from './exit';

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'there is no such file or folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
};
const CHUNK_BYTES = 2 ** 20;
const ERRORS_SHOWN = 20;

export function refusal(action: 'read' | 'write', path: string, cause: unknown): Refusal {
  const { code = '', message = String(cause) } = cause as NodeJS.ErrnoException;
  return new Refusal(printable(`Cannot ${action} ${path}: ${CAUSES[code] ?? message}.`));
}

/** Pipes and devices state no size, so the limit is also checked while reading. */
function readBytes(descriptor: number): Buffer {
  const checkSize = (bytes: number): void => {
    if (bytes > LIMITS.fileBytes)
      throw new Error(`it is past the file size limit of ${LIMITS.fileBytes / 2 ** 20} MiB`);
  };
  const stats = fstatSync(descriptor);
  checkSize(stats.size);
  if (stats.isFile()) return readFileSync(descriptor);
  const chunks: Buffer[] = [];
  const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
  for (let total = 0, count; (count = readSync(descriptor, chunk)) > 0;) {
    checkSize((total += count));
    chunks.push(Buffer.from(chunk.subarray(0, count)));
  }
  return Buffer.concat(chunks);
}

function checkIsText(bytes: Buffer): void {
  const start = bytes.toString('latin1', 0, 4);
  if (start.startsWith('\x1f\x8b')) throw new Error('it is compressed. Unpack it with gunzip');
  if (start === 'PK\x03\x04') throw new Error('it is a zip archive or a spreadsheet, not text');
  if (start === '\xff\xfe\0\0' || start === '\0\0\xfe\xff')
    throw new Error('it is in UTF-32. Save it as UTF-8');
}

/** Throws a `Refusal` that names the file and the cause. */
export function readTextFile(path: string): DecodedText {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, 'r');
    const bytes = readBytes(descriptor);
    checkIsText(bytes);
    return decodeText(bytes);
  } catch (cause) {
    throw refusal('read', path, cause);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/**
 * Leaves the old content or the new, never a part. Keeps the file's permissions, and links to it.
 * `sync` makes that hold through a power cut too, which is slow, and needless for what can be computed again.
 */
export function writeFileAtomically(path: string, data: string | Uint8Array, { sync = true } = {}): void {
  try {
    const old = statSync(path, { throwIfNoEntry: false });
    // Renaming would replace a device or a pipe, such as /dev/stdout.
    if (old && !old.isFile()) return writeFileSync(path, data);
    if (old) accessSync(path, constants.W_OK);
    replaceFile(old ? realpathSync(path) : path, data, old?.mode, sync);
  } catch (cause) {
    throw refusal('write', path, cause);
  }
}

function replaceFile(
  target: string,
  data: string | Uint8Array,
  mode: number | undefined,
  sync: boolean,
): void {
  const name = `.${basename(target).slice(0, 40)}.${Math.random().toString(36).slice(2)}.tmp`;
  const temporary = join(dirname(target), name);
  const descriptor = openSync(temporary, 'wx', mode);
  try {
    try {
      if (mode !== undefined) fchmodSync(descriptor, mode);
      writeFileSync(descriptor, data);
      if (sync) fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
    renameSync(temporary, target);
  } catch (cause) {
    rmSync(temporary, { force: true });
    throw cause;
  }
}

/** One line in the form that terminals and editors turn into a link. */
export function diagnosticLine(path: string, { line, column }: Place, item: Diagnostic): string {
  return printable(`${path}:${line}:${column}: ${item.severity}: ${item.message} [${item.code}]`);
}

export function exitCodeOf(diagnostics: readonly Diagnostic[]): number {
  if (diagnostics.some(({ code }) => code === LIMIT_CODE)) return EXIT.usage;
  return diagnostics.some(({ severity }) => severity === 'error') ? EXIT.invalid : EXIT.done;
}

/** Throws a `Refusal` that lists the errors, if the file has any. */
export function loadModel(path: string): Reading & DecodedText & { model: Model } {
  const { text, encoding } = readTextFile(path);
  const reading = readProblem(text, path);
  if (reading.model) return { ...reading, model: reading.model, encoding };
  const errors = reading.diagnostics.filter(({ severity }) => severity === 'error');
  const place = placeFinder(reading.text);
  const lines = errors
    .slice(0, ERRORS_SHOWN)
    .map((item) => diagnosticLine(path, place(item.span.start), item));
  if (errors.length > ERRORS_SHOWN) lines.push('There are more errors; `farkas lint` lists them.');
  throw new Refusal(lines.join('\n'), exitCodeOf(errors));
}

// Standard output and error, written directly: Node's streams take 6 ms to load, and a solve never yields to them.
import { fstatSync, writeSync } from 'node:fs';
import type { WriteStream } from 'node:tty';
import { EXIT } from './exit';

const DESCRIPTORS = { stdout: 1, stderr: 2 };
const RETRY_MILLISECONDS = 2;

type Name = keyof typeof DESCRIPTORS;

/** The stream, if a terminal is at its other end. */
export function terminalAt(name: Name): WriteStream | null {
  try {
    return fstatSync(DESCRIPTORS[name]).isCharacterDevice() && process[name].isTTY ? process[name] : null;
  } catch {
    return null;
  }
}

function write(name: Name, text: string): void {
  // A Windows console shows bytes in its own code page, and only the stream knows that.
  if (process.platform === 'win32' && terminalAt(name)) return void process[name].write(text);
  const bytes = Buffer.from(text);
  for (let done = 0; done < bytes.length;) {
    try {
      done += writeSync(DESCRIPTORS[name], bytes, done);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MILLISECONDS);
    }
  }
}

export function printError(text: string): void {
  try {
    write('stderr', text);
  } catch {
    // Nobody is left to tell, and the work goes on.
  }
}

export function print(text: string): void {
  try {
    write('stdout', text);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    // A reader that has seen enough, such as `head`, is no failure.
    if (code === 'EPIPE') return;
    printError(`Cannot write to standard output: ${message}\n`);
    process.exit(EXIT.usage);
  }
}

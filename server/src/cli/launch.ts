// Starts the command from V8's code cache, which spares parsing it: most of a small solve's time.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';

const filename = join(__dirname, 'command.js');

/** V8 ignores a cache from another version, and the command runs without one as well. */
function readCache(): Buffer | undefined {
  try {
    return readFileSync(join(__dirname, 'command.cache'));
  } catch {
    return undefined;
  }
}

/** Exported for the build, which runs the command and then saves the cache. */
export const script = new Script(readFileSync(filename, 'latin1'), {
  filename,
  cachedData: readCache(),
});

export function launch(): void {
  script.runInThisContext()(require, __dirname);
}

launch();

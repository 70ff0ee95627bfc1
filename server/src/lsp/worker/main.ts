import { setImmediate } from 'node:timers/promises';
import { Refusal } from '../../cli/exit';
import { LimitError } from '../../problem/diagnostic';
import type { Job, Reply } from './contract';
import { InvalidSource, perform } from './jobs';
import { rehearsals } from './rehearsal';

const server = process.ppid;
let asked = false;

function reply(message: Reply): void {
  try {
    // In the middle of a solve no event arrives to say that the server has gone.
    process.kill(server, 0);
  } catch {
    process.exit(1);
  }
  process.send?.(message);
}

function answer(job: Job): Reply {
  try {
    const value = perform(job, (progress) => reply({ kind: 'progress', progress }));
    return { kind: 'done', value, bytesInUse: process.memoryUsage.rss() };
  } catch (error) {
    if (error instanceof InvalidSource) return error.failure;
    if (error instanceof LimitError || error instanceof Refusal)
      return { kind: 'failed', message: error.message };
    console.error(error);
    return { kind: 'failed', message: `Farkas stopped on an internal error: ${String(error)}` };
  }
}

/** Gives way to the first real job. */
async function rehearse(): Promise<void> {
  for (const rehearsal of rehearsals()) {
    await setImmediate();
    if (asked) return;
    rehearsal();
  }
}

process.on('message', (job: Job) => {
  asked = true;
  reply(answer(job));
});
process.on('disconnect', () => process.exit());
if (process.argv.includes('--rehearse')) rehearse().catch(console.error);

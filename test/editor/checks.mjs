import { setTimeout as sleep } from 'node:timers/promises';

/** Generous, since the machine may be busy. A check that passes does not wait for it. */
export const PATIENCE_MS = 90_000;

/** Repeats `attempt` until it no longer throws, and returns what it gave. */
export async function eventually(attempt) {
  const deadline = Date.now() + PATIENCE_MS;
  for (;;) {
    try {
      return await attempt();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await sleep(100);
    }
  }
}

/** Runs named checks in order, and fails at the end if any did. */
export async function runChecks(checks, { after }) {
  let failures = 0;
  for (const [name, check] of Object.entries(checks)) {
    const started = Date.now();
    const error = await check().then(
      () => null,
      (reason) => reason,
    );
    console.log(`${error ? '✗' : '✓'} ${name} (${((Date.now() - started) / 1000).toFixed(1)} s)`);
    if (error) console.log(String(error.stack ?? error));
    if (error) failures++;
    await after(error && name);
  }
  if (failures > 0) throw new Error(`${failures} of ${Object.keys(checks).length} checks failed.`);
}

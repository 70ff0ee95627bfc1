import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

/** Gives `use` a temporary folder, and removes it afterwards. */
export async function withScratch(use) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'farkas-'));
  try {
    return await use(folder);
  } finally {
    fs.rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  }
}

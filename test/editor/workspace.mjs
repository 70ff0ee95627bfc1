import fs from 'node:fs';
import path from 'node:path';
import { ROOT } from '../../scripts/editor/paths.mjs';
import { BROKEN, CONFLICT, hyperbola, maxCut } from '../lsp/problems.mjs';

export const HOSTILE_NAME = '<img src=x onerror=alert(1)>';

/** A folder with the examples and the tests' own files. */
export function createWorkspace(parent) {
  const folder = path.join(parent, 'problems');
  fs.cpSync(path.join(ROOT, 'examples'), folder, { recursive: true });
  const files = {
    'broken.dat-s': BROKEN,
    'conflict.sdp.json': CONFLICT,
    'hostile.sdp.json': CONFLICT.replace('floor', HOSTILE_NAME),
    'hyperbola.dat-s': hyperbola(3),
    'cut.dat-s': maxCut(80),
    'slow.dat-s': maxCut(2000),
    'problem.txt': hyperbola(2),
    'problem.json': CONFLICT,
    'measurements.dat': '1 0.5\n2 0.25\n3 0.125\n',
    'other.json': '{ "variables": 3 }\n',
  };
  for (const [name, text] of Object.entries(files)) fs.writeFileSync(path.join(folder, name), text);
  return folder;
}

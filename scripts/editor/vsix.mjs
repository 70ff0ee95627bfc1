import { createVSIX } from '@vscode/vsce';
import { ROOT } from './paths.mjs';

/** Packs the built extension. Everything is bundled, and the project has no repository address to link to. */
export function pack(packagePath) {
  return createVSIX({
    cwd: ROOT,
    packagePath,
    dependencies: false,
    allowMissingRepository: true,
    rewriteRelativeLinks: false,
  });
}

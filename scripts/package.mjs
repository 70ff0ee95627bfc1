import { pack } from './editor/vsix.mjs';

await pack();

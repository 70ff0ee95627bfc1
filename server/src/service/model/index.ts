import type { LanguageFeatures } from '../features';
import { completion } from './completion';
import { hover } from './hover';
import { contents, declaredAt, rangeOf } from './locate';
import { prepareRename, rename } from './rename';
import { symbols } from './symbols';

/** For both forms of `*.sdp.json`. Folding and formatting are those of the editor's JSON support. */
export const modelFeatures: LanguageFeatures = {
  hover,
  completion,
  definition(file, position) {
    const key = declaredAt(file, position)?.declaration.key;
    return key ? rangeOf(file, contents(file.reading.text, key)) : null;
  },
  prepareRename,
  rename,
  symbols,
};

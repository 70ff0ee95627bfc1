import type { SdpaFile } from '../../formats/sdpa/file';
import { counted } from '../../formats/sdpa/words';
import type { Edit, Span } from '../../problem/text';
import type { Rule } from '../rule';
import { safeFix } from './edits';

const OTHERS_LISTED = 10;

/** A spelling that another solver trips over. */
interface Kind<Item> {
  readonly find: (file: SdpaFile) => readonly Item[];
  readonly span: (file: SdpaFile, item: Item) => Span;
  /** About the first item. */
  readonly message: (file: SdpaFile, item: Item) => string;
  readonly fixTitle: string;
  readonly edits: (file: SdpaFile, items: readonly Item[]) => Edit[];
}

/** Reports the first place with a count of all, and one safe fix that mends them all. */
export function oncePerKind<Item>(kind: Kind<Item>): Rule['check'] {
  return ({ sdpa: file }, report) => {
    const items = file ? kind.find(file) : [];
    if (!file || items.length === 0) return;
    const [span, ...others] = items.slice(0, OTHERS_LISTED + 1).map((item): Span => {
      const { start, end } = kind.span(file, item);
      return { start, end };
    });
    report(() => ({
      span,
      message: `${kind.message(file, items[0])} (${counted(items.length, 'place')} in this file.)`,
      related: others.map((other) => ({ span: other, message: 'Also here.' })),
      fixes: [safeFix(kind.fixTitle, () => kind.edits(file, items))],
    }));
  };
}

/** The spans of a global pattern's matches. */
export function matchesOf(text: string, pattern: RegExp): Span[] {
  return Array.from(text.matchAll(pattern), ({ index, 0: match }) => ({
    start: index,
    end: index + match.length,
  }));
}

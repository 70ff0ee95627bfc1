import { createScanner } from 'jsonc-parser';
import { diagnostic, quoted, replace } from '../../modeling/fault';
import type { Diagnostic } from '../../problem/diagnostic';
import type { Edit, Span } from '../../problem/text';
import type { Declaration } from './document';
import { memberSpan } from './syntax';

export function unusedName(text: string, declaration: Declaration): Diagnostic {
  const name = quoted(declaration.key.value);
  const noun = declaration.section === 'data' ? 'data' : 'variable';
  const fix = { title: `Remove ${name}`, safe: false, edits: () => removal(text, memberSpan(declaration)) };
  return diagnostic(
    'warning',
    'unused-name',
    declaration.key,
    `The ${noun} ${name} is not used by the objective or any constraint`,
    [fix],
  );
}

function skipBack(text: string, offset: number, blank: RegExp): number {
  while (blank.test(text.charAt(offset - 1))) offset--;
  return offset;
}

/** Takes a member with one comma, so that plain JSON stays plain, and its line if that is left blank. */
function removal(text: string, { start, end }: Span): Edit[] {
  const scanner = createScanner(text, true);
  scanner.setPosition(end);
  scanner.scan();
  const comma = [scanner.getTokenOffset(), skipBack(text, start, /\s/) - 1].find((at) => text[at] === ',');
  const apart = comma !== undefined && comma !== end;
  if (comma === end) end++;
  const indent = skipBack(text, start, /[ \t]/);
  const lineEnd = /^\r?\n/.exec(text.slice(end, end + 2))?.[0];
  const ownLine = text[indent - 1] === '\n' && lineEnd;
  const member = replace({ start: indent, end: ownLine ? end + lineEnd.length : end }, '');
  return apart ? [member, replace({ start: comma, end: comma + 1 }, '')] : [member];
}

import { insert, replace } from '../../modeling/fault';
import { asymmetries, entryName, mirrored } from '../../modeling/symmetry';
import type { Diagnostic, Fix } from '../../problem/diagnostic';
import type { Edit } from '../../problem/text';
import type { Datum } from './matrix';
import type { JsonArray } from './syntax';

/** Where a square datum is not symmetric, and the fixes that copy one triangle onto the other. */
export function mirrorHelp(text: string, datum: Datum): Required<Pick<Diagnostic, 'related' | 'fixes'>> {
  const n = datum.rows;
  const upper = asymmetries(datum.value());
  const lower = upper.map((position) => mirrored(position, n));
  const related = [upper[0], lower[0]].flatMap((position) => {
    const span = datum.literalAt(position);
    return span ? [{ span, message: `Entry ${entryName(position, n)}` }] : [];
  });
  const copy = (title: string, from: readonly number[]): Fix[] =>
    from.some((position) => datum.literalAt(position))
      ? [{ title, safe: false, edits: () => copyEntries(text, datum, from) }]
      : [];
  const fixes = [
    ...copy('Copy the upper triangle onto the lower', upper),
    ...copy('Copy the lower triangle onto the upper', lower),
  ];
  return { related, fixes };
}

function copyEntries(text: string, { node, rows: n, literalAt }: Datum, from: readonly number[]): Edit[] {
  const edits: Edit[] = [];
  let added = '';
  for (const position of from) {
    const [source, target] = [literalAt(position), literalAt(mirrored(position, n))];
    const value = source ? text.slice(source.start, source.end) : '0';
    if (target) edits.push(replace(target, value));
    else added += `, [${(position % n) + 1}, ${Math.floor(position / n) + 1}, ${value}]`;
  }
  if (node.kind !== 'object' || added === '') return edits;
  const { items } = node.members.get('entries')?.value as JsonArray;
  return [...edits, insert((items[items.length - 1] as JsonArray).end, added)];
}

import type { Context } from '../context';
import { MAX_MATRICES } from '../gallery';
import type { Part, TableRow } from '../report';
import { table } from '../tables';
import { largestOf, variableValue } from '../values';
import { counted, formatBeside, paragraph, prose } from '../words';

/** A point or a direction in the user's variables. A direction lists only those that move, fastest first. */
export function pointParts(context: Context, x: Float64Array, kind: 'value' | 'direction' | 'start'): Part[] {
  const { model, named, gallery, refer } = context;
  const scale = largestOf(x);
  const moving = kind === 'direction';
  const title = { value: 'Value', direction: 'Change per step', start: 'Start' }[kind];
  const prefix = { value: '', direction: 'Change of ', start: 'Starting ' }[kind];
  if (!named)
    return [
      gallery.show([`${prefix}x`], {
        name: `${prefix.toLowerCase()}x`,
        rows: x.length,
        columns: 1,
        values: x,
      }),
    ];
  const values = model.source
    .variables()
    .map((variable) => ({ variable, matrix: variableValue(variable, x) }))
    .filter(({ matrix }) => !moving || formatBeside(largestOf(matrix.values), scale) !== '0');
  if (moving) values.sort((a, b) => largestOf(b.matrix.values) - largestOf(a.matrix.values));
  const scalars = values.filter(({ matrix }) => matrix.values.length === 1);
  const matrices = values.filter(({ matrix }) => matrix.values.length > 1);
  const parts: Part[] = matrices
    .slice(0, MAX_MATRICES)
    .map(({ variable, matrix }) =>
      gallery.show(
        prose`${prefix}${refer(variable)}`,
        { ...matrix, name: prefix.toLowerCase() + matrix.name },
        { scale: moving ? scale : 0 },
      ),
    );
  if (scalars.length > 0) {
    const row = ({ variable, matrix }: (typeof scalars)[number]): TableRow => ({
      cells: [refer(variable), formatBeside(matrix.values[0], scale)],
    });
    parts.unshift(table(`${title} of each scalar variable`, ['Variable', `${title}#`], scalars, row));
  }
  return [...parts, ...moreMatrices(matrices.length)];
}

export function moreMatrices(count: number): Part[] {
  const more = count - MAX_MATRICES;
  return more > 0
    ? [paragraph(`The saved solution has the other ${counted(more, 'matrix', 'matrices')}.`)]
    : [];
}

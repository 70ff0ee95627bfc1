import { describeShape, isScalar, isVector, toDoubles, type Affine } from '../../modeling/affine';
import type { Evaluation } from '../../modeling/evaluation';
import type { Binding } from '../../modeling/scope';
import { isSymmetricMatrix } from '../../modeling/symmetry';

const VARIABLES = {
  scalar: 'scalar variable',
  vector: 'vector variable',
  matrix: 'matrix variable',
  symmetric: 'symmetric variable',
  psd: 'positive semidefinite variable',
};

/** "symmetric data, 2 × 2" */
export function describeBinding(binding: Binding): string {
  const kind =
    binding.kind !== 'data'
      ? VARIABLES[binding.kind]
      : isSymmetricMatrix(binding.value())
        ? 'symmetric data'
        : 'data';
  return `${kind}, ${describeShape(binding)}`;
}

/** "2 × 2, symmetric, affine" */
export function describeValue(evaluation: Evaluation, value: Affine): string {
  const signs = new Set(
    [...value.value].flatMap((term, k) => (evaluation.atomOf(value.variable[k]) ? [term > 0] : [])),
  );
  const curved = signs.size > 1 ? 'neither convex nor concave' : signs.has(true) ? 'convex' : 'concave';
  const kind = signs.size > 0 ? curved : value.constant ? 'constant' : 'affine';
  const square = value.rows === value.columns && !isScalar(value);
  const symmetry = square ? [isSymmetricMatrix(value) ? 'symmetric' : 'not symmetric'] : [];
  return [describeShape(value), ...symmetry, kind].join(', ');
}

const LARGEST_SHOWN = 8;
const DIGITS_SHOWN = 6;

/** A small constant as a Markdown block, and nothing for any other value. */
export function table(value: Affine): string[] {
  const { rows, columns } = value;
  if (
    rows * columns > LARGEST_SHOWN ** 2 ||
    (!isVector(value) && columns > LARGEST_SHOWN) ||
    rows > 2 * LARGEST_SHOWN
  )
    return [];
  if (!value.constant) return [];
  const cells = Array.from(toDoubles(value), (entry) => String(Number(entry.toPrecision(DIGITS_SHOWN))));
  const width = Math.max(...cells.map((cell) => cell.length));
  const lines = Array.from({ length: rows }, (_, i) =>
    cells
      .slice(i * columns, (i + 1) * columns)
      .map((cell) => cell.padStart(width))
      .join('  '),
  );
  return [['```text', ...lines, '```'].join('\n')];
}

import { blockOffsets } from '../linalg/positions';
import type { Constraint, Model } from '../problem/model';
import type { BlockMatrix } from '../problem/problem';
import { formatRational, toDouble, type Rational } from '../problem/rational';
import type { ModelReading } from './subject';
import { largestOf } from './values';
import { NEGLIGIBLE_SHARE } from './weights';
import { formatNumber } from './words';

const MOST_TERMS = 5;
const LONGEST_FRACTION = 13;
const LONGEST_SIDES = 44;
const LONGEST_MEMBER = 500;

/** Exactly where that is short: as a decimal if it has one, else as a fraction. */
export function formatExact(value: Rational): string {
  const fraction = formatRational(value);
  const terminates = 10n ** 6n % value.d === 0n && value.n < 10n ** 9n;
  if (terminates) return formatNumber(toDouble(value), 15);
  return fraction.length <= LONGEST_FRACTION ? fraction : `≈${formatNumber(toDouble(value))}`;
}

/** The names of those x_i that have one: `t`, `x(2)` or `X(1,2)`. */
function entryNames({ source }: Model, wanted: ReadonlySet<number>): Map<number, string> {
  const names = new Map<number, string>();
  for (const { name, columns, indices } of source.variables()) {
    for (let k = 0; k < indices.length; k++) {
      if (!wanted.has(indices[k]) || names.has(indices[k])) continue;
      const place = columns === 1 ? `${k + 1}` : `${Math.floor(k / columns) + 1},${(k % columns) + 1}`;
      names.set(indices[k], indices.length === 1 ? name : `${name}(${place})`);
    }
  }
  return names;
}

/** The constant comes last. */
const byVariable = ([i]: number[], [j]: number[]): number => (i || Infinity) - (j || Infinity);

function sumText(terms: readonly (readonly [name: string, coefficient: number])[]): string {
  const texts = terms.map(([name, coefficient], k) => {
    const size = formatNumber(Math.abs(coefficient));
    const sign = coefficient < 0 ? (k === 0 ? '-' : ' - ') : k === 0 ? '' : ' + ';
    return sign + (name === '' ? size : size === '1' ? name : `${size} ${name}`);
  });
  return texts.join('') || '0';
}

/** The two sides of a JSON model's constraint, as written. */
function writtenSides({ text, format }: ModelReading, { span, relation }: Constraint): string[] {
  if (format !== 'json-model' || span.end - span.start > LONGEST_MEMBER) return [];
  const [, expression = ''] = /:\s*"([^"\\]*)"$/.exec(text.slice(span.start, span.end)) ?? [];
  return expression.split(relation).map((side) => side.trim());
}

function difference(minuend: string, subtrahend: string): string {
  if (subtrahend === '0') return minuend;
  const term = /^[\w.]+(\([^()]*\))?$/.test(subtrahend) ? subtrahend : `(${subtrahend})`;
  return minuend === '0' ? `-${term}` : `${minuend} - ${term}`;
}

function inGeneral(reading: ModelReading, constraint: Constraint): string {
  const { relation, role, parts, name } = constraint;
  const { cone } = reading.model.problem.blocks[parts[0].block];
  if (cone === 'second-order') return 'slack in the second-order cone';
  const sign = { psd: '⪰', zero: '=', nonnegative: '≥' }[cone];
  if (reading.format.startsWith('sdpa')) return `Σ xᵢ Fᵢ − F₀ ${sign} 0`;
  if (role === 'domain' && name.endsWith(' >> 0')) return name.replace(/>> 0$/, '⪰ 0');
  if (relation === 'in') return `slack ${sign} 0`;
  const written = writtenSides(reading, constraint);
  const [left, right] =
    written.length === 2 && written.join('').length <= LONGEST_SIDES ? written : ['left', 'right'];
  return `${relation.startsWith('<') ? difference(right, left) : difference(left, right)} ${sign} 0`;
}

/** Each constraint with everything on one side, as a certificate weighs it. Short linear ones are written out. */
export function slackFormulas(
  reading: ModelReading,
  constraints: readonly Constraint[],
): Map<Constraint, string> {
  const { model } = reading;
  const { blocks, entries } = model.problem;
  const rows = blocks.map(() => new Map<number, [matrix: number, value: number][]>());
  for (const { parts } of constraints)
    if (parts.length === 1 && parts[0].count === 1) rows[parts[0].block].set(parts[0].first, []);
  const wanted = new Set<number>();
  for (let k = 0; k < entries.value.length; k++) {
    const terms = rows[entries.block[k]].get(entries.row[k]);
    if (!terms || terms.length > MOST_TERMS) continue;
    terms.push([entries.matrix[k], entries.value[k]]);
    wanted.add(entries.matrix[k] - 1);
  }
  const names = entryNames(model, wanted);
  const formula = (constraint: Constraint): string => {
    const { block, first } = constraint.parts[0];
    const terms = rows[block].get(first);
    if (!terms || terms.length > MOST_TERMS || terms.some(([i]) => i > 0 && !names.has(i - 1)))
      return inGeneral(reading, constraint);
    terms.sort(byVariable);
    const sum = sumText(
      terms.map(([i, value]) => (i === 0 ? ['', -value] : [names.get(i - 1) ?? '', value])),
    );
    return `${sum} ${blocks[block].cone === 'zero' ? '=' : '≥'} 0`;
  };
  return new Map(constraints.map((constraint) => [constraint, formula(constraint)]));
}

/** For each constraint, the weighted sum of its parts: the constant under 0, and the coefficient of x_i under i + 1. */
function weightedSums(
  { problem }: Model,
  constraints: readonly Constraint[],
  Y: BlockMatrix,
): Map<number, number>[] {
  const offsets = blockOffsets(problem);
  const owner = new Int32Array(offsets[problem.blocks.length]).fill(-1);
  constraints.forEach(({ parts }, c) => {
    for (const { block, first, count } of parts)
      owner.fill(c, offsets[block] + first, offsets[block] + first + count);
  });
  const sums = constraints.map(() => new Map<number, number>());
  const { matrix, block, row, column, value } = problem.entries;
  for (let k = 0; k < value.length; k++) {
    const sum = sums[owner[offsets[block[k]] + row[k]]];
    if (!sum) continue;
    const { cone, size } = problem.blocks[block[k]];
    const weight =
      Y[block[k]][cone === 'psd' ? row[k] * size + column[k] : row[k]] * (row[k] === column[k] ? 1 : 2);
    sum.set(matrix[k], (sum.get(matrix[k]) ?? 0) + (matrix[k] === 0 ? -weight : weight) * value[k]);
  }
  return sums;
}

/** What constraints with convex functions add to a certificate: the scalars that stand for the functions cancel. */
export function tangentFormulas(
  model: Model,
  constraints: readonly Constraint[],
  Y: BlockMatrix,
): Map<Constraint, string> {
  if (constraints.length === 0) return new Map();
  const lists = weightedSums(model, constraints, Y).map((sum) => {
    const largest = largestOf([...sum.values()]);
    return [...sum].filter(([, value]) => Math.abs(value) > NEGLIGIBLE_SHARE * largest).sort(byVariable);
  });
  const names = entryNames(
    model,
    new Set(lists.flatMap((terms) => terms.slice(0, MOST_TERMS).map(([i]) => i - 1))),
  );
  const formula = (terms: [number, number][]): string =>
    terms.length > MOST_TERMS || terms.some(([i]) => i > 0 && !names.has(i - 1))
      ? 'a linear inequality that it implies'
      : `its consequence ${sumText(terms.map(([i, value]) => [names.get(i - 1) ?? '', value]))} ≥ 0`;
  return new Map(constraints.map((constraint, c) => [constraint, formula(lists[c])]));
}

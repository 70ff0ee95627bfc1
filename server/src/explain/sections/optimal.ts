import { section, type Context } from '../context';
import { MAX_MATRICES } from '../gallery';
import { complementarity, type Complementarity } from '../ranks';
import type { Part, Section, Spectrum, TableRow } from '../report';
import { hasObjective } from '../subject';
import { table } from '../tables';
import { constraintsOf, constraintValue, largestOf, sensitivity } from '../values';
import { counted, formatBeside, formatNumber, listed, paragraph, prose } from '../words';
import { moreMatrices, pointParts } from './point';

/** The cubes of the orders whose eigenvalues a brief report may compute add up to this. */
const BRIEF_WORK = 150 ** 3;
/** What ranking a scalar row counts towards that. */
const ROW_WORK = 50;
/** Eigenvalues are drawn no lower than this beside the largest, since a log scale has no 0. */
const PLOT_FLOOR = 1e-18;

const binds = ({ cone, slack, slackRank }: Complementarity): boolean =>
  cone === 'zero' || slackRank < slack.length;
const isStrict = ({ cone, slack, slackRank, multiplierRank }: Complementarity): boolean =>
  cone === 'zero' || slackRank + multiplierRank >= slack.length;

function bindingText(pair: Complementarity): string {
  const { cone, slack, slackRank } = pair;
  if (cone === 'zero') return 'equality';
  if (cone === 'psd' && slack.length > 1)
    return binds(pair) ? `yes, rank ${slackRank} of ${slack.length}` : 'no, full rank';
  if (cone === 'nonnegative' && slack.length > 1 && binds(pair))
    return `${slack.length - slackRank} of ${slack.length} entries`;
  return binds(pair) ? 'yes' : 'no';
}

function constraintTable(context: Context, pairs: readonly Complementarity[]): Part[] {
  const { model, refer, diagnosis, named } = context;
  const priced = hasObjective(model);
  const rated = pairs.map((pair) => {
    const rate =
      pair.multiplierRank > 0 && priced
        ? sensitivity(model, pair.constraint, diagnosis.result.solution.Y)
        : 0;
    return { pair, rate };
  });
  rated.sort((a, b) => +binds(b.pair) - +binds(a.pair) || Math.abs(b.rate) - Math.abs(a.rate));
  const largest = largestOf(rated.map(({ rate }) => rate));
  const row = ({ pair, rate }: (typeof rated)[number]): TableRow => {
    const reference = refer(pair.constraint);
    const room = binds(pair) ? '0' : formatNumber(pair.slack.reduce((a, b) => Math.min(a, b)));
    const cells = [reference, `${reference.line}`, bindingText(pair), room];
    return priced
      ? { cells: [...cells, formatBeside(rate, largest)], bar: Math.abs(rate) / largest || 0 }
      : { cells };
  };
  const titles = ['Constraint', 'Line#', 'Binds', 'Room#', ...(priced ? ['Sensitivity#'] : [])];
  const some = (test: (pair: Complementarity) => boolean): boolean =>
    pairs.some((pair) => pair.slack.length > 1 && test(pair));
  const units = [
    ...(some(({ cone }) => cone === 'psd') ? ['by I for a matrix inequality'] : []),
    ...(some(({ cone }) => cone === 'zero' || cone === 'nonnegative')
      ? ['in every entry at once where it has several']
      : []),
  ];
  const rate = `Sensitivity is the change of the optimal value per unit rise of ${named ? 'the right side' : 'F₀'}${units.length > 0 ? ` (${units.join('; ')})` : ''}.`;
  const legend = [
    ...(some(({ cone }) => cone === 'psd') ? ['A rank is that of the slack.'] : []),
    ...(priced ? [rate] : []),
    ...(priced && diagnosis.sides.primal.interior === false
      ? [
          'With no interior point the multipliers are not unique, and the least tightening can make the problem infeasible.',
        ]
      : []),
  ];
  return [
    table('Those that bind come first', titles, rated, row),
    ...(legend.length > 0 ? [paragraph(legend.join(' '))] : []),
  ];
}

function strictness({ refer }: Context, pairs: readonly Complementarity[]): Part[] {
  if (pairs.every(({ cone }) => cone === 'zero')) return [];
  const loose = pairs.filter((pair) => !isStrict(pair)).map(({ constraint }) => constraint);
  if (loose.length === 0)
    return [paragraph('Complementarity is strict: wherever a slack is 0, its multiplier is not.')];
  return [
    paragraph(
      prose`Complementarity does not look strict: in ${listed(loose.map(refer), 4)}, slack and multiplier are both near 0 in some direction. The point may then have only about half the digits of the value.`,
    ),
  ];
}

function spectrumOf({ refer }: Context, pair: Complementarity): Spectrum {
  const series = (
    label: string,
    values: readonly number[],
    rank: number,
    scale: number,
  ): Spectrum['series'][number] => {
    const sizes = values.map((value) => Math.max(Math.abs(value) || 0, scale * PLOT_FLOOR, Number.MIN_VALUE));
    const sorted = sizes.toSorted((a, b) => b - a);
    const threshold =
      rank === 0
        ? sorted[0] * 10
        : rank === sorted.length
          ? sorted[rank - 1] / 10
          : Math.sqrt(sorted[rank - 1]) * Math.sqrt(sorted[rank]);
    return { label: `${label}, rank ${rank}`, values: sizes, threshold };
  };
  return {
    kind: 'spectrum',
    title: prose`Eigenvalues of ${refer(pair.constraint)}`,
    series: [
      series('slack', pair.slack, pair.slackRank, pair.slackScale),
      series('multiplier', pair.multiplier, pair.multiplierRank, pair.multiplierScale),
    ],
    description: `Of order ${pair.slack.length}, the slack has rank ${pair.slackRank} and the multiplier rank ${pair.multiplierRank}.`,
  };
}

function matrixParts(context: Context, pairs: readonly Complementarity[]): Part[] {
  const { model, gallery, refer, named, diagnosis } = context;
  const { Y, Z } = diagnosis.result.solution;
  const large = pairs.filter(({ constraint }) => constraint.parts[0].count > 1);
  const parts = large.slice(0, MAX_MATRICES).flatMap((pair): Part[] => {
    const { constraint, cone } = pair;
    const reference = refer(constraint);
    const slack = constraintValue(model, constraint, Z, 'slack');
    const multiplier = constraintValue(model, constraint, Y, 'multiplier');
    return [
      ...(cone === 'zero' || constraint.role === 'domain'
        ? []
        : [
            gallery.show(prose`${named ? 'Slack' : 'Z, the slack'} of ${reference}`, slack, {
              scale: pair.slackScale,
            }),
          ]),
      gallery.show(prose`${named ? 'Multiplier' : 'Y, the multiplier'} of ${reference}`, multiplier, {
        scale: pair.multiplierScale,
      }),
      ...(cone === 'psd' ? [spectrumOf(context, pair)] : []),
    ];
  });
  return [...parts, ...moreMatrices(large.length)];
}

export function optimalSections(context: Context): Section[] {
  const { model, diagnosis, brief } = context;
  const { solution } = diagnosis.result;
  const point = section('solution', 'Solution', pointParts(context, solution.x, 'value'));
  const work = model.problem.blocks.reduce(
    (sum, { cone, size }) => sum + (cone === 'psd' ? size ** 3 : ROW_WORK * size),
    0,
  );
  if (brief && work > BRIEF_WORK) return point;
  const constraints = constraintsOf(model).filter(({ role }) => role !== 'objective');
  if (constraints.length === 0) return point;
  const pairs = complementarity(model, constraints, solution);
  const inequalities = pairs.filter(({ cone }) => cone !== 'zero');
  const count = inequalities.filter(binds).length;
  const title =
    inequalities.length > 1
      ? `Constraints: ${count} of ${counted(inequalities.length, 'inequality', 'inequalities')} ${count === 1 ? 'binds' : 'bind'}`
      : 'Constraints';
  return [
    ...point,
    ...section('constraints', title, [
      constraintTable(context, pairs),
      hasObjective(model) && strictness(context, pairs),
    ]),
    ...section('matrices', 'Slacks, multipliers and ranks', matrixParts(context, pairs), brief),
  ];
}

import { dot, innerProducts } from '../../problem/evaluate';
import type { Problem } from '../../problem/problem';
import { ZERO, type Rational } from '../../problem/rational';
import type { ProofEntry } from '../../proof/checker/proof';
import type { RayCheck } from '../../solver/result';
import { proofAgainst } from '../certificate';
import { section, type Context } from '../context';
import { formatExact } from '../formulas';
import type { Part, Section } from '../report';
import { table } from '../tables';
import { largestOf } from '../values';
import { senseWords } from '../verdict';
import { formatError, formatNumber, paragraph } from '../words';
import { pointParts } from './point';
import { constraintWeights, doublesOf, equalityWeights, slackChanges } from './weighing';

/** The inequalities that make a ray a certificate, each beside what it comes to on the file's data. */
function conditions(rows: readonly (readonly [condition: string, found: string])[]): Part {
  return table('', ['A certificate needs', 'On the file’s data'], rows, (cells) => ({ cells }));
}

/** A `RayCheck` is for a gain of 1. */
function findings(check: RayCheck | undefined, gain: number): { residual: string; cone: string } {
  if (!check) return { residual: 'holds exactly', cone: 'holds exactly' };
  const missed = (error: number): string =>
    error === 0 ? 'holds' : `holds to within ${formatError(error * gain)}`;
  return { residual: missed(check.residual), cone: missed(check.coneViolation) };
}

function exactGain(problem: Problem, Y: readonly ProofEntry[]): Rational {
  const weights = new Map(Y.map(([b, i, j, value]) => [`${b} ${Math.min(i, j)} ${Math.max(i, j)}`, value]));
  const { matrix, block, row, column } = problem.entries;
  return (problem.exact()?.value ?? []).reduce((gain, value, k) => {
    const weight = matrix[k] === 0 && weights.get(`${block[k]} ${row[k]} ${column[k]}`);
    return weight ? gain.add(weight.mul(value).mul(row[k] === column[k] ? 1 : 2)) : gain;
  }, ZERO);
}

/** For a primal that one ray shows to be infeasible. */
export function contradictionSection(context: Context): Section[] {
  const { model, diagnosis, named } = context;
  const step = proofAgainst(diagnosis, 'primal')?.steps[0];
  const { solution, rays } = diagnosis.result;
  if (!step && !rays.primal) return [];
  const size = step ? 1 : innerProducts(model.problem, solution.Y)[0];
  const gain = step ? formatExact(exactGain(model.problem, step.Y)) : formatNumber(size);
  const sum = gain.replace(/^≈?/, '$&-');
  const found = findings(step ? undefined : rays.primal, size);
  const matrices = model.problem.blocks.some(({ cone }) => cone === 'psd')
    ? ' (a matrix entry by entry)'
    : '';
  return section('argument', 'Why there is no solution', [
    paragraph(
      `Multiply each constraint by its weight${matrices} and add them up. At a point that met the constraints no term would be negative. But the variables cancel, and the sum is ${sum} wherever you are: a contradiction.`,
    ),
    constraintWeights(context, step ?? solution.Y),
    conditions([
      [named ? 'The variables cancel' : 'The variables cancel: ⟨Fᵢ, Y⟩ = 0 for every i', found.residual],
      [
        named
          ? 'Inequalities have nonnegative or semidefinite weights'
          : 'The weights are nonnegative: Y ⪰ 0',
        found.cone,
      ],
      [
        named ? 'The constant that is left is negative' : 'What is left is negative: -⟨F₀, Y⟩ < 0',
        `it is ${sum}`,
      ],
    ]),
  ]);
}

function startParts(context: Context): Part[] {
  const { feasible } = context.diagnosis.sides.primal;
  if (feasible === false)
    return [
      paragraph(
        'There is no feasible point to start from. Once the constraints are mended, this direction will make the problem unbounded.',
      ),
    ];
  if (!feasible)
    return [
      paragraph(
        'Whether there is a feasible point to start from is not known, so the problem is either unbounded or infeasible.',
      ),
    ];
  const advice = context.named
    ? ' Most often a constraint is missing that would limit this direction, or the objective has the wrong sign.'
    : '';
  const start = context.start ? pointParts(context, context.start, 'start') : [];
  return [
    paragraph(`There is a feasible point to start from, so the problem is unbounded.${advice}`),
    ...start,
  ];
}

/** For a dual that one ray shows to be infeasible: to the primal, the ray is a direction without end. */
export function directionSection(context: Context): Section[] {
  const { model, diagnosis, named } = context;
  const exact = proofAgainst(diagnosis, 'dual')?.steps[0].x;
  const { solution, rays } = diagnosis.result;
  if (!exact && !rays.dual) return [];
  const ray = exact ? doublesOf(exact) : solution.x;
  const unit = exact ? 1 : largestOf(ray);
  const x = ray.map((value) => value / unit);
  const size = -dot(model.problem.cost, x);
  const costs = exact && model.problem.exact()?.cost;
  const gain = costs
    ? formatExact(costs.reduce((sum, cost, i) => sum.sub(cost.mul(exact[i])), ZERO))
    : formatNumber(size);
  const found = findings(exact ? undefined : rays.dual, size);
  const { improves } = senseWords(context);
  const lead = `Moving ${named ? 'the variables' : 'x'} in this direction never breaks a constraint that held, and the objective ${improves} by ${gain} with each step.`;
  const dual = `Read as weights of the dual’s equalities, the same numbers add up to ⟨M, Y⟩ = ${gain.replace(/^≈?/, '$&-')} with M = Σ xᵢ Fᵢ ⪰ 0, which no Y ⪰ 0 can satisfy.`;
  const equalities = model.problem.blocks.some(({ cone }) => cone === 'zero');
  return section('direction', 'The direction without end', [
    paragraph(lead),
    pointParts(context, x, 'direction'),
    !named && [paragraph(dual), equalityWeights(context, x, exact)],
    slackChanges(context, x),
    conditions([
      ...(equalities ? [['The equalities stay as they are', found.residual] as const] : []),
      [named ? 'No inequality loses slack' : 'No slack shrinks: Σ xᵢ Fᵢ ⪰ 0', found.cone],
      [named ? `The objective ${improves}` : 'The objective falls: cᵀx < 0', `by ${gain} a step`],
    ]),
    startParts(context),
  ]);
}

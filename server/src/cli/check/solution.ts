import { ERROR_NAMES, raySidesOf, type Audit, type Claim } from '../../explain/audit';
import { formatError, formatNumber } from '../../explain/words';
import type { Model } from '../../problem/model';
import type { Side } from '../../problem/problem';
import type { RayCheck } from '../../solver/result';
import type { Judgement } from './judgement';

const DESCRIPTIONS: Readonly<Record<Claim, string>> = {
  optimal: 'an optimal pair',
  primal_infeasible: 'a ray that shows the primal to be infeasible',
  dual_infeasible: 'a ray that shows the dual to be infeasible',
  both_infeasible: 'a pair of rays that show both sides to be infeasible',
};

function table(title: string, rows: readonly (readonly [label: string, value: string])[]): string[] {
  const width = Math.max(...rows.map(([label]) => label.length));
  return ['', title, ...rows.map(([label, value]) => `  ${label.padEnd(width)}  ${value}`)];
}

function pairLines({ values, errors }: Audit): string[] {
  return [
    ...table('Objective', [
      ['primal', formatNumber(values.primal, 10)],
      ['dual', formatNumber(values.dual, 10)],
    ]),
    ...table(
      'DIMACS errors',
      errors.map((error, k) => [ERROR_NAMES[k], formatError(error)]),
    ),
  ];
}

function rayLines(side: Side, { gain, residual, coneViolation, error }: RayCheck): string[] {
  const primal = side === 'primal';
  return table(primal ? 'The ray Y' : 'The ray x', [
    [primal ? 'gain ⟨F₀, Y⟩' : 'gain −cᵀx', formatError(gain)],
    [primal ? 'residual of ⟨Fᵢ, Y⟩ = 0' : 'residual of the equalities', formatError(residual)],
    [`distance of ${primal ? 'Y' : 'Σ xᵢ Fᵢ'} from the cones`, formatError(coneViolation)],
    ['error relative to the data', formatError(error)],
  ]);
}

export function judgeSolution(audit: Audit, model: Model): Judgement {
  const { passed, isIllPosed, claim, tolerance, values, errors, faults, notes } = audit;
  const sides = raySidesOf(claim);
  const headline = `${passed ? 'Passed: this is' : 'Failed: this is not'} ${DESCRIPTIONS[claim]}, to a tolerance of ${formatError(tolerance)}${isIllPosed ? ', though the problem is ill-posed' : ''}.`;
  const figures =
    sides.length > 0 ? sides.flatMap((side) => rayLines(side, audit.rays[side])) : pairLines(audit);
  const swapped = sides.length === 1 && model.format.startsWith('sdpa');
  const remarks = swapped
    ? [...notes, 'The primal is the side with x. CSDP and DSDP call that side the dual.']
    : notes;
  const valueOf = (side: Side): { value: number | null } => ({
    value: sides.length > 0 ? null : values[side],
  });
  const rays = Object.fromEntries(sides.map((side) => [side, audit.rays[side]]));
  return {
    passed,
    status: isIllPosed ? 'ill_posed' : passed ? claim : null,
    faults,
    lines: [headline, ...figures, ...(remarks.length > 0 ? ['', ...remarks] : [])],
    details: { claim, tolerance, primal: valueOf('primal'), dual: valueOf('dual'), errors, rays, notes },
  };
}

import type { Problem, Side } from '../../problem/problem';
import { denseCost, SMALL } from '../../proof/cost';
import { SIDES } from '../../proof/derived';
import type { Diagnosis } from '../../proof/diagnosis';
import { settle } from '../../proof/settle';
import { isInfeasible } from '../certificate';
import { formatNumber } from '../words';

/** Small errors do not make a claim true where the problem is ill-posed, so a small one is also solved here. */
export function secondOpinion(problem: Problem): Diagnosis | null {
  return denseCost(problem) <= SMALL ? settle(problem) : null;
}

/** Why `value` cannot be the common optimum of both sides, to within `slack`. */
export function againstOptimum(diagnosis: Diagnosis, value: number, slack: number): string | null {
  for (const side of SIDES) {
    const { state, value: own } = diagnosis.sides[side];
    if (isInfeasible(diagnosis, side))
      return `the ${side} is ${state === 'weakly_infeasible' ? 'weakly ' : ''}infeasible`;
    if (own !== null && Math.abs(own - value) > slack * (1 + Math.abs(own))) {
      return `the ${side}'s optimal value is ${formatNumber(own, 8)}, not ${formatNumber(value, 8)}`;
    }
  }
  return null;
}

export function againstRay({ sides }: Diagnosis, side: Side): string | null {
  return sides[side].feasible ? `the ${side} is feasible` : null;
}

export function hasExactRay(diagnosis: Diagnosis | null, side: Side): boolean {
  return (
    diagnosis?.proofs.some(({ infeasible, steps }) => infeasible === side && steps.length === 1) ?? false
  );
}

/** What is true of the problem, yet no reason to reject the solution. */
export function caveats(diagnosis: Diagnosis | null): string[] {
  if (!diagnosis) return [];
  const { sides } = diagnosis;
  return SIDES.flatMap((side) => {
    if (sides[side].state === 'unattained')
      return `The ${side}'s optimum is approached but not attained: no exact optimal pair exists.`;
    if (sides[side].state === 'weakly_infeasible')
      return `The ${side} is only weakly infeasible: no exact ray shows it.`;
    return [];
  });
}

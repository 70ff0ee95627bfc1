import type { Side } from '../problem/problem';
import { otherSide, SIDES } from './derived';
import type { Inquiry } from './inquiry';
import { optimumOf, valueByRates, type Optimum, type Value } from './reduction/value';

function negated(value: Value | null): Value | null {
  return value && { ...value, estimate: value.estimate.neg() };
}

/** What Slater's theorem and the other side's findings leave no doubt about. */
function byTheorem({ findings }: Inquiry, side: Side): Optimum | undefined {
  const [own, other] = [findings[side], findings[otherSide(side)]];
  if (other.ray || (own.interior && other.feasible === false)) return { value: null, attained: false };
  const value = other.interior && other.optimum?.value;
  return value ? { value: negated(value), attained: true } : undefined;
}

/**
 * Finds the value of each feasible side and whether it is attained. Each maximises, so the primal's is −cᵀx.
 * Returns false where both are feasible, yet the path shows that no optimal pair closes the gap.
 */
export function findOptima(inquiry: Inquiry, mostWork: number): boolean {
  const { findings, budget } = inquiry;
  // A side with an interior point goes first, since it settles the other as well.
  for (const side of findings.primal.interior ? SIDES : SIDES.toReversed()) {
    const own = findings[side];
    if (!own.feasible || (own.optimum = byTheorem(inquiry, side))) continue;
    // An interior point from doubles stands in for a reduction, unless the other side's has proved out of reach.
    const { interior, reduction } = findings[otherSide(side)];
    if (own.reduction ? own.reduction.outcome !== 'interior' : !own.interior || !(interior || reduction))
      continue;
    budget.begin(`Finding the value of the ${side}`);
    const search = (): Optimum | undefined => {
      const program = inquiry.formulation()?.program(side);
      const [mine, other] = [side, otherSide(side)].map((each) => inquiry.reductionOf(each));
      return program && mine && optimumOf(program, mine, other, budget);
    };
    own.optimum = budget.attempt(search, 0.8, mostWork);
  }
  const both = SIDES.map((side) => findings[side]);
  if (
    !both.every(({ feasible }) => feasible) ||
    !both.some(({ reduction }) => reduction?.outcome === 'irrational')
  ) {
    return true;
  }
  budget.begin('Following the path to its limit');
  const follow = (): ReturnType<typeof valueByRates> | undefined => {
    const program = inquiry.formulation()?.program('primal');
    return program && valueByRates(program, budget);
  };
  const limit = budget.attempt(follow, 0.8, mostWork);
  if (typeof limit === 'object') {
    findings.primal.optimum = { value: limit, attained: true };
    findings.dual.optimum = { value: negated(limit), attained: true };
  }
  return limit !== 'no optimal pair';
}

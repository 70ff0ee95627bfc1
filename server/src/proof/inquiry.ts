import type { Problem, Side, Solution } from '../problem/problem';
import { DEFAULT_TOLERANCE, type SolveResult } from '../solver/result';
import type { Budget } from './budget';
import { rayError, roundRay } from './certificates/ray';
import { StepSpace } from './certificates/step-space';
import { tidy } from './certificates/tidy';
import { checkProof } from './checker/check';
import type { Proof } from './checker/proof';
import { denseCost, TINY } from './cost';
import { otherSide, rayProblem } from './derived';
import type { DiagnoseOptions } from './diagnosis';
import { findCentre, isBrisk, isSoundRay } from './doubt';
import { restrict, wholeFace } from './exact/face';
import { complement, type Subspace } from './exact/subspace';
import { Formulation } from './reduction/formulation';
import { feasibleSet } from './reduction/program';
import { feasibilityByRates } from './reduction/rates';
import { reduce, type Reduction } from './reduction/reduce';
import { definiteMember } from './reduction/search';
import type { Optimum } from './reduction/value';
import { hasLongChain } from './sieve';

/** All that has been learnt about one side. Whatever is missing is not known. */
export interface Findings {
  feasible?: boolean;
  interior?: boolean;
  /** Whether a ray shows the side to be infeasible. */
  ray?: boolean;
  /** The checker has accepted a proof that there is no such ray. */
  rayRefuted?: boolean;
  /** Accepted by the checker. */
  proof?: Proof;
  /** A feasible point, or a ray, in doubles. */
  solution?: Solution;
  /** Doubles were asked for a feasible point, and gave no answer to rely on. */
  elusive?: boolean;
  reduction?: Reduction;
  optimum?: Optimum;
}

/** Beyond this many constraints or variables, a ray is likely to need few of them. */
const MANY_MEMBERS = 100;

function sizeOf({ cost, blocks }: Problem): number {
  return blocks.reduce((rows, { cone, size }) => rows + (cone === 'psd' ? 1 : size), cost.length);
}

/** Whether Y = 0, or x = 0 with Z = 0, is feasible on sight. */
function admitsZero({ cost, entries }: Problem, side: Side): boolean {
  return side === 'dual' ? cost.every((value) => value === 0) : !entries.matrix.includes(0);
}

export function showsRay({ status }: SolveResult, side: Side): boolean {
  return status === 'both_infeasible' || status === `${side}_infeasible`;
}

/** The ways of learning whether a side is feasible. Each keeps to the budget, and records what it settles. */
export class Inquiry {
  readonly findings: Record<Side, Findings> = { primal: {}, dual: {} };
  /** Whether the data's signs show a degeneracy that doubles cannot see through. */
  isChained: boolean;
  private cached?: Formulation | null;

  constructor(
    readonly problem: Problem,
    readonly budget: Budget,
    readonly options: DiagnoseOptions,
  ) {
    this.isChained = hasLongChain(problem);
  }

  /** Null where the data is irrational. It spends from the budget. */
  formulation(): Formulation | null {
    if (this.cached !== undefined) return this.cached;
    this.budget.require(2000 * this.problem.entries.value.length);
    const data = this.problem.exact();
    return (this.cached = data && new Formulation(this.problem, data, this.budget.spend));
  }

  /** Takes a ray in doubles as numerical evidence if the solve was clear-cut, and tries to make it exact. */
  adoptRay(side: Side, result: SolveResult, mostWork: number): void {
    const { solution } = result;
    const clearCut = result.clearCut && isSoundRay(result);
    const found = this.findings[side];
    if (clearCut) Object.assign(found, { feasible: false, ray: true });
    found.solution = solution;
    const { problem, budget, options } = this;
    if (mostWork === 0) return;
    const isLarge = denseCost(problem) > TINY || sizeOf(problem) > MANY_MEMBERS;
    const short = clearCut && isLarge && options.shortProof?.(side, solution);
    budget.begin(`Making the ray against the ${side} exact`);
    const isRay =
      short &&
      short.steps.length === 1 &&
      budget.attempt(() => checkProof(problem, short, budget.spend).accepted);
    const proof = isRay
      ? short
      : this.withSteps(side, mostWork, (space) => roundRay(space, solution, budget));
    if (proof) Object.assign(found, { feasible: false, ray: true, proof });
  }

  /** Takes what a solve with a zero objective shows beyond doubt. */
  askDoubles(side: Side, mostWork: number): void {
    const { problem, budget } = this;
    budget.begin(`Looking for a feasible point of the ${side}`);
    const { result, isInterior } = budget.attempt(() => findCentre(problem, side, this.options)) ?? {};
    if (!result || result.stop === 'time-limit') {
      budget.timedOut = true;
      return;
    }
    if (showsRay(result, side)) return this.adoptRay(side, result, mostWork);
    const found = this.findings[side];
    const { status, solution, clearCut } = result;
    if (isInterior) found.interior = true;
    if (found.interior || (status === 'optimal' && clearCut && isBrisk(result) && !this.isChained))
      Object.assign(found, { feasible: true, ray: false, solution });
    else if (admitsZero(problem, side)) Object.assign(found, { feasible: true, ray: false });
    else found.elusive = true;
  }

  /** Facial reduction in exact arithmetic. Where it comes to an end, it overrules the doubles. */
  reduce(side: Side, mostWork: number): void {
    const { budget } = this;
    budget.begin(`Looking for an interior point of the ${side}, or a proof that it has none`);
    budget.attempt(() => this.reduceExactly(side), 0.7, mostWork);
    const [ray, next] = this.findings[side].proof?.steps ?? [];
    if (ray && !next && rayError(this.problem, ray) > DEFAULT_TOLERANCE)
      budget.attempt(() => this.findRay(side), 0.5, mostWork);
  }

  /** The side's facial reduction, which has no steps where doubles found an interior point. It spends from the budget. */
  reductionOf(side: Side): Reduction | undefined {
    const { reduction, interior } = this.findings[side];
    const layout = !reduction && interior && this.formulation()?.program(side).layout;
    return layout ? { outcome: 'interior', steps: [], face: wholeFace(layout) } : reduction;
  }

  /** Settles whether there is a ray against a side, with a proof where there is none. */
  lookForRay(side: Side, mostWork: number): void {
    const { problem, budget } = this;
    const found = this.findings[side];
    const data = problem.exact();
    if (!data || found.rayRefuted) return;
    budget.begin(`Proving that there is no ray against the ${side}`);
    const rays = new Inquiry(rayProblem(problem, data, side), budget, this.options);
    budget.attempt(() => rays.reduceExactly(otherSide(side)), 0.7, mostWork);
    const { feasible, proof } = rays.findings[otherSide(side)];
    Object.assign(found, { ray: feasible ?? found.ray, rayRefuted: proof !== undefined });
    if (feasible && found.feasible === false) budget.attempt(() => this.findRay(side), 0.7, mostWork);
  }

  tidyProof(side: Side, mostWork: number): void {
    const found = this.findings[side];
    const { proof } = found;
    if (proof)
      found.proof = this.withSteps(side, mostWork, (space) => tidy(space, proof, this.budget)) ?? proof;
  }

  private withSteps(
    side: Side,
    mostWork: number,
    task: (space: StepSpace) => Proof | null,
  ): Proof | null | undefined {
    const { problem, budget } = this;
    const attempt = (): Proof | null => {
      budget.require(2000 * problem.entries.value.length);
      const data = problem.exact();
      return data && task(new StepSpace(problem, data, side, budget.spend));
    };
    return budget.attempt(attempt, 0.6, mostWork);
  }

  private feasibleSet(side: Side): [Formulation, Subspace] | [] {
    const formulation = this.formulation();
    return formulation ? [formulation, feasibleSet(formulation.program(side), this.budget.spend)] : [];
  }

  private reduceExactly(side: Side): void {
    const { budget } = this;
    const [formulation, set] = this.feasibleSet(side);
    if (!formulation || !set) return;
    const reduction = reduce(set, budget);
    const { outcome, steps, face } = reduction;
    const found = this.findings[side];
    found.reduction = reduction;
    if (outcome === 'interior') {
      Object.assign(found, { feasible: true, ray: false, interior: steps.length === 0 });
    } else if (outcome === 'infeasible') {
      const proof = formulation.proof(side, steps);
      if (!checkProof(this.problem, proof, budget.spend).accepted) return;
      Object.assign(found, { feasible: false, ray: steps.length === 1 || undefined, proof });
    } else if (outcome === 'irrational') {
      const limit = feasibilityByRates(restrict(set, face, budget.spend).subspace, budget);
      if (limit === 'feasible') Object.assign(found, { feasible: true, ray: false, interior: false });
      else if (limit === 'neither') Object.assign(found, { feasible: false, ray: false });
      else if (limit === 'ray')
        Object.assign(found, { feasible: false, ray: steps.length === 0 || undefined });
    } else if (steps.length > 1) {
      // Doubles see too little of a problem as degenerate as this.
      Object.assign(found, { feasible: undefined, ray: undefined });
    }
  }

  /** The ray at the centre of all rays, for one whose gain was too small to show in the first step. */
  private findRay(side: Side): void {
    const { budget } = this;
    const [formulation, set] = this.feasibleSet(side);
    if (!formulation || !set) return;
    const { subspace, embed } = restrict(complement(set), reduce(complement(set), budget).face, budget.spend);
    const ray = definiteMember(subspace, budget);
    const proof = ray && formulation.proof(side, [embed(ray)]);
    if (proof && checkProof(this.problem, proof, budget.spend).accepted) this.findings[side].proof = proof;
  }
}

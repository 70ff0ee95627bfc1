import type { Budget } from '../budget';
import { combination, primitive, type Spend, type Vector } from '../checker/integers';
import { compose, compression, kernelOf, restrict, wholeFace, type ConeFace } from '../exact/face';
import type { Layout } from '../exact/layout';
import { complement, isTrivial, obviousMember, vanishesAt, type Subspace } from '../exact/subspace';
import { search, type Finding } from './search';

/**
 * Facial reduction of a side's feasible set, made homogeneous: the semidefinite members of a subspace whose
 * last entry t is positive. A step is a normal to the subspace, and its last entry is its gain.
 */
export interface Reduction {
  /** `interior` is of the last face. The last two are unfinished, for want of a rational step or of budget. */
  readonly outcome: 'interior' | 'infeasible' | 'irrational' | 'interrupted';
  readonly steps: readonly Vector[];
  /** What the steps leave. */
  readonly face: ConeFace;
}

function shrunk(face: ConeFace, { layout }: Subspace, step: Vector, budget: Budget): ConeFace {
  const kernel = kernelOf(layout, step, budget.spend);
  if (!kernel) throw new Error('A step of facial reduction is not semidefinite');
  return compose(face, kernel);
}

/**
 * A semidefinite member of greatest rank. The eigenvalues that must vanish in it may fall very slowly, while
 * those of a normal fall fast. So a normal that shows first shrinks the search, which then starts afresh.
 */
function widestMember(whole: Subspace, budget: Budget): Finding {
  for (let face = wholeFace(whole.layout); ;) {
    const { subspace, embed } = restrict(whole, face, budget.spend);
    if (isTrivial(subspace)) return { found: 'none' };
    const [member, normal] = [subspace, complement(subspace)].map(obviousMember);
    let finding: Finding;
    if (member.size === subspace.layout.order) finding = { found: 'member', matrix: member };
    else if (normal.size > 0) finding = { found: 'normal', matrix: normal };
    else finding = search(subspace, budget);
    if (!('matrix' in finding))
      return member.size > 0 ? { found: 'member', matrix: primitive(embed(member)) } : finding;
    if (finding.found === 'member') return { found: 'member', matrix: primitive(embed(finding.matrix)) };
    face = shrunk(face, subspace, finding.matrix, budget);
  }
}

/**
 * One step that does the work of two, if the second plus a multiple of the first is semidefinite on the face
 * before both. That happens when a small eigenvalue was taken for 0.
 */
function merged(
  layout: Layout,
  first: Vector,
  second: Vector,
  before: ConeFace,
  after: ConeFace,
  spend: Spend,
): Vector | null {
  const both = before.map((columns, block) => [...columns, ...after[block]]);
  const [joint, across] = compression(layout, both, spend);
  const isCoupled = (at: number): boolean => {
    const [block, , column] = joint.place(at);
    return column >= before[block].length;
  };
  if ([...across(second).keys()].some(isCoupled)) return null;
  const [inner, compress] = compression(layout, before, spend);
  const pair = [first, second].map(compress);
  const weights = (bits: number): Vector => new Map([1n << BigInt(bits), 1n].entries());
  let bits = 0;
  while (!kernelOf(inner, combination(pair, weights(bits)), spend)) bits += 2 + (bits >> 2);
  return primitive(combination([first, second], weights(bits + 1)));
}

export function reduce(whole: Subspace, budget: Budget): Reduction {
  const { spend } = budget;
  const steps: Vector[] = [];
  // Step k takes faces[k] to faces[k + 1].
  const faces = [wholeFace(whole.layout)];
  const outcome = budget.attempt((): Reduction['outcome'] => {
    for (;;) {
      const { subspace, lift } = restrict(whole, faces[steps.length], spend);
      const last = subspace.layout.length - 1;
      const finding: Finding = vanishesAt(subspace, last, spend)
        ? { found: 'member', matrix: new Map([[last, 1n]]) }
        : widestMember(complement(subspace), budget);
      if (!('matrix' in finding)) return finding.found === 'none' ? 'interior' : 'irrational';
      const after = shrunk(faces[steps.length], subspace, finding.matrix, budget);
      let [step, k] = [lift(finding.matrix), steps.length];
      for (; k > 0; k--) {
        const both = merged(whole.layout, steps[k - 1], step, faces[k - 1], after, spend);
        if (!both) break;
        step = both;
      }
      steps.splice(k, Infinity, step);
      faces.splice(k + 1, Infinity, after);
      if (finding.matrix.has(last)) return 'infeasible';
    }
  });
  return { outcome: outcome ?? 'interrupted', steps, face: faces[steps.length] };
}

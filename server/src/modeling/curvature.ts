import { seek, type Affine } from './affine';
import type { Atom, Evaluation } from './evaluation';
import { fault, type Fault } from './fault';
import { squaresOf } from './squares';
import { Constants } from './terms';

type Curvature = 'convex' | 'concave';

function misplaced(evaluation: Evaluation, atom: Atom, advice: string): Fault {
  return fault(
    'nonconvex',
    atom.call,
    `${evaluation.quote(atom.call)} is ${atom.concave ? 'concave' : 'convex'}, ${advice}`,
  );
}

function wrongSide(evaluation: Evaluation, atom: Atom): Fault {
  const [goal, side] = atom.concave ? ['maximised', 'larger'] : ['minimised', 'smaller'];
  const advice = `so it can only be ${goal} or stand on the ${side} side of an inequality`;
  return misplaced(evaluation, atom, `${advice}; a negative factor swaps these`);
}

/** Calls `visit` for each term that is a convex or concave function. */
function eachAtom(evaluation: Evaluation, a: Affine, visit: (atom: Atom, k: number) => void): void {
  if (evaluation.atoms.length === 0) return;
  a.variable.forEach((variable, k) => {
    const atom = evaluation.atomOf(variable);
    if (atom) visit(atom, k);
  });
}

export function requireAffine(evaluation: Evaluation, a: Affine, place: string): void {
  eachAtom(evaluation, a, (atom) => {
    throw misplaced(evaluation, atom, `but ${place} must be affine`);
  });
}

export function requireEntrywise(evaluation: Evaluation, a: Affine, curvature: Curvature): void {
  eachAtom(evaluation, a, (atom, k) => {
    if (a.value[k] > 0 !== (curvature === 'convex')) throw wrongSide(evaluation, atom);
  });
}

/** In the semidefinite order each function must come times a negative semidefinite matrix. */
export function requireMatrixConcave(evaluation: Evaluation, a: Affine): void {
  const coefficients = new Map<Atom, Constants>();
  eachAtom(evaluation, a, (atom, k) => {
    const terms = coefficients.get(atom) ?? new Constants();
    coefficients.set(atom, terms);
    terms.add(a.position[k], -a.value[k]);
  });
  for (const [atom, terms] of coefficients) {
    if (!squaresOf(terms.finish(a), evaluation.budget)?.exact) throw wrongSide(evaluation, atom);
  }
}

/**
 * A norm grows with the size of each entry. So an entry may be a sum of nonnegative convex functions and a
 * nonnegative constant, or minus such a sum.
 */
export function requireMonotone(evaluation: Evaluation, a: Affine, outer: string): void {
  let checked = -1;
  eachAtom(evaluation, a, (atom, k) => {
    if (a.position[k] === checked) return;
    checked = a.position[k];
    const positive = a.value[k] > 0;
    for (let l = seek(a, checked); a.position[l] === checked; l++) {
      const nonnegative = a.variable[l] === 0 || evaluation.atomOf(a.variable[l])?.nonnegative;
      if (nonnegative && a.value[l] > 0 === positive) continue;
      throw misplaced(
        evaluation,
        atom,
        `and inside ${outer} that is convex only in an entry that cannot change sign`,
      );
    }
  });
}

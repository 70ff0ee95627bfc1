import type { Space } from './space';

const MOST_STEPS = 20;
/** Of the residual, in the preconditioner's norm. */
const REDUCTION = 0.03;

/**
 * Solves M v = right against the operator itself, with the factored M as the preconditioner. Rounding in
 * the stored M drowns its small eigenvalues, while the operator's falls mostly among the large ones.
 */
export class ConjugateGradients<N, V> {
  private readonly rest: V;
  private readonly guess: V;
  private readonly search: V;
  private readonly image: V;
  private readonly slack: V;
  private readonly sample: V;

  constructor(private readonly space: Space<N, V>) {
    [this.rest, this.guess, this.search, this.image] = [0, 1, 2, 3].map(() => space.zeros('rows'));
    [this.slack, this.sample] = [0, 1].map(() => space.zeros('slack'));
  }

  solve(out: V, right: V): void {
    const { space, rest, guess, search, image, slack, sample } = this;
    const { from, subtract, divide, toNumber } = space.arithmetic;
    const [zero, one] = [from(0), from(1)];
    space.combine(out, [zero, right]);
    space.combine(rest, [one, right]);
    space.solveSchur(search, rest);
    const first = space.dot(rest, search);
    for (let step = 0, size = first; step < MOST_STEPS; step++) {
      // The image is −M · search.
      space.adjoint(slack, search);
      space.lineariseSample(sample, { centre: zero, slack });
      space.apply(image, sample);
      const curvature = subtract(zero, space.dot(search, image));
      if (!(toNumber(curvature) > 0)) return;
      const length = divide(size, curvature);
      space.combine(out, [one, out], [length, search]);
      space.combine(rest, [one, rest], [length, image]);
      space.solveSchur(guess, rest);
      const next = space.dot(rest, guess);
      if (!(toNumber(divide(next, first)) > REDUCTION ** 2)) return;
      space.combine(search, [divide(next, size), search], [one, guess]);
      size = next;
    }
  }
}

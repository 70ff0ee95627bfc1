import { ConjugateGradients } from './conjugate';
import type { Iterate, Residuals } from './embedding';
import type { Direction, NewtonSystem } from './newton';
import type { Space } from './space';

const ROUNDS = 3;
const HARMLESS_MISS = 0.01;

/**
 * M is only a rounded image of the operator, so late in a run dX misses A dX − b dτ = η r.
 * Each round solves for what is missing and adds it.
 */
export class Refinement<N, V> {
  private readonly conjugate: ConjugateGradients<N, V>;
  private readonly miss: V;
  private readonly image: V;
  private readonly sample: V;

  constructor(
    private readonly space: Space<N, V>,
    private readonly system: NewtonSystem<N, V>,
    private readonly at: Iterate<N, V>,
    private readonly residuals: Residuals<N, V>,
  ) {
    this.conjugate = new ConjugateGradients(space);
    [this.miss, this.image] = [0, 1].map(() => space.zeros('rows'));
    this.sample = space.zeros('slack');
  }

  /** `spare` is overwritten. True if there was a miss to mend, which means that this precision is running out. */
  mend(out: Direction<N, V>, sigma: number, spare: Direction<N, V>): boolean {
    const { space, at, residuals, miss } = this;
    const { from, add, subtract, multiply, divide } = space.arithmetic;
    const one = from(1);
    // A miss is harmless well below the residual, or where it hardly moves the objective or a ray's gain.
    const weight = add(space.dot(at.y, at.y), add(multiply(at.tau, at.tau), multiply(at.rho, at.rho)));
    const allowed = add(
      space.dot(residuals.rows, residuals.rows),
      divide(multiply(residuals.mu, residuals.mu), weight),
    );
    space.combine(miss, [subtract(one, from(sigma)), residuals.rows]);
    const first = this.missAfter(out, allowed);
    // Mending M's weak directions can leave a larger miss in its strong ones, which one more round removes.
    for (let round = 0, size = first; round < ROUNDS + Number(size > first); round++) {
      if (!(size > HARMLESS_MISS ** 2)) return round > 0;
      this.conjugate.solve(spare.dy, miss);
      this.system.correction(spare);
      size = this.missAfter(spare, allowed);
      for (const name of ['dX', 'dy', 'dS'] as const)
        space.combine(out[name], [one, out[name]], [one, spare[name]]);
      out.dTau = add(out.dTau, spare.dTau);
      out.dRho = add(out.dRho, spare.dRho);
    }
    return true;
  }

  /** Takes the direction's A dX − b dτ off the miss, and gives the square of what is left, in units of `allowed`. */
  private missAfter({ dX, dTau }: Direction<N, V>, allowed: N): number {
    const { space, miss, image } = this;
    const { from, divide, toNumber } = space.arithmetic;
    space.sample(this.sample, dX);
    space.apply(image, this.sample);
    space.combine(miss, [from(1), miss], [from(-1), image], [dTau, space.b]);
    return toNumber(divide(space.dot(miss, miss), allowed));
  }
}

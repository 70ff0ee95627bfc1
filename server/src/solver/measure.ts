import { largestMagnitude } from '../linalg/spectrum';
import type { DoubleSpace } from './double-space';
import type { Path } from './path';
import type { PathPoint } from './result';

/** How near an iterate is to an optimal pair and to a ray, in the presolved problem's balanced units. */
export interface Measures {
  readonly point: PathPoint;
  readonly pairError: number;
  readonly rayError: number;
  /** The largest entry of S / τ. */
  readonly slackSize: number;
}

/** `swapped` says that presolve has exchanged the sides. */
export function measurer(
  space: DoubleSpace,
  path: Path<number, Float64Array>,
  swapped: boolean,
): (iteration: number) => Measures {
  const norm = (vector: Float64Array): number => Math.sqrt(space.dot(vector, vector));
  const [sizeOfB, sizeOfC] = [largestMagnitude(space.b), largestMagnitude(space.C)];
  const slack = space.zeros('slack');
  return (iteration) => {
    const { at, residuals } = path;
    const { tau, rho } = at;
    const [cx, by] = [space.dot(space.C, residuals.sample), space.dot(space.b, at.y)];
    const size = tau + Math.abs(cx) + Math.abs(by);
    const rows = norm(residuals.rows) / (tau * (1 + sizeOfB));
    const slacks = norm(residuals.slack) / (tau * (1 + sizeOfC));
    const gap = Math.max(Math.abs(cx - by), (residuals.gap - tau * rho) / tau) / size;
    space.combine(slack, [tau, space.C], [-1, residuals.slack]);
    const rays = [
      cx < 0 ? (norm(residuals.AX) * sizeOfC) / -cx : Infinity,
      by > 0 ? (norm(slack) * sizeOfB) / by : Infinity,
    ];
    const [primalResidual, dualResidual] = swapped ? [rows, slacks] : [slacks, rows];
    return {
      point: { iteration, mu: residuals.mu, tau, rho, primalResidual, dualResidual, gap },
      pairError: Math.max(rows, slacks, gap),
      rayError: Math.min(...rays),
      slackSize: largestMagnitude(at.S) / tau,
    };
  };
}

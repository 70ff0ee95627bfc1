import type { PathPoint } from '../solver/result';

export interface Curve {
  readonly key: Exclude<keyof PathPoint, 'iteration'>;
  readonly plot: 'embedding' | 'residuals';
  readonly label: string;
  readonly meaning: string;
}

/** The legends of the path's plots, live or finished. */
export const CURVES: readonly Curve[] = [
  { key: 'mu', plot: 'embedding', label: 'μ', meaning: 'progress: falls to 0 whatever the verdict' },
  { key: 'tau', plot: 'embedding', label: 'τ', meaning: 'levels off if there is an optimal solution' },
  { key: 'rho', plot: 'embedding', label: 'ρ', meaning: 'levels off if a ray shows a side to be infeasible' },
  {
    key: 'primalResidual',
    plot: 'residuals',
    label: 'primal residual',
    meaning: 'how far the point is from meeting the constraints',
  },
  {
    key: 'dualResidual',
    plot: 'residuals',
    label: 'dual residual',
    meaning: 'how far the multipliers are from meeting theirs',
  },
  { key: 'gap', plot: 'residuals', label: 'gap', meaning: 'how far apart the two objective values are' },
];

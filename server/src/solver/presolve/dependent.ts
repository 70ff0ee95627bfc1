import { findDependencies } from '../../linalg/dependence';
import { zeroBlocks } from '../../problem/evaluate';
import type { ConicData } from '../../problem/problem';
import { counted, filterEntries, type Contradiction, type Reduction } from './reduction';
import { range } from './regroup';

/** Drops each F_i that is a combination of others. If c_i is not the same combination, that is a ray. */
export function dropDependent(data: ConicData): Reduction | Contradiction | null {
  const dependencies = findDependencies(data);
  if (dependencies.length === 0) return null;
  const m = data.cost.length;
  const worst = dependencies.reduce((a, b) => (Math.abs(b.mismatch) > Math.abs(a.mismatch) ? b : a));
  if (worst.mismatch !== 0) {
    const x = new Float64Array(m);
    x[worst.variable] = -1 / worst.mismatch;
    for (const [other, weight] of worst.terms) x[other] = weight / worst.mismatch;
    return { ray: { x, Z: zeroBlocks(data.blocks), Y: zeroBlocks(data.blocks) } };
  }

  const rest = dropVariables(
    data,
    dependencies.map(({ variable }) => variable),
  );
  return {
    ...rest,
    note: `Set aside ${counted(dependencies.length, 'constraint or variable that is', 'constraints or variables that are')} empty or implied by others.`,
    reduce(point) {
      const x = point.x.slice();
      for (const { variable, terms } of dependencies)
        for (const [other, weight] of terms) x[other] += weight * point.x[variable];
      return rest.reduce({ ...point, x });
    },
  };
}

/** They come back as zero. */
export function dropVariables(data: ConicData, variables: readonly number[]): Reduction {
  const m = data.cost.length;
  const dropped = new Set(variables);
  const kept = range(0, m).filter((i) => !dropped.has(i));
  const renumbered = new Int32Array(m + 1).fill(-1);
  renumbered[0] = 0;
  kept.forEach((i, place) => (renumbered[i + 1] = place + 1));
  const matrix = data.entries.matrix.map((k) => renumbered[k]);
  const pick = (values: Float64Array): Float64Array => Float64Array.from(kept, (i) => values[i]);
  return {
    data: {
      cost: pick(data.cost),
      blocks: data.blocks,
      entries: filterEntries({ ...data.entries, matrix }, (k) => matrix[k] >= 0),
    },
    restore(solution) {
      const x = new Float64Array(m);
      kept.forEach((i, place) => (x[i] = solution.x[place]));
      return { ...solution, x };
    },
    reduce: (point) => ({ ...point, x: pick(point.x) }),
  };
}

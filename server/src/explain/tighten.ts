import { auxiliaryIndices } from '../formats/solution/layout';
import { smallestEigenvalue } from '../linalg/spectrum';
import { dot } from '../problem/evaluate';
import type { Model } from '../problem/model';
import type { Diagnosis } from '../proof/diagnosis';

/** The largest s with z − s d in the second-order cone, for z and d in it. */
function secondOrderStep(z: Float64Array, d: Float64Array): number {
  const form = (u: Float64Array, v: Float64Array): number => 2 * u[0] * v[0] - dot(u, v);
  const [a, b, c] = [form(d, d), form(z, d), form(z, z)];
  return c / (b + Math.sqrt(Math.max(0, b * b - a * c)));
}

/** The largest s with Z − s D ⪰ 0, where D is diagonal: a multiple of I, or else 0 but for its first entry. */
function semidefiniteStep(Z: Float64Array, d: Float64Array): number {
  const n = d.length;
  if (d[n - 1] !== 0) return smallestEigenvalue(Z, n) / d[0];
  // Eliminating the other rows leaves the first entry's Schur complement.
  const a = Z.slice();
  for (let k = n - 1; k > 0; k--) {
    for (let i = 0; i < k; i++) {
      const factor = a[k * n + i] / a[k * n + k];
      if (factor !== 0) for (let j = 0; j <= i; j++) a[i * n + j] -= factor * a[k * n + j];
    }
  }
  return a[0] / d[0];
}

/**
 * `norm(v) <= 5` is lowered to t ≤ 5 and ‖v‖ ≤ t. Where it does not bind the solver leaves t in between, so
 * 5 − t is not the slack that the user means. This moves each such t onto its function, which stays optimal.
 */
export function withTightEpigraphs(model: Model, diagnosis: Diagnosis): Diagnosis {
  const { result } = diagnosis;
  if (result.status !== 'optimal' || model.format.startsWith('sdpa')) return diagnosis;
  const epigraphs = model.source
    .constraints()
    .flatMap(({ role, parts }) => (role === 'constraint' ? parts.slice(1) : []));
  if (epigraphs.length === 0) return diagnosis;

  const { blocks, entries } = model.problem;
  const { matrix, block, row, column, value } = entries;
  const entriesOf = new Map(auxiliaryIndices(model).map((i) => [i + 1, new Array<number>()]));
  // An epigraph's own scalar is its last: the others belong to the functions inside it, which come earlier.
  const own = new Int32Array(blocks.length);
  for (let k = 0; k < matrix.length; k++) {
    if (entriesOf.get(matrix[k])?.push(k)) own[block[k]] = Math.max(own[block[k]], matrix[k]);
  }
  const x = result.solution.x.slice();
  const Z = result.solution.Z.map((values) => values.slice());
  for (const { block: b } of epigraphs) {
    const { cone, size } = blocks[b];
    const all = entriesOf.get(own[b]);
    if (!all || (cone !== 'psd' && cone !== 'second-order')) continue;
    const d = new Float64Array(size);
    for (const k of all) if (block[k] === b) d[row[k]] = value[k];
    const sign = Math.sign(d[0]);
    const room = (cone === 'psd' ? semidefiniteStep : secondOrderStep)(
      Z[b],
      d.map((entry) => sign * entry),
    );
    if (!(room > 0 && room < Infinity)) continue;
    x[own[b] - 1] -= sign * room;
    for (const k of all) {
      const order = blocks[block[k]].cone === 'psd' ? blocks[block[k]].size : 0;
      Z[block[k]][order > 0 ? row[k] * order + column[k] : row[k]] -= sign * room * value[k];
      if (row[k] !== column[k]) Z[block[k]][column[k] * order + row[k]] -= sign * room * value[k];
    }
  }
  return { ...diagnosis, result: { ...result, solution: { ...result.solution, x, Z } } };
}

import { at, get, put, Sparse } from './access';
import { bisect } from './symmetric';
import { solveLower, solveUpper } from './triangular';
import { addRow, addScaled, blend, dot, rowTimes, sparseTimes, symmetricTimes } from './vector';

export const LANCZOS_STEPS = 40;
/** Fewer steps may settle on a cluster and miss an outlier. */
const FEWEST_STEPS = 6;

/** out = L⁻¹ D L⁻ᵀ v. `negated` is null or −L's rows without the diagonal; `sparse` is null or D. */
export function congruence(
  out: usize,
  v: usize,
  n: i32,
  l: usize,
  negated: usize,
  d: usize,
  sparse: usize,
  work: usize,
): void {
  const rows = changetype<Sparse>(negated);
  blend(work, 1, v, 0, v, n);
  if (!negated) solveUpper(l, n, n, work);
  for (let i = n - 1; negated && i >= 0; i--) {
    put(work, i, get(work, i) / get(l, i * n + i));
    addRow(work, get(work, i), rows, i);
  }
  if (sparse) sparseTimes(out, changetype<Sparse>(sparse), n, work);
  else symmetricTimes(out, d, n, n, work);
  if (!negated) solveLower(l, n, n, out);
  for (let i = 0; negated && i < n; i++)
    put(out, i, (get(out, i) + rowTimes(rows, i, out)) / get(l, i * n + i));
}

/** The size of the last entry of the tridiagonal matrix's unit eigenvector for `value`. */
function lastEntry(diagonal: usize, off: usize, k: i32, value: f64): f64 {
  let entry: f64 = 1;
  let next: f64 = 0;
  let squares: f64 = 1;
  for (let i = k - 1; i > 0; i--) {
    const previous = ((value - get(diagonal, i)) * entry - get(off, i + 1) * next) / get(off, i);
    next = entry;
    entry = previous;
    squares += entry * entry;
  }
  return 1 / sqrt(squares);
}

/**
 * A likely lower bound on λ_min(L⁻¹ D L⁻ᵀ), within `tolerance` of the larger of its own size and `scale`.
 * `work` holds (LANCZOS_STEPS + 2)(n + 2) doubles.
 */
export function lanczos(
  n: i32,
  l: usize,
  negated: usize,
  d: usize,
  sparse: usize,
  scale: f64,
  tolerance: f64,
  work: usize,
): f64 {
  const diagonal = at(work, n);
  const off = at(diagonal, LANCZOS_STEPS + 1);
  const basis = at(off, LANCZOS_STEPS + 1);
  let seed: u32 = 12345;
  for (let i = 0; i < n; i++) {
    seed = seed * 1664525 + 1013904223;
    put(basis, i, f64(seed >> 8) / 8388608 - 1);
  }
  let norm = sqrt(dot(basis, basis, n));
  let bound: f64 = 0;
  for (let k = 1; k <= LANCZOS_STEPS; k++) {
    const v = at(basis, (k - 1) * n);
    const w = at(v, n);
    blend(v, 1 / norm, v, 0, v, n);
    congruence(w, v, n, l, negated, d, sparse, work);
    const own = dot(v, w, n);
    put(diagonal, k - 1, own);
    for (let j = k - 1; j >= 0; j--) addScaled(w, -dot(at(basis, j * n), w, n), at(basis, j * n), n);
    norm = sqrt(dot(w, w, n));
    put(off, k, norm);
    const exhausted = k === n || !(norm > 1e-7 * max(scale, abs(own)));
    if (k < FEWEST_STEPS && !exhausted) continue;
    const value = bisect(diagonal, off, k, 0, 36);
    if (exhausted) return value;
    const residual = norm * lastEntry(diagonal, off, k, value);
    // The error of a Ritz value is mostly far below its residual.
    bound = value - 0.25 * residual;
    if (!(residual > tolerance * max(scale, abs(value)))) break;
  }
  return bound;
}

/** Task 0 bounds a sparse step of S, and task 1 a dense step of X. `work` has room for both. */
export function boundSteps(
  task: i32,
  _thread: i32,
  n: i32,
  factorS: usize,
  negated: usize,
  dS: usize,
  factorX: usize,
  dX: usize,
  scale: f64,
  tolerance: f64,
  work: usize,
  out: usize,
): void {
  const own = at(work, task * (LANCZOS_STEPS + 2) * (n + 2));
  const bound = task
    ? lanczos(n, factorX, 0, dX, 0, scale, tolerance, own)
    : lanczos(n, factorS, negated, 0, dS, scale, tolerance, own);
  put(out, task, bound);
}

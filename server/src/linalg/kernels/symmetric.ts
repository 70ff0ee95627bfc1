import { at, get, integer, put } from './access';
import { TASK_ROWS } from './product';
import { addScaled, blend, clear, dot, symmetricTimes } from './vector';

export function mirrorLower(task: i32, _thread: i32, a: usize, n: i32): void {
  const end = min(n, (task + 1) * TASK_ROWS);
  for (let j = 0; j < end; j++) {
    for (let i = max(j + 1, task * TASK_ROWS); i < end; i++) put(a, j * n + i, get(a, i * n + j));
  }
}

/** g = centre · inverse − (g + gᵀ) / 2. */
export function subtractSymmetricPart(
  task: i32,
  _thread: i32,
  g: usize,
  n: i32,
  centre: f64,
  inverse: usize,
): void {
  const end = min(n, (task + 1) * TASK_ROWS);
  for (let first = 0; first < end; first += 8) {
    for (let i = max(first, task * TASK_ROWS); i < end; i++) {
      for (let j = first, last = min(first + 7, i); j <= last; j++) {
        const value = centre * get(inverse, i * n + j) - 0.5 * (get(g, i * n + j) + get(g, j * n + i));
        put(g, i * n + j, value);
        put(g, j * n + i, value);
      }
    }
  }
}

export function copyLower(out: usize, a: usize, n: i32): void {
  for (let i = 0; i < n; i++) blend(at(out, i * n), 1, at(a, i * n), 0, at(a, i * n), i + 1);
}

/** The lower triangle of the symmetric matrix with these values at (rows[k], columns[k]). */
export function scatterLower(
  out: usize,
  n: i32,
  values: usize,
  rows: usize,
  columns: usize,
  count: i32,
): void {
  for (let i = 0; i < n; i++) clear(at(out, i * n), i + 1);
  for (let k = 0; k < count; k++) {
    const i = integer(rows, k);
    const j = integer(columns, k);
    put(out, max(i, j) * n + min(i, j), get(values, k));
  }
}

/** out = centre · out, less each of `values` at its place. */
export function foldSample(
  out: usize,
  size: i32,
  centre: f64,
  values: usize,
  places: usize,
  count: i32,
): void {
  blend(out, centre, out, 0, out, size);
  for (let k = 0; k < count; k++) put(out, integer(places, k), get(out, integer(places, k)) - get(values, k));
}

/** A symmetric matrix at (rows[k], columns[k]), doubled off the diagonal. */
export function sampleSymmetric(out: usize, n: i32, a: usize, rows: usize, columns: usize, count: i32): void {
  for (let k = 0; k < count; k++) {
    const i = integer(rows, k);
    const j = integer(columns, k);
    put(out, k, (i === j ? 1 : 2) * get(a, i * n + j));
  }
}

/** Householder's reflection that clears row i left of the subdiagonal, whose entry it returns. */
export function reflect(a: usize, n: i32, i: i32, work: usize): f64 {
  const v = at(a, i * n);
  const last = get(v, i - 1);
  const rest = dot(v, v, i - 1);
  if (rest < 1e-290) return last;
  const norm = copysign(sqrt(rest + last * last), last);
  put(v, i - 1, last + norm);
  const scale = 1 / (norm * (last + norm));
  symmetricTimes(work, a, n, i, v);
  addScaled(work, -0.5 * scale * dot(work, v, i), v, i);
  for (let j = 0; j < i; j++) {
    addScaled(at(a, j * n), -scale * get(v, j), work, j + 1);
    addScaled(at(a, j * n), -scale * get(work, j), v, j + 1);
  }
  return -norm;
}

/** Eigenvalue `rank` (0 is the smallest) of a tridiagonal matrix, by Sturm counts. off[i] joins i − 1 and i. */
export function bisect(diagonal: usize, off: usize, n: i32, rank: i32, halvings: i32): f64 {
  let low: f64 = Infinity;
  let high: f64 = -Infinity;
  for (let i = 0; i < n; i++) {
    const radius = (i > 0 ? abs(get(off, i)) : 0) + (i + 1 < n ? abs(get(off, i + 1)) : 0);
    low = min(low, get(diagonal, i) - radius);
    high = max(high, get(diagonal, i) + radius);
  }
  for (let round = 0; round < halvings; round++) {
    const middle = 0.5 * (low + high);
    let below = 0;
    let pivot: f64 = 1;
    for (let i = 0; i < n && below <= rank; i++) {
      pivot = get(diagonal, i) - middle - (i > 0 ? (get(off, i) * get(off, i)) / pivot : 0);
      if (pivot === 0) pivot = 1e-200;
      if (pivot < 0) below++;
    }
    if (below > rank) high = middle;
    else low = middle;
  }
  return low;
}

/** What a unit entry at each (rows[k], columns[k]) would add to ⟨A, X A S⁻¹⟩ if X and S⁻¹ were diagonal. */
export function sampleDiagonals(
  out: usize,
  n: i32,
  x: usize,
  inverse: usize,
  rows: usize,
  columns: usize,
  count: i32,
): void {
  for (let k = 0; k < count; k++) {
    const i = integer(rows, k) * (n + 1);
    const j = integer(columns, k) * (n + 1);
    put(out, k, get(x, i) * get(inverse, j) + (i === j ? 0 : get(x, j) * get(inverse, i)));
  }
}

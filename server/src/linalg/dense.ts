// Square row-major matrices, given by their addresses in a workspace.
import { ACCUMULATE, LOWER, SYMMETRIC_PARTS, TASK_COLUMNS, TASK_ROWS, TRIANGULAR } from './kernels.generated';
import type { Workspace } from './workspace';

/** Moving a double takes about as long as this many flops. */
export const MOVE_COST = 12;

/** A triangular solve shares out all but its diagonal blocks of this order. */
const SOLVE_PANEL = 192;

export function padded(n: number): number {
  return (n + 3) & ~3;
}

export function rowTasks(rows: number): number {
  return Math.ceil(rows / TASK_ROWS);
}

/** Two packed operands of `size` doubles each, and room for the threads' edge tiles. */
export function operands(workspace: Workspace, size: number): [left: number, right: number, edges: number] {
  const left = workspace.scratch(2 * size + 16 * workspace.pool.threads);
  return [left, left + 8 * size, left + 16 * size];
}

/** out = A B, or out += A B. `out` may be A or B. */
export function multiply(
  workspace: Workspace,
  out: number,
  a: number,
  b: number,
  n: number,
  add = false,
): void {
  const { pool } = workspace;
  const [left, right, edges] = operands(workspace, padded(n) ** 2);
  const tasks = rowTasks(n);
  pool.run('pack', tasks, MOVE_COST * n * n, left, a, n, n, n, 1);
  pool.run('pack', tasks, MOVE_COST * n * n, right, b, n, n, 1, n);
  pool.run('multiplyPacked', tasks, 2 * n ** 3, out, n, n, n, left, right, n, 1, add ? ACCUMULATE : 0, edges);
}

/** out = A x, reading only the lower triangle of A. */
export function multiplySymmetric(workspace: Workspace, out: number, a: number, n: number, x: number): void {
  const { pool, kernels } = workspace;
  const parts = workspace.scratch(SYMMETRIC_PARTS * n);
  pool.run('symmetricPart', SYMMETRIC_PARTS, MOVE_COST * n * n, parts, a, n, x);
  kernels.clear(out, n);
  for (let part = 0; part < SYMMETRIC_PARTS; part++) kernels.addScaled(out, 1, parts + 8 * part * n, n);
}

/**
 * Overwrites the lower triangle with its Cholesky factor, and counts the bad pivots.
 * Without `floors` it stops soon after one that is not positive.
 * With them, a pivot not above its floor is skipped: solves give 0 for its unknown.
 */
export function cholesky(workspace: Workspace, a: number, n: number, floors = 0): number {
  const { pool, kernels } = workspace;
  // The diagonal blocks run on one thread, so only a large matrix gains from wide panels.
  const panel = n > 1500 ? 192 : 96;
  const [diagonal, packed, edges] = operands(workspace, padded(n) * Math.min(panel, padded(n)));
  let bad = 0;
  for (let k = 0; k < n && (floors || !bad); k += panel) {
    const corner = a + 8 * (k * n + k);
    bad += kernels.factorDiagonal(corner, n, Math.min(panel, n - k), diagonal, floors && floors + 8 * k);
    const rest = n - k - panel;
    if (rest <= 0) break;
    const below = corner + 8 * panel * n;
    const [tasks, flops, mode] = [rowTasks(rest), rest * panel, ACCUMULATE | LOWER];
    pool.run('solvePanel', tasks, flops * panel, below, n, rest, panel, diagonal, packed);
    pool.run(
      'multiplyPacked',
      tasks,
      flops * rest,
      below + 8 * panel,
      n,
      rest,
      rest,
      packed,
      packed,
      panel,
      -1,
      mode,
      edges,
    );
  }
  return bad;
}

/** x = (L Lᵀ)⁻¹ x. */
export function solveFactored({ kernels, pool }: Workspace, l: number, n: number, x: number): void {
  const corner = (first: number): number => l + 8 * (first * n + first);
  let first = 0;
  for (; first < n; first += SOLVE_PANEL) {
    const rows = Math.min(SOLVE_PANEL, n - first);
    if (first > 0)
      pool.run('subtractRows', rowTasks(rows), MOVE_COST * rows * first, l, n, first, first + rows, x);
    kernels.solveLower(corner(first), n, rows, x + 8 * first);
  }
  while ((first -= SOLVE_PANEL) >= 0) {
    const rows = Math.min(SOLVE_PANEL, n - first);
    kernels.solveUpper(corner(first), n, rows, x + 8 * first);
    pool.run(
      'subtractColumns',
      Math.ceil(first / TASK_COLUMNS),
      MOVE_COST * rows * first,
      l,
      n,
      first,
      first + rows,
      x,
    );
  }
}

/** out = (L Lᵀ)⁻¹, in full. */
export function invertFactored(workspace: Workspace, out: number, l: number, n: number): void {
  const { pool } = workspace;
  const [factor, inverse, edges] = operands(workspace, padded(n) ** 2);
  const tasks = rowTasks(n);
  pool.run('pack', tasks, MOVE_COST * n * n, factor, l, n, n, n, 1);
  // The padding divides by zero, but the product below never reads those columns.
  pool.run('invertFactor', tasks, n ** 3 / 3, inverse, factor, n);
  pool.run(
    'multiplyPacked',
    tasks,
    n ** 3 / 3,
    out,
    n,
    n,
    n,
    inverse,
    inverse,
    n,
    1,
    LOWER | TRIANGULAR,
    edges,
  );
  pool.run('mirrorLower', tasks, MOVE_COST * n * n, out, n);
}

/** Seeded integers from −most to most. */
function integers(seed) {
  let state = seed;
  return (most) => ((state = (state * 48271) % 2147483647) % (2 * most + 1)) - most;
}

/**
 * An SDPA file with one dense block of order n and m constraints, whose dual is weakly infeasible in three steps:
 * a chain of order 4 beside a well-posed random part, hidden by integer changes of basis.
 */
export function hiddenProblem(n, m, seed = 1) {
  const random = integers(seed);
  const F = Array.from({ length: m + 1 }, () => Array.from({ length: n }, () => Array(n).fill(0)));
  const cost = [0, 0, 0, -1, ...Array(m - 3).fill(0)];
  for (let i = 0; i < n; i++) F[0][i][i] = -1;
  for (let k = 1; k <= 3; k++) {
    F[k][k - 1][k - 1] = 1;
    if (k > 1) F[k][k - 2][k] = F[k][k][k - 2] = 1;
  }
  for (let k = 4; k <= m; k++) {
    for (let i = 4; i < n; i++) {
      for (let j = i; j < n; j++) F[k][i][j] = F[k][j][i] = random(2);
      cost[k] += F[k][i][i];
    }
  }
  const index = (count) => Math.abs(random(1e6)) % count;
  for (let mix = 0; mix < 2 * n; mix++) {
    const [i, j, k, l, factor] = [index(n), index(n), 1 + index(m), 1 + index(m), random(1) || 1];
    for (const A of i === j ? [] : F) {
      A[i] = A[i].map((value, column) => value + factor * A[j][column]);
      for (const row of A) row[i] += factor * row[j];
    }
    if (k === l) continue;
    F[k] = F[k].map((row, p) => row.map((value, q) => value + factor * F[l][p][q]));
    cost[k] += factor * cost[l];
  }
  const entries = F.flatMap((A, k) =>
    A.flatMap((row, i) =>
      row.flatMap((value, j) => (j >= i && value ? `${k} 1 ${i + 1} ${j + 1} ${value}` : [])),
    ),
  );
  return [m, 1, n, cost.slice(1).join(' '), ...entries, ''].join('\n');
}

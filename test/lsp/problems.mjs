/** Minimise x₁ + x₂ with x₁x₂ ≥ a², whose optimum is 2a. */
export const hyperbola = (a) => `2\n1\n2\n1 1\n0 1 1 2 ${-a}\n1 1 1 1 1\n2 1 2 2 1\n`;

/** Line 6 names a row outside its block, and line 8 repeats line 7. */
export const BROKEN = '2\n1\n2\n1 1\n0 1 1 2 -1\n1 1 3 1 1\n2 1 2 2 1\n2 1 2 2 5\n';

/** The max-cut relaxation of a circulant graph with uneven weights. A few thousand vertices take a long time. */
export function maxCut(n) {
  const lines = [n, 1, n, Array(n).fill(1).join(' ')];
  for (let i = 1; i <= n; i++) {
    for (const j of [i + 1, i + 7]) if (j <= n) lines.push(`0 1 ${i} ${j} ${-1 - ((i * j) % 5)}`);
  }
  for (let i = 1; i <= n; i++) lines.push(`${i} 1 ${i} ${i} 1`);
  return `${lines.join('\n')}\n`;
}

/** `floor` and `ceiling` conflict, and `spare` has nothing to do with it. */
export const CONFLICT = `{
  "variables": { "x": "scalar", "y": "scalar" },
  "minimize": "x + y",
  "constraints": {
    "floor": "x >= 3",
    "spare": "y >= 0",
    "ceiling": "x <= 1"
  }
}
`;

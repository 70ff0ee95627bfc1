import Fraction from 'fraction.js';

// The definition of a proof for semidefinite and nonnegative blocks, with dense fractions and no shortcuts.

const zeros = (rows, columns) => Array.from({ length: rows }, () => Array(columns).fill(new Fraction(0)));
const dot = (a, b) => a.reduce((sum, value, k) => sum.add(value.mul(b[k])), new Fraction(0));
const form = (M, u, v) =>
  dot(
    u,
    M.map((row) => dot(row, v)),
  );

/** Gram-Schmidt in the form M: the vectors of zero length span its kernel. Null unless M ⪰ 0 on their span. */
function kernelWithin(M, vectors) {
  const kernel = [];
  for (let rest = vectors; rest.length > 0;) {
    const [v, ...others] = rest;
    const length = form(M, v, v);
    if (length.lt(0) || (length.equals(0) && others.some((u) => !form(M, u, v).equals(0)))) return null;
    if (length.equals(0)) kernel.push(v);
    rest = others.map((u) => {
      const share = length.equals(0) ? 0 : form(M, u, v).div(length);
      return u.map((value, k) => value.sub(v[k].mul(share)));
    });
  }
  return kernel;
}

/** Whether one proof of a parsed proof file shows its side of the problem to be infeasible. */
export function isValidProof(problem, { infeasible, steps }) {
  const { cost, value } = problem.exact();
  const { matrix, block, row, column } = problem.entries;
  const blank = () => problem.blocks.map(({ size }) => zeros(size, size));
  const F = [0, ...cost].map(blank);
  value.forEach(
    (v, k) => (F[matrix[k]][block[k]][row[k]][column[k]] = F[matrix[k]][block[k]][column[k]][row[k]] = v),
  );
  let V = blank().map((A) => A.map((line, i) => line.with(i, new Fraction(1))));
  const holds = (step, isLast) => {
    let M = blank();
    let gain;
    if (infeasible === 'primal') {
      for (const [b, i, j, v] of step.Y) M[b - 1][i - 1][j - 1] = M[b - 1][j - 1][i - 1] = new Fraction(v);
      const products = F.map((A) => dot(A.flat(2), M.flat(2)));
      if (products.slice(1).some((product) => !product.equals(0))) return false;
      gain = products[0];
    } else {
      const x = step.x.map((v) => new Fraction(v));
      const entry = (b, i, j) => F.slice(1).map((A) => A[b][i][j]);
      M = M.map((A, b) => A.map((line, i) => line.map((_, j) => dot(x, entry(b, i, j)))));
      gain = dot(cost, x).neg();
    }
    V = V.map((vectors, b) => kernelWithin(M[b], vectors));
    return !V.includes(null) && (isLast ? gain.gt(0) : gain.equals(0));
  };
  return steps.length > 0 && steps.every((step, k) => holds(step, k === steps.length - 1));
}

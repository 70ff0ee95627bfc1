import fc from 'fast-check';
import { buildProblem } from '../../server/src/problem/build';
import { rational } from '../../server/src/problem/rational';

// Problems whose states are known by hand, and ways to hide them that change neither states nor values.
// A piece is a cost and F₀ … F_m as full matrices; `primal` and `dual` are [state, value].

function piece(n, cost, entries, primal, dual) {
  const F = [0, ...cost].map(() => Array.from({ length: n }, () => Array(n).fill(rational(0))));
  for (const [k, i, j, value] of entries) {
    F[k][i - 1][j - 1] = F[k][j - 1][i - 1] = typeof value === 'number' ? rational(value) : value;
  }
  return { cost: cost.map((c) => rational(c)), F, primal, dual };
}

const STRONG = ['strongly_infeasible', null];
const WEAK = ['weakly_infeasible', null];
const UNBOUNDED = ['unbounded', null];
const range = (count) => Array.from({ length: count }, (_, k) => k + 1);

// prettier-ignore
/** [x₁ 1; 1 x₂] ⪰ 0, that is x₁x₂ ≥ 1. */
const HYPERBOLA = [[0, 1, 2, -1], [1, 1, 1, 1], [2, 2, 2, 1]];

/** F₁ = E₁₁ and F_k = E_kk + E_(k−1, k+1): with zero costs, each in turn empties a row of Y. */
const chain = (length) =>
  range(length).flatMap((k) => [[k, k, k, 1], ...(k > 1 ? [[k, k - 1, k + 1, 1]] : [])]);

// prettier-ignore
export const PIECES = {
  regular: piece(2, [1, 1], HYPERBOLA, ['attained', 2], ['attained', 2]),
  irrational: piece(2, [1, 2], HYPERBOLA, ['attained', Math.sqrt(8)], ['attained', Math.sqrt(8)]),
  unattained: piece(2, [1, 0], HYPERBOLA, ['unattained', 0], ['attained', 0]),
  unbounded: piece(2, [1, -1], HYPERBOLA, UNBOUNDED, STRONG),
  infeasible: piece(2, [0], [[0, 1, 1, 1], [1, 1, 1, 1], [1, 2, 2, -1]], STRONG, UNBOUNDED),
  both: piece(3, [0, -1], [[0, 1, 1, 1], [1, 1, 1, 1], [1, 2, 2, -1], [2, 3, 3, 1]], STRONG, STRONG),
  gap: piece(3, [1, 0], [[0, 3, 3, -1], [1, 1, 2, 1], [1, 3, 3, 1], [2, 2, 2, 1]], ['attained', 0], ['attained', -1]),
  barely: piece(2, [1], [[0, 1, 2, -1], [0, 2, 2, rational(-1, 10000)], [1, 1, 1, 1]], ['attained', 1e4], ['attained', 1e4]),
  'barely not': piece(2, [1], [[0, 1, 2, -1], [0, 2, 2, rational(1, 10 ** 9)], [1, 1, 1, 1]], STRONG, UNBOUNDED),
  'weak primal': piece(2, [0], HYPERBOLA.slice(0, 2), WEAK, ['attained', 0]),
  'weak primal, unbounded dual': piece(2, [1], HYPERBOLA.slice(0, 2), WEAK, UNBOUNDED),
  'weak and strong': piece(2, [-1], HYPERBOLA.slice(0, 2), WEAK, STRONG),
  ...Object.fromEntries([2, 3, 4, 5].flatMap((k) => {
    const costs = (last) => range(k).map((i) => (i === k ? last : 0));
    const identity = range(k + 1).map((i) => [0, i, i, -1]);
    // Z has a zero in its last corner, which forces x_k = 0, while the dual is left with Y_kk = 1.
    const gap = range(k).flatMap((i) => [[0, i, i, -1], [i, i, i, -1], ...(i > 1 ? [[i, i - 1, k + 1, -1]] : [])]);
    return [
      [`gap ${k}`, piece(k + 1, costs(-1), gap, ['attained', 0], ['attained', -1])],
      [`weak dual ${k}`, piece(k + 1, costs(-1), chain(k), ['attained', 0], WEAK)],
      [`weak dual ${k}, unbounded primal`, piece(k + 1, costs(-1), [...chain(k), ...identity], UNBOUNDED, WEAK)],
      [`no interior ${k}`, piece(k + 1, costs(0), [...chain(k), ...identity], ['attained', 0], ['attained', 0])],
    ];
  })),
};

const mapValue = ([state, value], map) => [state, value === null ? null : map(value)];
const mapValues = (problem, map) => ({
  ...problem,
  primal: mapValue(problem.primal, map),
  dual: mapValue(problem.dual, map),
});

/** The state of one side of two independent problems, taken together. */
function jointState(first, second) {
  const has = (state) => first[0] === state || second[0] === state;
  const worst = [STRONG, WEAK, UNBOUNDED].find(([state]) => has(state));
  return worst ?? [has('unattained') ? 'unattained' : 'attained', first[1] + second[1]];
}

/** Both in one block. */
function sum(first, second) {
  const [n, size] = [first.F[0].length, first.F[0].length + second.F[0].length];
  const place = (A, B) =>
    range(size).map((_, i) => range(size).map((_, j) => A?.[i]?.[j] ?? B?.[i - n]?.[j - n] ?? rational(0)));
  const F = [
    place(first.F[0], second.F[0]),
    ...first.F.slice(1).map((A) => place(A)),
    ...second.F.slice(1).map((B) => place(null, B)),
  ];
  return {
    primal: jointState(first.primal, second.primal),
    dual: jointState(first.dual, second.dual),
    cost: [...first.cost, ...second.cost],
    F,
  };
}

const combined = (A, a, B, b) => A.map((row, i) => row.map((value, j) => value.mul(a).add(B[i][j].mul(b))));

/** Row and column i become a times themselves plus b times j. */
function congruent(problem, i, a, j, b) {
  const rows = (A) =>
    A.with(
      i,
      A[i].map((value, k) => value.mul(a).add(A[j][k].mul(b))),
    );
  const transposed = (A) => A.map((row, k) => row.map((_, l) => A[l][k]));
  return { ...problem, F: problem.F.map((A) => rows(transposed(rows(A)))) };
}

/** F_k becomes a times itself plus b times F_l, for l ≥ 1. With k = 0 that moves the origin of x. */
function recombined(problem, k, a, l, b) {
  const { F, cost } = problem;
  const changed = { ...problem, F: F.with(k, combined(F[k], a, F[l], b)) };
  if (k > 0) return { ...changed, cost: cost.with(k - 1, cost[k - 1].mul(a).add(cost[l - 1].mul(b))) };
  return mapValues(changed, (value) => value * Number(a) + Number(cost[l - 1].mul(b)));
}

function hide(start, mixes, units) {
  let problem = start;
  const [n, m] = [problem.F[0].length, problem.cost.length];
  for (const [p, q, factor] of mixes) {
    if (p % n !== q % n) problem = congruent(problem, p % n, 1, q % n, factor);
    if (p % (m + 1) !== 1 + (q % m)) problem = recombined(problem, p % (m + 1), 1, 1 + (q % m), factor);
  }
  units.forEach((power, k) => {
    const unit = rational(10).pow(power);
    problem =
      k % 2
        ? congruent(problem, (k >> 1) % n, unit, 0, 0)
        : recombined(problem, (k >> 1) % (m + 1), unit, 1, 0);
  });
  return problem;
}

const upper = (A) => A.flatMap((row, i) => row.flatMap((value, j) => (j >= i ? [[i, j, value]] : [])));

/** As SDPA would have it. */
export function asInequality({ cost, F, primal, dual }) {
  const entries = F.flatMap((A, k) => upper(A).map((entry) => [k, 0, ...entry]));
  return {
    problem: buildProblem({ cost, blocks: [{ cone: 'psd', size: F[0].length }], entries }),
    primal,
    dual,
  };
}

/** Its dual as a model would have it, with a matrix variable under equalities. The sides change places. */
export function asEqualities({ cost, F, primal, dual }) {
  const positions = upper(F[0]);
  const inner = (A) => positions.map(([i, j]) => A[i][j].mul(i === j ? 1 : 2));
  const problem = buildProblem({
    sense: 'maximise',
    cost: inner(F[0]).map((value) => value.neg()),
    blocks: [
      { cone: 'zero', size: cost.length },
      { cone: 'psd', size: F[0].length },
    ],
    entries: [
      ...positions.map(([i, j], k) => [k + 1, 1, i, j, 1]),
      ...cost.flatMap((c, row) => [c, ...inner(F[row + 1])].map((value, k) => [k, 0, row, row, value])),
    ],
  });
  return { problem, primal: dual, dual: primal };
}

/** A problem with its true states, behind changes of basis and of units. */
export function hiddenProblems(mostMixes = 14, mostPower = 3) {
  const mix = fc.tuple(fc.nat(41), fc.nat(41), fc.constantFrom(-2, -1, 1, 2));
  return fc
    .record({
      name: fc.constantFrom(...Object.keys(PIECES)),
      beside: fc.constantFrom('regular', 'irrational', 'nothing', 'unattained', 'gap', 'weak primal'),
      mixes: fc.array(mix, { maxLength: mostMixes, size: 'max' }),
      units: fc.oneof(
        fc.constant([]),
        fc.array(fc.integer({ min: -mostPower, max: mostPower }), { maxLength: 14, size: 'max' }),
      ),
      form: fc.constantFrom('inequality', 'inequality', 'equalities'),
    })
    .map((recipe) => {
      const { name, beside, mixes, units, form } = recipe;
      const hidden = hide(
        beside === 'nothing' ? PIECES[name] : sum(PIECES[name], PIECES[beside]),
        mixes,
        units,
      );
      return {
        ...(form === 'inequality' ? asInequality : asEqualities)(hidden),
        toString: () => JSON.stringify(recipe),
      };
    });
}

/**
 * The relaxation of order r of min −x − y with x, y ≥ 1/2 and xy ≤ 1/2, after Waki. It is unbounded with no ray,
 * behind 2r steps, and yet in doubles it converges to the polynomial problem's own optimum of −1.5.
 * `objective` holds the coefficients of x, y, x², xy, y² and so on.
 */
export function momentRelaxation(r, objective = [-1, -1]) {
  const monomials = (degree) => range(degree + 1).flatMap((d) => range(d).map((i) => [d - i, i - 1]));
  const indexOf = (a, b) => ((a + b) * (a + b + 1)) / 2 + b;
  // prettier-ignore
  const multipliers = [[[1, 0, 0]], [[0.5, 0, 0], [-1, 1, 1]], [[-0.5, 0, 0], [1, 1, 0]], [[-0.5, 0, 0], [1, 0, 1]]];
  const bases = multipliers.map((_, block) => monomials(block === 0 ? r : r - 1));
  const entries = bases.flatMap((basis, block) =>
    upper(basis.map(([a, b]) => basis.map(([c, d]) => [a + c, b + d]))).flatMap(([i, j, [a, b]]) =>
      multipliers[block].map(([value, c, d]) => {
        const k = indexOf(a + c, b + d);
        return [k, block, i, j, k === 0 ? -value : value];
      }),
    ),
  );
  const cost = range(indexOf(0, 2 * r)).map((k) => objective[k - 1] ?? 0);
  return buildProblem({ cost, blocks: bases.map(({ length }) => ({ cone: 'psd', size: length })), entries });
}

export function statusOf({ primal: [primal, least], dual: [dual, most] }) {
  const [first, second] = [primal, dual].map((state) => state.endsWith('infeasible'));
  if (![primal, dual].includes('strongly_infeasible')) {
    return primal === 'attained' && dual === 'attained' && least === most ? 'optimal' : 'ill_posed';
  }
  return first && second ? 'both_infeasible' : first ? 'primal_infeasible' : 'dual_infeasible';
}

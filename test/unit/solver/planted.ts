// Random problems built around a known answer. A matrix here is one ml-matrix a block, diagonal unless psd.
import { EigenvalueDecomposition, Matrix, QrDecomposition } from 'ml-matrix';
import { generator } from '../../support/generator';

export const psd = (size) => ({ cone: 'psd', size });
export const nonnegative = (size) => ({ cone: 'nonnegative', size });
export const secondOrder = (size) => ({ cone: 'second-order', size });
export const zero = (size) => ({ cone: 'zero', size });

export const inner = (A, B) => A.reduce((sum, block, b) => sum + block.dot(B[b]), 0);
const combination = (weights, matrices) =>
  matrices[0].map((first, b) =>
    matrices.reduce((sum, F, k) => sum.add(Matrix.mul(F[b], weights[k])), Matrix.mul(first, 0)),
  );

/** `F` lists F₀ first. */
export function toProblem({ blocks, F, cost }) {
  const lists = { matrix: [], block: [], row: [], column: [] };
  const value = [];
  F.forEach((parts, matrix) =>
    parts.forEach((part, block) => {
      for (let row = 0; row < part.rows; row++) {
        for (let column = row; column < part.rows; column++) {
          if (part.get(row, column) === 0) continue;
          for (const [name, index] of Object.entries({ matrix, block, row, column })) lists[name].push(index);
          value.push(part.get(row, column));
        }
      }
    }),
  );
  const indices = Object.entries(lists).map(([name, list]) => [name, Int32Array.from(list)]);
  const entries = { ...Object.fromEntries(indices), value: Float64Array.from(value) };
  return { cost: Float64Array.from(cost), blocks, entries, sense: 'minimise', offset: 0, exact: () => null };
}

/** From rows of numbers: a list of lists is a psd block, and a flat list any other. */
export function written(blocks, cost, ...F) {
  const read = (part) => (Array.isArray(part[0]) ? new Matrix(part) : Matrix.diag(part));
  return { blocks, cost, F: F.map((parts) => parts.map(read)) };
}

export function matricesOf(blocks, flat) {
  return blocks.map(({ cone, size }, b) =>
    cone === 'psd' ? Matrix.from1DArray(size, size, [...flat[b]]) : Matrix.diag([...flat[b]]),
  );
}

export const spectrum = (part) =>
  new EigenvalueDecomposition(part, { assumeSymmetric: true }).realEigenvalues;

/** How far a matrix lies outside the cones, or outside the dual cones. */
export function outside(blocks, matrix, dual) {
  const each = blocks.map(({ cone }, b) => {
    const values = matrix[b].diag();
    if (cone === 'zero') return dual ? 0 : Math.hypot(...values);
    if (cone === 'second-order') return Math.hypot(...values.slice(1)) - values[0];
    return -Math.min(...(cone === 'psd' ? spectrum(matrix[b]) : values));
  });
  return Math.max(0, ...each);
}

export const slackAt = ({ F }, x, constant = 1) => combination([-constant, ...x], F);

function randomMatrix(random, blocks, density) {
  return blocks.map(({ cone, size }) => {
    const part = new Matrix(size, size);
    for (let i = 0; i < size; i++) {
      for (let j = i; j < (cone === 'psd' ? size : i + 1); j++) {
        const entry = random.uniform() < density ? random.signed() : 0;
        part.set(i, j, entry).set(j, i, entry);
      }
    }
    return part;
  });
}

/** Strictly complementary Z and Y. `share` is the chance that a direction goes to Z. */
function complementary(random, blocks, share) {
  const pairs = blocks.map(({ cone, size }) => {
    const list = (make) => Array.from({ length: size }, make);
    if (cone === 'zero') return [new Matrix(size, size), Matrix.diag(list(random.signed))];
    if (cone === 'second-order') {
      const rest = list(random.signed).slice(1);
      const [up, down] = [1, -1].map((sign) =>
        Matrix.diag([Math.hypot(...rest), ...rest.map((v) => sign * v)]),
      );
      const sides = [up, down].map(() => (random.uniform() < share ? 0 : 1));
      const sum = (side) =>
        [up, down].reduce(
          (total, ray, k) => (sides[k] === side ? total.add(Matrix.mul(ray, 1 + k)) : total),
          new Matrix(size, size),
        );
      return [sum(0), sum(1)];
    }
    const values = list(() => (random.uniform() < share ? 1 : -1) * (0.5 + random.uniform()));
    const Q =
      cone === 'psd'
        ? new QrDecomposition(Matrix.rand(size, size, { random: random.signed })).orthogonalMatrix
        : Matrix.eye(size);
    return [1, -1].map((sign) => {
      const part = Q.mmul(Matrix.diag(values.map((v) => Math.max(0, sign * v)))).mmul(Q.transpose());
      return part.add(part.transpose()).div(2);
    });
  });
  return [0, 1].map((side) => pairs.map((pair) => pair[side]));
}

const list = (length, make) => Array.from({ length }, (_, i) => make(i));

/** An optimal pair, with an interior point on each side where the equalities leave room for one. */
export function plantedOptimum(seed, blocks, m, density = 1) {
  const random = generator(seed);
  const [Z, Y] = complementary(random, blocks, 0.5);
  const [inZ] = complementary(random, blocks, 1);
  const [, inY] = complementary(random, blocks, 0);
  const towardsY = combination([1, -1], [inY, Y]);
  const size = inner(towardsY, towardsY);
  // Every F_i but the first is blind to the step from Y to inY, and the first is the step from Z to inZ.
  const rest = list(m - 1, () => randomMatrix(random, blocks, density)).map((F) =>
    density < 1 ? F : combination([1, -inner(F, towardsY) / size], [F, towardsY]),
  );
  const F = [combination([1, -1], [inZ, Z]), ...rest];
  const x = list(m, random.signed);
  const cost = F.map((each) => inner(each, Y));
  const value = cost.reduce((sum, c, i) => sum + c * x[i], 0);
  return { blocks, cost, F: [combination([...x, -1], [...F, Z]), ...F], value };
}

/** A ray inside the cones against `side`, while the other side is feasible. */
export function plantedRay(seed, blocks, m, side) {
  const random = generator(seed);
  const [Z] = complementary(random, blocks, 1);
  const [[, Y], [, other]] = [0, 1].map(() => complementary(random, blocks, 0));
  const F = list(m + 1, () => randomMatrix(random, blocks, 1));
  if (side === 'primal') {
    const tilted = F.map((each, k) =>
      combination([1, (Number(k === 0) - inner(each, Y)) / inner(Y, Y)], [each, Y]),
    );
    return { blocks, F: tilted, cost: tilted.slice(1).map((each) => inner(each, other)) };
  }
  const x = list(m - 1, random.signed);
  const cost = x.map(random.signed);
  F[m] = combination([1, ...x.map((v) => -v)], [Z, ...F.slice(1, m)]);
  F[0] = combination([1, -1], [F[1], Z]);
  return { blocks, F, cost: [...cost, cost.reduce((sum, c, i) => sum - c * x[i], -1)] };
}

/** The same problem with rows, variables and objective in units up to 10^digits apart. */
export function inAwkwardUnits(seed, { blocks, F, cost, value }, digits) {
  const { signed } = generator(seed);
  const unit = (share = 1) => 10 ** (share * digits * signed());
  const D = blocks.map(({ cone, size }) =>
    cone === 'second-order' ? Matrix.eye(size).mul(unit(0.5)) : Matrix.diag(list(size, () => unit(0.5))),
  );
  const [units, objective] = [F.map(() => unit()), unit()];
  return {
    blocks,
    F: F.map((parts, k) => parts.map((part, b) => D[b].mmul(part).mmul(D[b]).mul(units[k]))),
    cost: cost.map((c, i) => c * units[i + 1] * objective),
    value: value * units[0] * objective,
    valueUnit: units[0] * objective,
  };
}

/** The dual, stated as a primal: each place of Y is a variable, under the equalities ⟨F_i, Y⟩ = c_i. */
export function dualOf({ blocks, F, cost, value }) {
  const cones = blocks.flatMap((block, b) => (block.cone === 'zero' ? [] : [b]));
  const empty = () => blocks.map(({ size }) => new Matrix(size, size));
  const places = blocks.flatMap(({ cone, size }, b) =>
    list(size, (i) =>
      list(cone === 'psd' ? i + 1 : 1, (k) => {
        const E = empty();
        E[b].set(i, i - k, 1).set(i - k, i, 1);
        return E;
      }),
    ).flat(),
  );
  const parts = (E, equalities) => [...cones.map((b) => E[b]), Matrix.diag(equalities)];
  const products = (E) => F.slice(1).map((each) => inner(each, E));
  return {
    blocks: [...cones.map((b) => blocks[b]), zero(cost.length)],
    F: [parts(empty(), cost), ...places.map((E) => parts(E, products(E)))],
    cost: places.map((E) => -inner(F[0], E)),
    value: -value,
  };
}

/** A few small blocks of any cones, and a number of variables that they leave room for. */
export function randomShape(seed) {
  const { integer } = generator(seed + 7919);
  const makers = [psd, psd, nonnegative, secondOrder];
  const blocks = list(integer(1, 4), () => makers[integer(0, 3)](integer(2, 7)));
  const places = blocks.reduce(
    (sum, { cone, size }) => sum + (cone === 'psd' ? (size * (size + 1)) / 2 : size),
    0,
  );
  const equalities = integer(0, 1) * integer(1, 3);
  const m = integer(1, Math.max(1, places - 1)) + equalities;
  return { blocks: equalities ? [...blocks, zero(equalities)] : blocks, m };
}

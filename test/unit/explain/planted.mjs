function generator(seed) {
  let state = seed;
  return (n) => (state = (state * 48271) % 2147483647) % n;
}

/** Puts five constraints among others that `harmless` makes. */
function plant(variables, five, harmless, total) {
  const places = [7, 23, 41, 68, 97].map((percent) => Math.floor((percent * total) / 100));
  const constraints = Array.from({ length: total }, (_, k) => [
    `c${k}`,
    five[places.indexOf(k)] ?? harmless(),
  ]);
  return {
    problem: { variables, constraints: Object.fromEntries(constraints) },
    names: places.map((k) => `c${k}`),
  };
}

/** Four inequalities add up to the reverse of a fifth. The others leave too much room to conflict. */
export function plantedLinear(total, size, seed = 1) {
  const random = generator(seed);
  const row = () => Array.from({ length: size }, () => random(19) - 9);
  const text = (a, b) => `dot([${a.join('; ')}], x) <= ${b}`;
  const four = Array.from({ length: 4 }, row);
  const fifth = four[0].map((_, i) => -four.reduce((sum, a) => sum + a[i], 0));
  const five = [...four.map((a) => text(a, 1)), text(fifth, -5)];
  return plant({ x: `vector ${size}` }, five, () => text(row(), 50 + random(50)), total);
}

/** With a diagonal of at most 1, X(1,2) and X(1,3) cannot both be near 1. Other entries have loose bounds. */
export function plantedSemidefinite(total, order, seed = 1) {
  const random = generator(seed);
  const five = ['X(1,1) <= 1', 'X(2,2) <= 1', 'X(3,3) <= 1', 'X(1,2) >= 0.9', 'X(1,3) - X(2,3) >= 1.2'];
  const entry = () => `X(${1 + random(order)},${4 + random(order - 3)})`;
  return plant({ X: `psd ${order}` }, five, () => `${entry()} + ${entry()} <= ${3 + random(5)}`, total);
}

/**
 * Equalities ⟨A, X⟩ = b that X = I meets, but for one: five add up to a negative X(1,1). With more equalities than
 * X has entries, they also contradict each other linearly, in sets far larger than five.
 */
export function plantedEqualities(total, order, seed = 1) {
  const random = generator(seed);
  const matrix = () => {
    const A = Array.from({ length: order }, () => Array(order).fill(0));
    for (let k = 0; k < order; k++) {
      const [i, j] = [random(order), random(order)];
      A[i][j] = A[j][i] = random(9) - 4 || 5;
    }
    return A;
  };
  const trace = (A) => A.reduce((sum, row, i) => sum + row[i], 0);
  const met = (A) => ({ A, b: trace(A) });
  const four = Array.from({ length: 4 }, matrix);
  const fifth = four[0].map((row, i) =>
    row.map((_, j) => four.reduce((sum, A) => sum - A[i][j], i + j === 0 ? 1 : 0)),
  );
  const five = [...four.map(met), { A: fifth, b: trace(fifth) - 2 }];
  const { problem, names } = plant({}, five, () => met(matrix()), total);
  const rows = Object.values(problem.constraints);
  const numbers = names.map((name) => Number(name.slice(1)) + 1);
  const identity = fifth.map((row, i) => row.map((_, j) => +(i === j)));
  const lines = (A, k) =>
    A.flatMap((row, i) => row.flatMap((a, j) => (a && j >= i ? `${k} 1 ${i + 1} ${j + 1} ${a}` : [])));
  const entries = rows.flatMap(({ A }, k) => lines(A, k + 1));
  return {
    json: {
      problem: { C: identity, A: rows.map(({ A }) => A), b: rows.map(({ b }) => b), relation: '==' },
      names: numbers.map((k) => `constraint ${k}`),
    },
    sdpa: {
      problem: [total, 1, order, rows.map(({ b }) => b).join(' '), ...entries, ''].join('\n'),
      names: numbers.map((k) => `x${k}`),
    },
  };
}

/** Five blocks of order 3 add up to a constant that is negative definite. With 24 variables or more, any four can be met. */
export function plantedBlocks(total, size, seed = 1) {
  const random = generator(seed);
  const PLACES = ['1 1', '1 2', '1 3', '2 2', '2 3', '3 3'];
  const terms = () => Array.from({ length: size }, () => PLACES.map(() => random(11) - 5));
  const four = Array.from({ length: 4 }, terms);
  const fifth = four[0].map((entries, i) => entries.map((_, k) => four.reduce((sum, F) => sum - F[i][k], 0)));
  const five = [...four, fifth].map((F) => ({ F, constant: 0.1 }));
  const { problem, names } = plant({}, five, () => ({ F: terms(), constant: -20 }), total);
  const entries = Object.values(problem.constraints).flatMap(({ F, constant }, b) => [
    ...[1, 2, 3].map((i) => `0 ${b + 1} ${i} ${i} ${constant}`),
    ...F.flatMap((values, i) => values.flatMap((a, k) => (a ? `${i + 1} ${b + 1} ${PLACES[k]} ${a}` : []))),
  ]);
  return {
    problem: [size, total, '3 '.repeat(total), '0 '.repeat(size), ...entries, ''].join('\n'),
    names: names.map((name) => `block ${Number(name.slice(1)) + 1}`),
  };
}

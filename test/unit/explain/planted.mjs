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

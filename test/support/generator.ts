/** Seeded numbers in [0, 1), by a Weyl sequence through an integer hash. */
export function generator(seed) {
  let state = Math.imul(seed + 1, 0x2c1b3c6d);
  const uniform = () => {
    let h = (state = (state + 0x9e3779b9) | 0);
    h = Math.imul(h ^ (h >>> 16), 0x7feb352d);
    h = Math.imul(h ^ (h >>> 15), 0x846ca68b);
    return ((h ^ (h >>> 16)) >>> 0) / 2 ** 32;
  };
  return {
    uniform,
    signed: () => 2 * uniform() - 1,
    integer: (low, high) => low + Math.floor(uniform() * (high - low + 1)),
  };
}

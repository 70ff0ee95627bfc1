function bitCount(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** Once the least degree passes this share of what is left, the order of the rest hardly matters. */
const NEARLY_COMPLETE = 0.8;

/** An order of 0 … n − 1 that keeps a Cholesky factor sparse. `edges` lists both ends of each in turn. */
export function minimumDegree(n: number, edges: readonly number[]): number[] {
  const words = Math.ceil(n / 32);
  // Each row counts as its own neighbour.
  const adjacent = new Int32Array(n * words);
  const degree = new Int32Array(n).fill(1);
  for (let i = 0; i < n; i++) adjacent[i * words + (i >> 5)] |= 1 << i;
  for (let k = 0; k < edges.length; k++) {
    adjacent[edges[k] * words + (edges[k ^ 1] >> 5)] |= 1 << edges[k ^ 1];
    degree[edges[k]]++;
  }
  const order: number[] = [];
  const done = n + 1;
  while (order.length < n) {
    let pivot = 0;
    for (let i = 1; i < n; i++) if (degree[i] < degree[pivot]) pivot = i;
    if (degree[pivot] > NEARLY_COMPLETE * (n - order.length)) break;
    order.push(pivot);
    degree[pivot] = done;
    const own = pivot * words;
    adjacent[own + (pivot >> 5)] &= ~(1 << pivot);
    for (let w = 0; w < words; w++) {
      for (let bits = adjacent[own + w]; bits !== 0; bits &= bits - 1) {
        const i = 32 * w + 31 - Math.clz32(bits & -bits);
        adjacent[i * words + (pivot >> 5)] &= ~(1 << pivot);
        let count = 0;
        for (let v = 0; v < words; v++) count += bitCount((adjacent[i * words + v] |= adjacent[own + v]));
        degree[i] = count;
      }
    }
  }
  for (let i = 0; i < n; i++) if (degree[i] !== done) order.push(i);
  return order;
}

// Kernels use no globals, no static data and no allocation, so any thread may run them on the shared heap.
// Matrices are row-major. A kernel whose first parameters are `task` and `thread` is run by the pool.

export function at(base: usize, i: i32): usize {
  return base + (usize(i) << 3);
}

export function get(base: usize, i: i32): f64 {
  return load<f64>(base + (usize(i) << 3));
}

export function put(base: usize, i: i32, value: f64): void {
  store<f64>(base + (usize(i) << 3), value);
}

export function integer(base: usize, i: i32): i32 {
  return load<i32>(base + (usize(i) << 2));
}

export function padded(n: i32): i32 {
  return (n + 3) & ~3;
}

export function addProduct(sum: v128, a: v128, b: v128): v128 {
  return f64x2.add(sum, f64x2.mul(a, b));
}

/** Compressed rows; `SparseRows` in ../sparse.ts writes these fields in this order. */
@unmanaged
export class Sparse {
  start: usize;
  index: usize;
  value: usize;
}

import type { Numbers } from './numbers';

/** L with A = LLᵀ, for the n × n matrices that start at `at`. False unless A is positive definite. */
export function cholesky<N, V>(numbers: Numbers<N, V>, L: V, A: V, at: number, n: number): boolean {
  const { get, set, dot, subtract, divide, sqrt, toNumber } = numbers;
  for (let i = 0; i < n; i++) {
    const row = at + i * n;
    for (let j = 0; j <= i; j++) {
      const rest = subtract(get(A, row + j), dot(L, row, L, at + j * n, j));
      if (j === i && !(toNumber(rest) > 0)) return false;
      set(L, row + j, j < i ? divide(rest, get(L, at + j * n + j)) : sqrt(rest));
    }
  }
  return true;
}

export function transposeLower<N, V>({ get, set }: Numbers<N, V>, out: V, L: V, at: number, n: number): void {
  for (let i = 0; i < n; i++) for (let j = 0; j <= i; j++) set(out, at + j * n + i, get(L, at + i * n + j));
}

/** A triangular factor with its transpose, so that every sum runs along rows. */
export interface Triangle<V> {
  readonly lower: V;
  readonly upper: V;
}

export function invertLower<N, V>(
  numbers: Numbers<N, V>,
  out: Triangle<V>,
  L: V,
  at: number,
  n: number,
): void {
  const { from, get, set, dot, multiply, divide } = numbers;
  const [one, minusOne] = [from(1), from(-1)];
  for (let i = 0; i < n; i++) {
    const row = at + i * n;
    const reciprocal = divide(one, get(L, row + i));
    const negated = multiply(minusOne, reciprocal);
    for (let j = 0; j <= i; j++) {
      const value = j < i ? multiply(negated, dot(L, row + j, out.upper, at + j * n + j, i - j)) : reciprocal;
      set(out.lower, row + j, value);
      set(out.upper, at + j * n + i, value);
    }
  }
}

/** Solves L · out = right, of order n. */
export function solveLower<N, V>(numbers: Numbers<N, V>, out: V, L: V, right: V, n: number): void {
  const { get, set, dot, subtract, divide } = numbers;
  for (let i = 0; i < n; i++)
    set(out, i, divide(subtract(get(right, i), dot(L, i * n, out, 0, i)), get(L, i * n + i)));
}

/** Solves U · out = right, of order n. */
export function solveUpper<N, V>(numbers: Numbers<N, V>, out: V, U: V, right: V, n: number): void {
  const { get, set, dot, subtract, divide } = numbers;
  for (let i = n - 1; i >= 0; i--) {
    const rest = subtract(get(right, i), dot(U, i * n + i + 1, out, i + 1, n - i - 1));
    set(out, i, divide(rest, get(U, i * n + i)));
  }
}

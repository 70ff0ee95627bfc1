import { isZero, type Rational } from '../../problem/rational';

/** Coefficients by the variable's index, and the constant term under `CONSTANT`. None is zero. */
export type Affine = Map<number, Rational>;
export const CONSTANT = -1;

export function addTerm(target: Affine, key: number, value: Rational): void {
  const sum = target.get(key)?.add(value) ?? value;
  if (isZero(sum)) target.delete(key);
  else target.set(key, sum);
}

export function mapValues<K, A, B>(map: ReadonlyMap<K, A>, change: (value: A) => B): Map<K, B> {
  const result = new Map<K, B>();
  for (const [key, value] of map) result.set(key, change(value));
  return result;
}

export function negated(affine: Affine): Affine {
  return mapValues(affine, (value) => value.neg());
}

export function scaled(affine: Affine, factor: Rational): Affine {
  return mapValues(affine, (value) => value.mul(factor));
}

export function sum(first: Affine, second: Affine): Affine {
  const result = new Map(first);
  for (const [key, value] of second) addTerm(result, key, value);
  return result;
}

export function constant(value: Rational): Affine {
  return new Map(isZero(value) ? [] : [[CONSTANT, value]]);
}

export function withoutConstant(affine: Affine): Affine {
  return affine.has(CONSTANT) ? new Map([...affine].filter(([key]) => key !== CONSTANT)) : affine;
}

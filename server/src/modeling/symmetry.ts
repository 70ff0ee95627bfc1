import type { Span } from '../problem/text';
import { seek, skipTo, type Affine } from './affine';
import type { Node } from './ast';
import type { Evaluation } from './evaluation';
import { diagnostic, Fault, quoted } from './fault';
import { divider, type Integer } from './integer';
import type { DataBinding } from './scope';

const TERMS_SHOWN = 3;
const PAIRS_SHOWN = 3;

export function mirrored(position: number, n: number): number {
  return (position % n) * n + Math.floor(position / n);
}

/** The entries above the diagonal of a square matrix that differ from their mirror images, as positions. */
export function asymmetries(a: Affine): number[] {
  const { position } = a;
  const found: number[] = [];
  for (let start = 0, end; start < position.length; start = end) {
    end = skipTo(a, start, position[start] + 1);
    const mirror = mirrored(position[start], a.rows);
    if (mirror === position[start]) continue;
    const first = seek(a, mirror);
    if (mirror < position[start]) {
      // The pair was compared from above, unless the entry there is zero.
      if (position[first] !== mirror) found.push(mirror);
    } else if (skipTo(a, first, mirror + 1) - first !== end - start || differ(a, start, first, end - start)) {
      found.push(position[start]);
    }
  }
  return found.sort((p, q) => p - q);
}

function differ({ variable, value }: Affine, start: number, other: number, count: number): boolean {
  if (count === 1) return variable[start] !== variable[other] || value[start] !== value[other];
  const values = new Map<number, Integer>();
  for (let k = start; k < start + count; k++) values.set(variable[k], value[k]);
  for (let k = other; k < other + count; k++) if (values.get(variable[k]) !== value[k]) return true;
  return false;
}

/** Symmetric, and larger than 1 × 1. */
export function isSymmetricMatrix(a: Affine): boolean {
  return a.rows > 1 && a.rows === a.columns && asymmetries(a).length === 0;
}

export function entryName(position: number, n: number): string {
  return `(${Math.floor(position / n) + 1},${(position % n) + 1})`;
}

/** An entry as the user would write it, such as `2*P(1,1) - 0.5`. */
function entryText(a: Affine, position: number, nameOf: (variable: number) => string): string {
  const terms: number[] = [];
  for (let k = seek(a, position); a.position[k] === position; k++) terms.push(k);
  const order = (k: number): number => a.variable[k] || Infinity;
  const shown = terms.sort((k, l) => order(k) - order(l)).slice(0, TERMS_SHOWN);
  const text = shown.map((k) => {
    const value = divider(a.denominator)(a.value[k]);
    const size = Math.abs(value);
    const term = a.variable[k] === 0 ? size : `${size === 1 ? '' : `${size}*`}${nameOf(a.variable[k])}`;
    return k === shown[0] ? `${value < 0 ? '-' : ''}${term}` : ` ${value < 0 ? '-' : '+'} ${term}`;
  });
  return (text.join('') || '0') + (terms.length > TERMS_SHOWN ? ' + …' : '');
}

/** "entry (1,2) is 1 but entry (2,1) is 0", and then the other pairs that differ. */
export function describeAsymmetry(
  a: Affine,
  positions: readonly number[],
  nameOf: (variable: number) => string = String,
): string {
  const [upper, lower] = [positions[0], mirrored(positions[0], a.rows)].map(
    (position) => `entry ${entryName(position, a.rows)} is ${entryText(a, position, nameOf)}`,
  );
  const others = positions.slice(1, PAIRS_SHOWN).map((position) => entryName(position, a.rows));
  if (positions.length > PAIRS_SHOWN) others.push(`${positions.length - PAIRS_SHOWN} more`);
  return `${upper} but ${lower}${others.length > 0 ? `; likewise ${others.join(', ')}` : ''}`;
}

/** Products such as A'P + PA come out of floating point symmetric only to about this, relatively. */
export const ROUNDING_ASYMMETRY = 1e-12;

/** Whether a constant matrix is symmetric but for the rounding errors of whatever computed it. */
function isNearlySymmetric(a: Affine): boolean {
  const divide = divider(a.denominator);
  const at = (position: number): number => {
    const k = seek(a, position);
    return a.position[k] === position ? divide(a.value[k]) : 0;
  };
  let largest = 0;
  a.value.forEach((value) => (largest = Math.max(largest, Math.abs(divide(value)))));
  return asymmetries(a).every(
    (position) => Math.abs(at(position) - at(mirrored(position, a.rows))) <= ROUNDING_ASYMMETRY * largest,
  );
}

/** A matrix that had to be symmetric. Where it is a datum as it stands, the mend lies in the file's numbers. */
export class Asymmetry extends Fault {
  constructor(
    span: Span,
    message: string,
    readonly datum?: DataBinding,
  ) {
    super(diagnostic('error', 'asymmetric-matrix', span, message));
  }
}

/** `value` is built from `sides`. The fault lies with the side that is not symmetric. */
export function requireSymmetric(
  evaluation: Evaluation,
  value: Affine,
  sides: readonly Node[],
  user: string,
  values: readonly Affine[] = [value],
): void {
  evaluation.budget.spend(value.value.length);
  if (asymmetries(value).length === 0) return;
  const { scope } = evaluation;
  const culprit = values.findIndex((side) => asymmetries(side).length > 0);
  const nameOf = (variable: number): string => {
    const atom = evaluation.atomOf(variable);
    return atom ? evaluation.quote(atom.call) : scope.scalarName(variable);
  };
  const node = sides[culprit];
  const entries = describeAsymmetry(values[culprit], asymmetries(values[culprit]), nameOf);
  const binding = node.kind === 'name' ? scope.names.get(node.name) : undefined;
  const message = `${user} needs a symmetric matrix, and ${evaluation.quote(node)} is not: ${entries}`;
  if (node.kind !== 'name' || binding?.kind !== 'data') throw new Asymmetry(node, message);
  const advice = `. That is only rounding, which ${quoted(`(${node.name} + ${node.name}')/2`)} removes`;
  throw new Asymmetry(node, isNearlySymmetric(values[culprit]) ? message + advice : message, binding);
}

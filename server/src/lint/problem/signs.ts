import type { Finding } from '../rule';
import { sizeOf, type Family } from './family';
import { capitalised, shortNumber } from './names';
import type { Structure } from './structure';

/** A constraint that holds a sum of nonnegative things to zero, or `below` it. */
interface Forcing {
  readonly side: 'primal' | 'dual';
  readonly below: boolean;
  /** The message says what is forced; the rule adds what follows from it. */
  readonly finding: () => Finding;
}

/** The one sign of a vector's entries, or 0 if they differ or one of them fails the test. */
function commonSign({ starts, members, value }: Family, v: number, test: (k: number) => boolean): number {
  if (starts[v] === starts[v + 1]) return 0;
  const sign = Math.sign(value[members[starts[v]]]);
  for (let at = starts[v]; at < starts[v + 1]; at++) {
    if (Math.sign(value[members[at]]) !== sign || !test(members[at])) return 0;
  }
  return sign;
}

/** Marks each x_i that stands alone on the diagonal of a matrix inequality, and so is at least 0. */
function diagonalVariables(structure: Structure): Uint8Array {
  const { rows, bound, problem, blockOf } = structure;
  const marks = new Uint8Array(problem.cost.length + 1);
  for (let row = 0; row < rows.count; row++) {
    if (sizeOf(rows, row) !== 1 || bound[row] !== 0) continue;
    const k = rows.members[rows.starts[row]];
    const { cone, size } = problem.blocks[blockOf[row]];
    if (cone === 'psd' && size > 1 && rows.value[k] > 0) marks[problem.entries.matrix[k]] = 1;
  }
  return marks;
}

function primalForcings(structure: Structure, found: Forcing[]): void {
  const { rows, bound, names, isUsed, problem } = structure;
  const isDiagonal = diagonalVariables(structure);
  const onDiagonal = (k: number): boolean => isDiagonal[problem.entries.matrix[k]] === 1;
  for (let row = 0; row < rows.count; row++) {
    if (!isUsed[row] || !names.isStatedRow(row)) continue;
    const cone = structure.coneOf(row);
    if (sizeOf(rows, row) === 0) {
      if (cone !== 'psd' || structure.isLinear(row) || bound[row] < 0) continue;
      const finding = (): Finding => {
        const { label, span } = names.row(row);
        return {
          span,
          message: `The diagonal entry in ${label} is the constant ${shortNumber(0 - bound[row])}`,
        };
      };
      found.push({ side: 'primal', below: bound[row] > 0, finding });
      continue;
    }
    const sign = commonSign(rows, row, onDiagonal);
    const sum = sign * bound[row];
    if (cone === 'second-order' || sign === 0 || (sign > 0 && cone !== 'zero') || sum > 0) continue;
    const finding = (): Finding => {
      const { label, span } = names.row(row);
      const what = sizeOf(rows, row) > 1 ? 'a positive combination of diagonal entries' : 'a diagonal entry';
      const message = `${capitalised(label)} forces ${what} of a semidefinite matrix ${sum < 0 ? 'below' : 'to'} zero`;
      return { span, message };
    };
    found.push({ side: 'primal', below: sum < 0, finding });
  }
}

function dualForcings(structure: Structure, found: Forcing[]): void {
  const { matrices, names, problem, model, isSdpa } = structure;
  const { block, row, column } = problem.entries;
  const isSigned = problem.blocks.map(({ cone }) => cone === 'psd' || cone === 'nonnegative');
  const onDiagonal = (k: number): boolean => row[k] === column[k] && isSigned[block[k]];
  for (let i = 0; i < matrices.count; i++) {
    const sign = commonSign(matrices, i, onDiagonal);
    const sum = sign * problem.cost[i];
    // In a model, a variable that loosens constraints at no cost is ordinary: any feasibility problem has them.
    if (sign === 0 || sum > 0 || (sum === 0 && !isSdpa) || !names.isStatedVariable(i)) continue;
    const finding = (): Finding => {
      const { label, span } = names.variable(i);
      const message = isSdpa
        ? `${label} is diagonal with one sign, and ⟨${label}, Y⟩ = ${shortNumber(problem.cost[i])} forces a diagonal entry of Y ${sum < 0 ? 'below' : 'to'} zero`
        : `${sign > 0 ? 'Raising' : 'Lowering'} ${label} improves the objective and only loosens the constraints`;
      return { span, message, related: [{ span: model.source.costSpan(i), message: 'Its cost.' }] };
    };
    found.push({ side: 'dual', below: sum < 0, finding });
  }
}

/** What signs alone show. No arithmetic is done, so these hold exactly. */
export function findForcings(structure: Structure): Forcing[] {
  const found: Forcing[] = [];
  primalForcings(structure, found);
  dualForcings(structure, found);
  return found;
}

import { blockOffsets } from '../../linalg/positions';
import { once } from '../../problem/once';
import type { Model } from '../../problem/model';
import type { ConeKind, Problem } from '../../problem/problem';
import type { Report, Rule } from '../rule';
import type { Subject } from '../subject';
import { familyOf, type Family } from './family';
import { modelNames, sdpaNames, type Names } from './names';
import { findPairs, type Pair } from './pairs';

/** What the rules about the problem share. Rows are counted through all blocks. */
export class Structure {
  readonly problem: Problem;
  readonly isSdpa: boolean;
  readonly names: Names;
  readonly starts: Int32Array;
  readonly blockOf: Int32Array;
  /** The diagonal of Z without its constant: row r of it is rows[r]·x − bound[r]. */
  readonly rows: Family;
  readonly bound: Float64Array;
  /** 1 for a row or column with any entry at all. */
  readonly isUsed: Uint8Array;
  /** F₁ … F_m, counted from 0 like x. */
  readonly matrices: Family;

  constructor(
    readonly model: Model,
    subject: Subject,
  ) {
    const { blocks, entries, cost } = (this.problem = model.problem);
    const { matrix, block, row, column, value } = entries;
    const starts = (this.starts = blockOffsets({ blocks }));
    const rowCount = starts[blocks.length];
    this.blockOf = new Int32Array(rowCount);
    blocks.forEach((_, index) => this.blockOf.fill(index, starts[index], starts[index + 1]));
    this.isSdpa = subject.sdpa !== null;
    this.names = subject.sdpa ? sdpaNames(subject.sdpa, this.blockOf) : modelNames(model);

    const bound = (this.bound = new Float64Array(rowCount));
    const isUsed = (this.isUsed = new Uint8Array(rowCount));
    const owner = new Int32Array(value.length).fill(-1);
    for (let k = 0; k < value.length; k++) {
      const start = starts[block[k]];
      isUsed[start + row[k]] = isUsed[start + column[k]] = 1;
      if (row[k] !== column[k]) continue;
      if (matrix[k] === 0) bound[start + row[k]] = value[k];
      else owner[k] = start + row[k];
    }
    this.rows = familyOf(entries, rowCount, owner, [matrix]);
    for (let k = 0; k < value.length; k++) owner[k] = matrix[k] - 1;
    this.matrices = familyOf(entries, cost.length, owner, [block, row, column]);
  }

  coneOf(row: number): ConeKind {
    return this.problem.blocks[this.blockOf[row]].cone;
  }

  /** Whether a row is a linear equality or inequality of the user's. */
  isLinear(row: number): boolean {
    const { cone, size } = this.problem.blocks[this.blockOf[row]];
    return cone !== 'second-order' && (cone !== 'psd' || size === 1) && this.names.isStatedRow(row);
  }

  /** Whether a block is a matrix inequality or a second-order cone of the user's. */
  isConic(block: number): boolean {
    const first = this.starts[block];
    return first < this.starts[block + 1] && this.names.isStatedRow(first) && !this.isLinear(first);
  }

  areEqualities({ first, later }: Pair): boolean {
    return this.coneOf(first) === 'zero' && this.coneOf(later) === 'zero';
  }

  readonly rowPairs = once((): Pair[] =>
    findPairs({
      family: this.rows,
      constant: this.bound,
      isCandidate: (row) => this.isLinear(row),
      isEquality: (row) => this.coneOf(row) === 'zero',
    }),
  );

  /** Among the dual's equalities ⟨F_i, Y⟩ = c_i. */
  readonly matrixPairs = once((): Pair[] =>
    findPairs({
      family: this.matrices,
      constant: this.problem.cost,
      isCandidate: this.names.isStatedVariable,
      isEquality: () => true,
    }),
  );
}

const structures = new WeakMap<Model, Structure>();

/** A check that runs where the file has no errors. */
export function onProblem(
  check: (structure: Structure, report: Report, subject: Subject) => void,
): Rule['check'] {
  return (subject, report) => {
    const { model } = subject;
    if (!model) return;
    const structure = structures.get(model) ?? new Structure(model, subject);
    structures.set(model, structure);
    check(structure, report, subject);
  };
}

import { padded } from '../../linalg/dense';
import { CHUNK, ENTRYWISE, FULL, PARTIAL } from '../../linalg/kernels.generated';
import { groupBy, sparseRows, transpose, type CompressedRows } from '../../linalg/sparse';
import type { Workspace } from '../../linalg/workspace';
import type { Pattern } from './pattern';
import type { SemidefiniteCone } from './semidefinite';
import { Terms } from './terms';

export interface SchurBlock {
  readonly cone: SemidefiniteCone;
  readonly pattern: Pattern;
  /** The block's columns of A, one for each place of the pattern. */
  readonly columns: CompressedRows;
}

/** The fields of the kernels' `Batch`, and the two that the plan reads back. */
const BATCH_FIELDS = 9;
const FIRST = 1;
const X = 6;
const FLOPS_PER_CYCLE = 8;

/** Rough cycles for one piece of `terms` terms by each formula, against `entries` entries on `used` positions. */
function formulaCosts(n: number, terms: number, entries: number, used: number, lanes: number): number[] {
  const entry = 3 + 2 * terms;
  const gather = (5 * entries) / lanes;
  const costs = [];
  costs[ENTRYWISE] = entries * entry;
  costs[PARTIAL] = used * (entry + 1) + gather;
  costs[FULL] = n * n * (0.7 + terms / 4) + 4 * n * padded(terms) + 4 * used + gather;
  return costs;
}

/** Classes every piece once, by a cost estimate, and lays the work out for kernels/schur.ts. */
export class SchurPlan {
  /** An estimate, for one build. */
  flops = 0;
  private readonly constraint: number[] = [];
  private readonly pieceStart: number[] = [0];
  private readonly firstTerm: number[] = [0];
  private readonly position: Int32Array;
  private readonly value: Float64Array;
  private readonly terms: Terms;
  private readonly drafts: { fields: number[]; cone: SemidefiniteCone }[] = [];
  private readonly batches: Int32Array;
  private readonly owners: SemidefiniteCone[];
  private readonly plan: Int32Array;
  private scratchSize = 0;

  constructor(
    private readonly workspace: Workspace,
    blocks: readonly SchurBlock[],
    private readonly order: number,
  ) {
    const entries = blocks.reduce((sum, { columns }) => sum + columns.index.length, 0);
    this.position = new Int32Array(entries);
    this.value = new Float64Array(entries);
    this.terms = new Terms(
      blocks.reduce((largest, { pattern }) => Math.max(largest, pattern.n), 0),
      entries,
    );
    for (const block of blocks) this.addBlock(block);

    const tasks = this.drafts.map(({ fields }) => Math.floor(this.constraint[fields[FIRST]] / CHUNK));
    const { start, members } = groupBy(tasks, Math.ceil(order / CHUNK));
    const sorted = Array.from(members, (k) => this.drafts[k]);
    this.batches = workspace.integersFrom(sorted.flatMap(({ fields }) => fields));
    this.owners = sorted.map(({ cone }) => cone);
    this.plan = workspace.integersFrom([
      workspace.integersFrom(this.constraint).byteOffset,
      sparseRows(workspace, { start: this.pieceStart, index: this.position, value: this.value }).address,
      workspace.integersFrom(this.firstTerm).byteOffset,
      sparseRows(workspace, this.terms.finish()).address,
      workspace.integersFrom(start).byteOffset,
      this.batches.byteOffset,
      0,
      this.scratchSize,
    ]);
  }

  /** Overwrites the lower triangle of the matrix at this address. */
  build(matrix: number): void {
    const { workspace, order, batches, owners, plan } = this;
    for (let k = 0; k < owners.length; k++) batches[k * BATCH_FIELDS + X] = owners[k].x;
    plan[6] = workspace.scratch(this.scratchSize * workspace.pool.threads);
    workspace.pool.run(
      'schurRows',
      Math.ceil(order / CHUNK),
      this.flops + order * order,
      matrix,
      order,
      plan.byteOffset,
    );
  }

  private addBlock({ cone, pattern, columns }: SchurBlock): void {
    const { constraint, pieceStart, position, value } = this;
    const { start, index: places, value: values } = transpose(columns, this.order);
    const rows = new Int32Array(places.length);
    const others = new Int32Array(places.length);
    const block = { rows, columns: others, values };
    const numbers = new Int32Array(pattern.rows.length).fill(-1);
    const positions: number[] = [];
    const used: number[] = [];
    const blockFirst = constraint.length;
    const base = pieceStart[blockFirst];
    for (let i = 0; i < this.order; i++) {
      const [from, to] = [start[i], start[i + 1]];
      if (from === to) continue;
      for (let k = from; k < to; k++) {
        rows[k] = pattern.rows[places[k]];
        others[k] = pattern.columns[places[k]];
        // Numbered by first use, the positions that a batch needs come first.
        if (numbers[places[k]] < 0) numbers[places[k]] = positions.push(rows[k], others[k]) / 2 - 1;
        position[base + k] = numbers[places[k]];
        value[base + k] = rows[k] === others[k] ? values[k] / 2 : values[k];
      }
      this.terms.add(block, from, to);
      constraint.push(i);
      pieceStart.push(base + to);
      this.firstTerm.push(this.terms.count);
      used.push(positions.length / 2);
    }
    const address = this.workspace.integersFrom(positions).byteOffset;
    for (let first = blockFirst, end = first; first < constraint.length; first = end) {
      const task = Math.floor(constraint[first] / CHUNK);
      while (end < constraint.length && constraint[end] < (task + 1) * CHUNK) end++;
      const inUse = used[end - 1 - blockFirst];
      const formula = this.chooseFormula(pattern.n, first, end, base, inUse);
      this.drafts.push({
        cone,
        fields: [formula, first, end, inUse, blockFirst, pattern.n, 0, cone.inverse, address],
      });
    }
  }

  private chooseFormula(n: number, first: number, end: number, base: number, used: number): number {
    const totals = [0, 0, 0];
    let widest = 0;
    for (let piece = first; piece < end; piece++) {
      const terms = this.firstTerm[piece + 1] - this.firstTerm[piece];
      const costs = formulaCosts(n, terms, this.pieceStart[piece + 1] - base, used, end - first);
      for (let formula = 0; formula < totals.length; formula++) totals[formula] += costs[formula] + terms * n;
      widest = Math.max(widest, terms);
    }
    const formula = totals.indexOf(Math.min(...totals));
    const samples = formula === ENTRYWISE ? 0 : used * CHUNK;
    const product = formula === FULL ? 2 * padded(n) * padded(widest) + n * n + 16 : 0;
    // Rounded to whole cache lines, so that threads share none.
    this.scratchSize = Math.max(this.scratchSize, (CHUNK + samples + 2 * widest * n + product + 15) & ~7);
    this.flops += FLOPS_PER_CYCLE * totals[formula];
    return formula;
  }
}

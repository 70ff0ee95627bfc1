import type { ExactData, Problem, Side } from '../../problem/problem';
import { ONE, rational, ZERO, type Rational } from '../../problem/rational';
import { addTo, clearDenominators, gcd, primitive, type Spend, type Vector } from '../checker/integers';
import type { Proof, ProofEntry } from '../checker/proof';
import { expressing, restrict, wholeFace, type ConeFace, type Restriction } from '../exact/face';
import { Layout, type Place } from '../exact/layout';
import { subspaceOf } from '../exact/subspace';
import { exchangeEnds, opposite, type Program } from './program';

/**
 * A problem with semidefinite blocks alone. Each nonnegative row and each equality is a block of order 1, and a
 * second-order cone is the arrow matrix [z₁ z̄ᵀ; z̄ z₁I], which is semidefinite exactly when z is in the cone.
 */
export class Formulation {
  readonly layout: Layout;
  /** F₀, F₁, … with t and o as a `Program` has them, each as integers and with that multiple in a last entry. */
  readonly tagged: Vector[];
  /** The whole cones, and nothing of the equalities. */
  readonly cones: ConeFace;
  /** For each of the problem's blocks, its first block here. */
  private readonly firstBlocks: number[] = [];
  private readonly origins: (readonly [block: number, row: number])[] = [];
  private base?: Restriction;

  constructor(
    readonly problem: Problem,
    data: ExactData,
    private readonly spend: Spend,
  ) {
    const { blocks, entries } = problem;
    spend(1500 * (entries.value.length + blocks.reduce((rows, { size }) => rows + size, 0)));
    const sizes = blocks.flatMap(({ cone, size }, block) => {
      this.firstBlocks.push(this.origins.length);
      const parts = cone === 'psd' || cone === 'second-order' ? [size] : new Array<number>(size).fill(1);
      parts.forEach((_, row) => this.origins.push([block, row]));
      return parts;
    });
    const layout = (this.layout = new Layout([...sizes, 1, 1]));
    this.cones = wholeFace(layout).map((columns, b) =>
      b < sizes.length && blocks[this.origins[b][0]].cone === 'zero' ? [] : columns,
    );

    const lists = [ONE, ...data.cost].map((value, k): [number, Rational][] => [
      k === 0 ? [layout.length - 2, ONE] : [layout.length - 1, value.neg()],
      [layout.length + k, ONE],
    ]);
    data.value.forEach((value, k) => {
      const signed = entries.matrix[k] === 0 ? value.neg() : value;
      for (const at of this.positionsOf(entries.block[k], entries.row[k], entries.column[k])) {
        lists[entries.matrix[k]].push([at, signed]);
      }
    });
    this.tagged = lists.map(clearDenominators);
  }

  /** Where an entry of the problem's data goes. */
  private positionsOf(block: number, row: number, column: number): number[] {
    const { cone, size } = this.problem.blocks[block];
    const first = this.firstBlocks[block];
    if (cone === 'psd') return [this.layout.position(first, row, column)];
    if (cone !== 'second-order') return [this.layout.offsets[first + row]];
    if (row > 0) return [this.layout.position(first, 0, row)];
    return Array.from({ length: size }, (_, i) => this.layout.position(first, i, i));
  }

  program(side: Side): Program {
    const { subspace } = this.primal();
    return side === 'primal' ? subspace : opposite(subspace);
  }

  /** Normals to a side's feasible set, as the steps of a proof about the problem. */
  proof(side: Side, steps: readonly Vector[]): Proof {
    const { subspace, lift, embed } = this.primal();
    if (side === 'primal')
      return { infeasible: side, steps: steps.map((step) => ({ Y: this.entriesOf(lift(step)) })) };
    const express = expressing(this.tagged.slice(1), this.layout.length, this.spend);
    const weightsOf = (step: Vector): Rational[] => {
      const weights = express(embed(exchangeEnds(subspace.layout, step)));
      return Array.from(this.problem.cost, (_, i) =>
        weights.has(i + 1) ? rational(weights.get(i + 1) ?? 0n) : ZERO,
      );
    };
    return { infeasible: side, steps: steps.map((step) => ({ x: weightsOf(step) })) };
  }

  /** A matrix here as the problem's Y or Z. An arrow's Z is its first row, and its Y is (trace, twice the rest). */
  natural(matrix: Vector, role: 'Y' | 'Z'): (readonly [...Place, bigint])[] {
    const natural = new Layout(this.problem.blocks.map(({ size }) => size));
    const sums: Vector = new Map();
    for (const [at, value] of matrix) {
      if (at >= this.layout.length - 2) continue;
      const [b, i, j] = this.layout.place(at);
      const [block, row] = this.origins[b];
      if (this.problem.blocks[block].cone !== 'second-order')
        addTo(sums, natural.position(block, row + i, row + j), value);
      else if (i === 0)
        addTo(sums, natural.position(block, j, j), role === 'Y' && j > 0 ? 2n * value : value);
      else if (i === j && role === 'Y') addTo(sums, natural.position(block, 0, 0), value);
    }
    return [...sums].sort(([a], [b]) => a - b).map(([at, value]) => [...natural.place(at), value]);
  }

  isEquality(position: number): boolean {
    const [block] = this.layout.place(position);
    return this.cones[block].length === 0;
  }

  private entriesOf(Y: Vector): ProofEntry[] {
    const entries = this.natural(Y, 'Y');
    const common = entries.reduce((divisor, entry) => gcd(entry[3], divisor), 0n);
    return entries.map(([block, i, j, value]) => [block, i, j, rational(value / common)]);
  }

  private primal(): Restriction {
    const { layout, spend } = this;
    const untagged = (): Vector[] =>
      this.tagged.map((vector) => primitive(new Map([...vector].filter(([at]) => at < layout.length))));
    return (this.base ??= restrict(subspaceOf(layout, 'span', untagged(), spend), this.cones, spend));
  }
}

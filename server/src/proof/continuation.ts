import { largestMagnitude } from '../linalg/spectrum';
import { slackOf, zeroBlocks } from '../problem/evaluate';
import { statedValue, type BlockMatrix, type Problem } from '../problem/problem';
import { judgePair, type Finding } from '../solver/verdict';
import type { Budget } from './budget';
import { addTo, bitLength, combination, type Vector } from './checker/integers';
import { Echelon } from './exact/echelon';
import { areIndependent } from './exact/independence';
import { Layout } from './exact/layout';
import { fixedToDouble } from './precision/numbers';
import { Run } from './precision/run';
import type { Formulation } from './reduction/formulation';

/** A pair of points in doubles, judged on the file's data. */
export type Candidate = Omit<Finding, 'status'>;

export interface Reading {
  /** The present iterate over τ. */
  readonly pair: Candidate;
  /** The size of the rounding errors in its slack, on the scale of the DIMACS errors. */
  readonly noise: number;
  /** Its objective before rounding, and by how many bits that falls short of its terms. */
  readonly objective: number;
  readonly cancelled: number;
}

function slackNoise({ entries }: Problem, Z: BlockMatrix): number {
  const constant = largestMagnitude(entries.value.filter((_, k) => entries.matrix[k] === 0));
  return ((Number.EPSILON / 2) * largestMagnitude(Z.map(largestMagnitude))) / (1 + constant);
}

function ratio(top: bigint, bottom: bigint): number {
  const [topBits, bottomBits] = [bitLength(top), bitLength(bottom)];
  return (fixedToDouble(top, topBits) / fixedToDouble(bottom, bottomBits)) * 2 ** (topBits - bottomBits);
}

/** The problem's own embedding in extended precision, with equalities and dependent matrices eliminated exactly. */
export class Continuation {
  readonly run: Run;
  /** The problem's position of each position of the run, which has no equalities. */
  private readonly positions = new Map<number, number>();

  private constructor(
    private readonly formulation: Formulation,
    private readonly equalities: Echelon,
    /** A solution of the equalities, and directions that keep them. */
    private readonly base: Vector,
    private readonly directions: readonly Vector[],
    private readonly budget: Budget,
  ) {
    const { layout, cones } = formulation;
    const inner = new Layout(cones.slice(0, -2).map((columns) => columns.length));
    for (const at of inner.positions()) this.positions.set(at, layout.position(...inner.place(at)));
    const matrixOf = (vector: Vector): Vector =>
      new Map(
        [...vector].flatMap(([at, value]) =>
          at < layout.length - 2 ? [[inner.position(...layout.place(at)), value]] : [],
        ),
      );
    const b = directions.map((direction) => -(direction.get(layout.length - 1) ?? 0n));
    this.run = new Run({ layout: inner, rows: directions.map(matrixOf), b, C: matrixOf(base) }, budget);
  }

  /** Null where the equalities alone have no solution. */
  static of(formulation: Formulation, budget: Budget): Continuation | null {
    const t = formulation.layout.length - 2;
    const tier = (at: number): number => (at === t ? 1 : at < t && formulation.isEquality(at) ? 0 : Infinity);
    const equalities = new Echelon(formulation.tagged, budget.spend, { tier });
    const base = equalities.rows.get(t);
    if (!base) return null;
    const matrices = equalities.rest.map((vector) => new Map([...vector].filter(([at]) => at < t)));
    const directions = areIndependent(matrices, budget.spend)
      ? equalities.rest
      : [
          ...new Echelon(equalities.rest, budget.spend, {
            tier: (at) => (at < t ? 0 : Infinity),
          }).rows.values(),
        ];
    return new Continuation(formulation, equalities, base, directions, budget);
  }

  read(): Reading {
    const { formulation, run, base } = this;
    const { problem, layout } = formulation;
    const { exponents, rows, b, C } = run.scaling;
    const { X, S, tau } = run.snapshot();
    this.budget.spend(2000 * layout.length + 300 * problem.entries.value.length);
    // Every number below is over τ · 2^room, where `room` keeps the shifts from losing bits.
    const reach = exponents.flat().reduce((most, e) => Math.max(most, 2 * Math.abs(e)), 0);
    const room = rows.reduce((most, size) => Math.max(most, size - C), Math.max(0, reach - b, reach - C));
    const unit = tau << BigInt(room);
    const [Y, Z]: Vector[] = [new Map(), new Map()];
    for (const [own, at] of this.positions) {
      const [block, i, j] = layout.place(at);
      const e = exponents[block][i] + exponents[block][j];
      addTo(Y, at, X[own] << BigInt(room + b + e));
      addTo(Z, at, S[own] << BigInt(room + C - e));
    }
    // An equality's multiplier is what makes ⟨F_i, Y⟩ = c_i hold for the combination that isolates it.
    for (const [at, row] of this.equalities.rows) {
      if (row === base) continue;
      let sum = (row.get(layout.length - 1) ?? 0n) * unit;
      for (const [position, value] of row) {
        if (Y.has(position) && !formulation.isEquality(position)) {
          sum += (layout.isDiagonal(position) ? value : 2n * value) * (Y.get(position) ?? 0n);
        }
      }
      addTo(Y, at, -sum / (row.get(at) ?? 1n));
    }
    const weights = [unit, ...run.weights().map((y, k) => -y << BigInt(room + C - rows[k]))];
    const point = combination([base, ...this.directions], new Map(weights.entries()));
    const scale = point.get(layout.length) ?? 1n;
    const x = problem.cost.map((_, i) => ratio(point.get(layout.length + i + 1) ?? 0n, scale));
    const objective = statedValue(problem, -ratio(point.get(layout.length - 1) ?? 0n, scale));
    // Once x is rounded, its own slack may fit better than the iterate's, though it may leave the cones a little.
    const multipliers = this.blocksOf(Y, 'Y', unit);
    const [inside, fitting] = [this.blocksOf(Z, 'Z', scale), slackOf(problem, x)].map((slack) =>
      judgePair(problem, { x, Y: multipliers, Z: slack }, 0),
    );
    return {
      pair: fitting.accuracy < inside.accuracy / 2 ? fitting : inside,
      noise: slackNoise(problem, fitting.solution.Z),
      objective,
      cancelled: b + C - bitLength(base.get(layout.length) ?? 1n) - Math.log2(1 + Math.abs(objective)),
    };
  }

  private blocksOf(matrix: Vector, role: 'Y' | 'Z', unit: bigint): BlockMatrix {
    const { blocks } = this.formulation.problem;
    const result = zeroBlocks(blocks);
    for (const [block, i, j, value] of this.formulation.natural(matrix, role)) {
      const { cone, size } = blocks[block];
      if (cone === 'psd') result[block][i * size + j] = result[block][j * size + i] = ratio(value, unit);
      else result[block][i] = ratio(value, unit);
    }
    return result;
  }
}

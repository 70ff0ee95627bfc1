import { buildProblem, type Entry } from '../problem/build';
import type { Block, ExactData, Problem, Side } from '../problem/problem';
import { formatRational, isZero, ONE, rational, signOf, ZERO, type Rational } from '../problem/rational';
import { clearDenominators, type Vector } from './checker/integers';
import { exactEntries, SIDES } from './derived';
import type { Diagnosis, Face } from './diagnosis';
import { Echelon } from './exact/echelon';

export interface Regularised {
  readonly problem: Problem;
  /** The side that now has an interior point, with its feasible set and value unchanged. */
  readonly side: Side;
  /** Sentences that lead from the new problem back to the old. */
  readonly notes: readonly string[];
}

/** Cost 0 is that of F₀: the constant, with its sign reversed like F₀'s. */
interface Draft {
  readonly blocks: readonly Block[];
  readonly cost: readonly Rational[];
  readonly entries: readonly Entry<Rational>[];
  readonly notes: readonly string[];
}

const unlimited = (): void => {};

function columnsOf(basis: Face['basis'][number]): Vector[] {
  return basis.map((column) => clearDenominators([...column.entries()]));
}

/** A second-order cone that has shrunk to a ray is a nonnegative row. */
function blockOn({ cone, size }: Block, order: number): Block {
  return { cone: cone === 'second-order' && order < size ? 'nonnegative' : cone, size: order };
}

/** Linear functions of the matrices' weights, gathered term by term under any key. */
class Functions {
  private readonly terms = new Map<string, [number, Rational][]>();

  add(key: string, matrix: number, value: Rational): void {
    const list = this.terms.get(key) ?? [];
    this.terms.set(key, list);
    list.push([matrix, value]);
  }

  /** With pivots as late, or as early, as can be, but never at F₀. */
  echelon(direction: 1 | -1): Echelon {
    const tier = (matrix: number): number => (matrix === 0 ? Infinity : direction * matrix);
    return new Echelon([...this.terms.values()].map(clearDenominators), unlimited, { tier });
  }
}

/** Y = V·Y′·Vᵀ, so each F_k becomes VᵀF_kV. */
function dualOn(problem: Problem, data: ExactData, { basis }: Face): Draft {
  const rows = basis.map((columns, block) =>
    Array.from({ length: problem.blocks[block].size }, (_, i) =>
      columns.flatMap((column, k) => (isZero(column[i]) ? [] : [[k, column[i]] as const])),
    ),
  );
  const entries = exactEntries(problem, data).flatMap(([matrix, block, i, j, value]): Entry<Rational>[] => {
    if (problem.blocks[block].cone !== 'psd')
      return rows[block][i].map(([k, v]) => [matrix, block, k, k, value.mul(v)]);
    return rows[block][i].flatMap(([k, v]) =>
      rows[block][j].flatMap(([l, w]): Entry<Rational>[] => {
        const term = value.mul(v).mul(w);
        return i === j && k > l ? [] : [[matrix, block, k, l, i !== j && k === l ? term.add(term) : term]];
      }),
    );
  });
  const notes = basis.flatMap((columns, block) => {
    if (columns.length === problem.blocks[block].size) return [];
    const V = columns.map((column) => `(${column.map(formatRational).join(', ')})`).join(', ');
    const form = problem.blocks[block].cone === 'psd' ? "V Y' V^T" : "V Y'";
    return `Block ${block + 1} of the old Y is ${columns.length === 0 ? '0' : `${form}, where V has the columns ${V}`}.`;
  });
  const blocks = problem.blocks.map((block, b) => blockOn(block, basis[b].length));
  return { blocks, cost: [ZERO, ...data.cost], entries, notes };
}

function inWords(terms: readonly (readonly [number, Rational])[]): string {
  const parts = terms.map(([matrix, weight]) => {
    const [value, name] = matrix === 0 ? [weight.neg(), ''] : [weight, ` x${matrix}`];
    return `${signOf(value) < 0 ? '-' : '+'}${name && value.abs().equals(ONE) ? '' : ` ${formatRational(value.abs())}`}${name}`;
  });
  return parts.join(' ').replace(/^\+ /, '').replace(/^- /, '-') || '0';
}

/** Z lies on the face when it vanishes on all that is orthogonal to V. Those equations are solved for some x_i. */
function primalOn(problem: Problem, data: ExactData, { basis }: Face): Draft {
  const spans = basis.map(
    (columns, block) =>
      new Echelon(problem.blocks[block].cone === 'zero' ? [] : columnsOf(columns), unlimited, {
        tier: (i) => i,
      }),
  );
  const normals = spans.map((span, block) => span.kernel(Array(problem.blocks[block].size).keys()));
  const kept = spans.map(
    (span) => new Map([...span.rows.keys()].sort((a, b) => a - b).map((i, k) => [i, k])),
  );
  const all = exactEntries(problem, data);
  const equations = new Functions();
  for (const [matrix, block, i, j, value] of all) {
    const isMatrix = problem.blocks[block].cone === 'psd';
    normals[block].forEach((normal, r) => {
      const add = (row: number, weight?: bigint): void => {
        if (weight) equations.add(`${block} ${r} ${isMatrix ? row : 0}`, matrix, value.mul(rational(weight)));
      };
      add(i, normal.get(j));
      if (i !== j) add(j, normal.get(i));
    });
  }
  // F₀ has the weight −1, which makes it one more variable here.
  const solved = new Map<number, (readonly [number, Rational])[]>();
  for (const [matrix, row] of equations.echelon(-1).rows) {
    const terms = [...row].filter(([other]) => other !== matrix).sort(([a], [b]) => a - b);
    solved.set(
      matrix,
      terms.map(([other, value]) => [other, rational(-value, row.get(matrix))]),
    );
  }
  const spread = (matrix: number): readonly (readonly [number, Rational])[] =>
    solved.get(matrix) ?? [[matrix, ONE]];
  const cost = [ZERO, ...data.cost].map(() => ZERO);
  data.cost.forEach((value, i) =>
    spread(i + 1).forEach(([k, weight]) => (cost[k] = cost[k].add(value.mul(weight)))),
  );
  const entries = all.flatMap(([matrix, block, i, j, value]): Entry<Rational>[] => {
    const [row, column] = [kept[block].get(i), kept[block].get(j)];
    if (row === undefined || column === undefined) return [];
    return spread(matrix).map(([k, weight]) => [k, block, row, column, value.mul(weight)]);
  });
  const notes = [...solved]
    .sort(([a], [b]) => a - b)
    .map(([k, terms]) => `Every feasible point has x${k} = ${inWords(terms)}.`);
  return { blocks: problem.blocks.map((block, b) => blockOn(block, kept[b].size)), cost, entries, notes };
}

/** Leaves out empty blocks, and each F_i that with its cost is a combination of earlier ones. */
function finish(problem: Problem, data: ExactData, side: Side, draft: Draft): Regularised {
  const functions = new Functions();
  draft.cost.forEach((value, matrix) => functions.add('cost', matrix, value));
  for (const [matrix, block, i, j, value] of draft.entries)
    functions.add(`${block} ${Math.min(i, j)} ${Math.max(i, j)}`, matrix, value);
  const matrices = [0, ...functions.echelon(1).rows.keys()].sort((a, b) => a - b);
  const renumbered = new Map(matrices.map((matrix, k) => [matrix, k]));
  const used = [...draft.blocks.keys()].filter((block) => draft.blocks[block].size > 0);
  const entries = draft.entries.flatMap(([matrix, block, i, j, value]): Entry<Rational>[] => {
    const k = renumbered.get(matrix);
    return k === undefined ? [] : [[k, used.indexOf(block), i, j, value]];
  });
  const constant = problem.sense === 'maximise' ? draft.cost[0] : draft.cost[0].neg();
  const regularised = buildProblem({
    blocks: used.length > 0 ? used.map((block) => draft.blocks[block]) : [{ cone: 'nonnegative', size: 1 }],
    // Where the face is the origin, 1 ≥ 0 stands in for the constraints.
    entries: used.length > 0 ? entries : [[0, 0, 0, 0, -1]],
    cost: matrices.slice(1).map((matrix) => draft.cost[matrix]),
    sense: problem.sense,
    offset: data.offset.add(constant),
  });
  const notes = [
    `The ${side} is restricted to its minimal face, where it has an interior point and the same value.`,
    ...draft.notes,
  ];
  if (matrices.length < draft.cost.length) {
    const names = matrices.slice(1).map((matrix) => `x${matrix}`);
    notes.push(
      names.length > 0
        ? `The variables here are, in order, the old ${names.join(', ')}.`
        : 'No variable is left.',
    );
  }
  if (used.length < draft.blocks.length)
    notes.push(`The old blocks that are left: ${used.map((b) => b + 1).join(', ') || 'none'}.`);
  return { problem: regularised, side, notes };
}

/** The problem with a feasible side that has no interior point put on its minimal face: the primal, if both qualify. */
export function regularise(problem: Problem, { sides }: Diagnosis): Regularised | null {
  const side = SIDES.find((each) => sides[each].face);
  const [face, data] = [side && sides[side].face, side && problem.exact()];
  if (!side || !face || !data) return null;
  return finish(problem, data, side, (side === 'primal' ? primalOn : dualOn)(problem, data, face));
}

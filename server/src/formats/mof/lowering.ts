import { fault } from '../../modeling/fault';
import { requireWithin } from '../../modeling/limits';
import { CONSTANT as CONE_CONSTANT, EPIGRAPH, quadraticCones } from '../../modeling/quadratic';
import { LimitError } from '../../problem/diagnostic';
import type { Constraint, Rows, SourceMap } from '../../problem/model';
import type { ConeKind, Problem } from '../../problem/problem';
import { isZero, ONE, toDouble, ZERO, type Rational } from '../../problem/rational';
import type { Span } from '../../problem/text';
import { addTerm, CONSTANT, sum, type Affine } from '../write/affine';
import type { Entry, Part } from './conditions';
import { entryOf } from './conic-sets';
import type { Output } from './functions';

type Quadratic = Output['quadratic'];

function merged(quadratic: Quadratic = []): Quadratic {
  const sums = new Map<string, Quadratic[number]>();
  for (const [i, j, value] of quadratic) {
    const key = i < j ? `${i} ${j}` : `${j} ${i}`;
    sums.set(key, [i, j, sums.get(key)?.[2].add(value) ?? value]);
  }
  return [...sums.values()].filter(([, , value]) => !isZero(value));
}

function finite(value: Rational): number {
  const double = toDouble(value);
  if (Number.isFinite(double) && (double !== 0 || isZero(value))) return double;
  throw new LimitError('A number computed from this is past the range of doubles');
}

/** Collects cones into one `Problem`. The file's variables come first in x, then those of the epigraphs. */
export class Lowering {
  readonly constraints: Constraint[] = [];
  exact = true;
  private readonly blocks: { cone: ConeKind; size: number }[] = [];
  private readonly shared = new Map<ConeKind, number>();
  private readonly places = {
    matrix: [] as number[],
    block: [] as number[],
    row: [] as number[],
    column: [] as number[],
  };
  private readonly values: Rational[] = [];
  private readonly doubles: number[] = [];
  private readonly spans: Span[] = [];
  private goal?: { sense: Problem['sense']; affine: Affine; spans: Output['spans'] };

  constructor(private scalars: number) {}

  addConstraint(constraint: Omit<Constraint, 'parts'>, parts: readonly Part[]): void {
    const { span } = constraint;
    const epigraphs: Part[] = [];
    const affine = (cone: ConeKind, entry: Entry): Entry => {
      if (entry.length?.length) {
        const head = new Map([[this.scalars++, ONE]]);
        const tail = entry.length.map((output, k) => affine('second-order', entryOf(output, k + 1)));
        epigraphs.push({
          cone: 'second-order',
          size: tail.length + 1,
          entries: [{ row: 0, affine: head }, ...tail],
        });
        return { ...entry, affine: sum(entry.affine, head) };
      }
      if (!entry.quadratic?.length || merged(entry.quadratic).length === 0) return entry;
      const bounded =
        cone === 'nonnegative' && this.withEpigraphs(entry.affine, entry.quadratic, ONE.neg(), epigraphs);
      if (bounded) return { ...entry, affine: bounded };
      const rule = 'a convex quadratic can only be bounded above, and a concave one below';
      throw fault('indefinite-quadratic', span, `This constraint is not convex as written: ${rule}`);
    };
    const own = parts.map((part) => ({
      ...part,
      entries: part.entries.map((entry) => affine(part.cone, entry)),
    }));
    this.constraints.push({
      ...constraint,
      parts: [...own, ...epigraphs].map((part) => this.addPart(part, span)),
    });
  }

  setObjective(
    name: string,
    span: Span,
    sense: Problem['sense'],
    { affine, quadratic, spans }: Output,
  ): void {
    const sign = sense === 'minimise' ? ONE : ONE.neg();
    const epigraphs: Part[] = [];
    const convex = quadratic.map(([i, j, value]): Quadratic[number] => [i, j, value.mul(sign)]);
    const whole = this.withEpigraphs(affine, convex, sign, epigraphs);
    if (!whole) {
      const needed = sense === 'minimise' ? 'convex, as a minimum' : 'concave, as a maximum';
      throw fault('indefinite-quadratic', span, `The quadratic objective is not ${needed} needs`);
    }
    for (const value of whole.values()) finite(value);
    this.goal = { sense, affine: whole, spans };
    const parts = epigraphs.map((part) => this.addPart(part, span));
    if (parts.length > 0) this.constraints.push({ name, span, role: 'objective', relation: 'in', parts });
  }

  /** affine + sign · Σ s_k, with cones that make Σ s_k at least the quadratic. Null if that is not convex. */
  private withEpigraphs(
    affine: Affine,
    quadratic: Quadratic,
    sign: Rational,
    epigraphs: Part[],
  ): Affine | null {
    const terms = merged(quadratic);
    const form = terms.length > 0 ? quadraticCones(terms) : { exact: true, cones: [] };
    if (!form) return null;
    this.exact &&= form.exact;
    const result = new Map(affine);
    for (const { block, entries } of form.cones) {
      const scalar = this.scalars++;
      addTerm(result, scalar, sign);
      const keyOf = (term: number): number =>
        term === EPIGRAPH ? scalar : term === CONE_CONSTANT ? CONSTANT : term;
      epigraphs.push({
        ...block,
        entries: entries.map(([term, row, column, value]) => ({
          row,
          column,
          affine: new Map([[keyOf(term), value]]),
        })),
      });
    }
    return result;
  }

  private addPart({ cone, size, entries }: Part, span: Span): Rows {
    const block = this.shared.get(cone) ?? this.blocks.push({ cone, size: 0 }) - 1;
    if (cone === 'zero' || cone === 'nonnegative') this.shared.set(cone, block);
    const first = this.blocks[block].size;
    this.blocks[block].size += size;
    for (const { row, column = row, affine, source } of entries) {
      for (const [key, coefficient] of affine) {
        const value = key === CONSTANT ? coefficient.neg() : coefficient;
        this.doubles.push(finite(value));
        this.values.push(value);
        this.places.matrix.push(key + 1);
        this.places.block.push(block);
        this.places.row.push(first + row);
        this.places.column.push(first + column);
        this.spans.push(source?.spans.get(key) ?? span);
      }
    }
    requireWithin('problemSize', this.values.length, 'nonzero coefficients in all');
    return { block, first, count: size };
  }

  problem(): Problem {
    const { sense = 'minimise', affine } = this.goal ?? {};
    const cost = Array.from({ length: this.scalars }, (_, i) => {
      const value = affine?.get(i) ?? ZERO;
      return sense === 'maximise' ? value.neg() : value;
    });
    const exact = { cost, value: this.values, offset: affine?.get(CONSTANT) ?? ZERO };
    const { matrix, block, row, column } = this.places;
    const entries = {
      matrix: Int32Array.from(matrix),
      block: Int32Array.from(block),
      row: Int32Array.from(row),
      column: Int32Array.from(column),
      value: Float64Array.from(this.doubles),
    };
    const known = this.exact ? exact : null;
    return {
      cost: Float64Array.from(cost, toDouble),
      blocks: this.blocks,
      entries,
      sense,
      offset: toDouble(exact.offset),
      exact: () => known,
    };
  }

  spansOf(objective: Span): Pick<SourceMap, 'entrySpan' | 'costSpan'> {
    const plain = ({ start, end }: Span): Span => ({ start, end });
    return {
      entrySpan: (k) => plain(this.spans[k]),
      costSpan: (i) => plain(this.goal?.spans.get(i) ?? objective),
    };
  }
}

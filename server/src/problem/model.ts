import type { Diagnostic } from './diagnostic';
import type { Problem } from './problem';
import type { Span } from './text';

export type Format = 'sdpa-sparse' | 'sdpa-dense' | 'json-standard' | 'json-model' | 'mof';

/** A variable as the user knows it. In SDPA each x_i is one, and stands for the dual's equality i. */
export interface Variable {
  readonly name: string;
  readonly span: Span;
  readonly rows: number;
  readonly columns: number;
  /** Row by row, each entry's index in x. A symmetric variable repeats its indices. */
  readonly indices: ArrayLike<number>;
}

/** Rows `first` to `first + count − 1` of a block. A `psd` or `second-order` block is always taken whole. */
export interface Rows {
  readonly block: number;
  readonly first: number;
  readonly count: number;
}

/**
 * A constraint as the user knows it: in SDPA, a semidefinite block or one diagonal row.
 * Every row of the problem belongs to exactly one, and names are unique.
 */
export interface Constraint {
  readonly name: string;
  readonly span: Span;
  /** `domain` is a variable's own cone; `objective` holds the epigraph of a convex objective. */
  readonly role: 'constraint' | 'domain' | 'objective';
  /** The slack is left − right for `>=`, `>>`, `==` and `in`, and right − left for `<=` and `<<`. */
  readonly relation: '==' | '>=' | '<=' | '>>' | '<<' | 'in';
  /** The first part holds the slack and multiplier that the user means; the others are epigraphs. */
  readonly parts: readonly Rows[];
  /** Where the first part is a matrix compared entry by entry, row by row. */
  readonly shape?: readonly [rows: number, columns: number];
  /**
   * In place of `shape`, where both sides are symmetric of this order: the first part holds the upper triangle
   * alone, row by row. Off the diagonal, the multiplier as a symmetric matrix is half that of the row.
   */
  readonly triangle?: number;
}

/** The way back from a problem's indices to names and text. Lists are computed on first use. */
export interface SourceMap {
  /** An x_i that no variable lists was added by the lowering. */
  readonly variables: () => readonly Variable[];
  readonly constraints: () => readonly Constraint[];
  /** Where entry k of `Problem.entries` comes from: its number if the file has it, else its constraint. */
  readonly entrySpan: (k: number) => Span;
  readonly costSpan: (i: number) => Span;
}

export interface Model {
  readonly format: Format;
  readonly problem: Problem;
  readonly source: SourceMap;
  /** What every result must mention, such as integrality having been relaxed. */
  readonly notes: readonly string[];
}

/** What a reader returns for any text at all. `model` is null exactly when a diagnostic is an error. */
export interface Reading {
  readonly format: Format;
  readonly text: string;
  readonly diagnostics: readonly Diagnostic[];
  readonly model: Model | null;
}

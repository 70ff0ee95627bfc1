import type { Edit, Span } from '../problem/text';
import type { Case, PathPoint, Status } from '../solver/result';

/**
 * What the panel, the HTML report and the terminal all render: plain JSON data with finite numbers.
 * Wording and mathematics are settled here. Any string may hold text from the user's file.
 */
export interface Report {
  readonly version: 1;
  readonly command: 'solve' | 'diagnose';
  readonly status: Status;
  readonly case: Case | null;
  readonly evidence: 'proved' | 'numerical';
  readonly tone: Tone;
  /** A word or two, such as "Weakly infeasible". */
  readonly title: string;
  /** One sentence. */
  readonly verdict: Prose;
  /** Null where there is no verdict to vouch for. */
  readonly badge: { readonly label: string; readonly meaning: string } | null;
  readonly sections: readonly Section[];
  /** The sections describe these two; they are repeated here for marking and editing the source. */
  readonly conflicts: readonly ConflictView[];
  readonly repair: RepairView | null;
  /** What Diagnose would add to this result, where it would add something. */
  readonly diagnoseOffer: string | null;
  readonly downloads: readonly Download[];
}

export type Tone = 'good' | 'bad' | 'warning' | 'unknown';

/** A name from the file. Activating it selects `span`. */
export interface Reference {
  readonly name: string;
  readonly span: Span;
  readonly line: number;
}

export type Inline = string | Reference;
export type Prose = readonly Inline[];

export interface Section {
  /** Unique in a report and the same from run to run, such as `conflict` or `path`. */
  readonly id: string;
  readonly title: string;
  /** Detail that starts folded away. */
  readonly folded: boolean;
  readonly parts: readonly Part[];
}

export type Part =
  Paragraph | Formula | Facts | Table | MatrixView | Spectrum | Steps | Path | RepairControls;

export interface Paragraph {
  readonly kind: 'paragraph';
  readonly text: Prose;
  readonly warning?: boolean;
}

/** Lines aligned with spaces, for a monospaced font. */
export interface Formula {
  readonly kind: 'formula';
  readonly lines: readonly string[];
}

export interface Facts {
  readonly kind: 'facts';
  readonly rows: readonly { readonly label: string; readonly value: Prose }[];
}

/** At most `MAX_ROWS` rows, the most important first. */
export interface Table {
  readonly kind: 'table';
  readonly caption: string;
  readonly columns: readonly { readonly title: string; readonly numeric: boolean }[];
  readonly rows: readonly TableRow[];
  /** How many further rows were left out. */
  readonly omitted: number;
}

export interface TableRow {
  readonly cells: readonly Inline[];
  /** From 0 to 1, drawn as a bar beside the row. */
  readonly bar?: number;
}

export const MAX_ROWS = 200;

/** A heat map of at most `MAX_CELLS` cells a side. */
export interface MatrixView {
  readonly kind: 'matrix';
  /** The key of the whole matrix in `Run.matrices`. */
  readonly id: string;
  readonly title: Prose;
  readonly rows: number;
  readonly columns: number;
  /** A cell covers `stride` × `stride` entries, and holds the one of largest magnitude. */
  readonly stride: number;
  readonly cells: readonly (readonly number[])[];
  /** The largest magnitude, for a colour scale centred on 0. */
  readonly largest: number;
  /** The entries as text, where the matrix is small enough to read as numbers. */
  readonly text: readonly (readonly string[])[] | null;
  /** What a screen reader says in place of the picture. */
  readonly description: string;
}

export const MAX_CELLS = 64;

/** Eigenvalues on a log scale. Those above `threshold` count towards the rank. */
export interface Spectrum {
  readonly kind: 'spectrum';
  readonly title: Prose;
  readonly series: readonly {
    readonly label: string;
    /** Positive, and in the order in which to plot them against 1, 2, … */
    readonly values: readonly number[];
    readonly threshold: number;
  }[];
  readonly description: string;
}

/** A proof or a facial reduction, in order. */
export interface Steps {
  readonly kind: 'steps';
  readonly steps: readonly {
    readonly title: string;
    /** The face's order before and after the step, out of `whole`: a bar that shrinks. */
    readonly face: {
      readonly whole: number;
      readonly before: number;
      readonly after: number;
      readonly description: string;
    };
    readonly parts: readonly Part[];
  }[];
}

/** Plotted on a log scale, with the labels of `CURVES`. */
export interface Path {
  readonly kind: 'path';
  readonly points: readonly PathPoint[];
  readonly description: string;
}

/** Where a front end that can edit puts its controls for `Report.repair`: preview, apply and hold. */
export interface RepairControls {
  readonly kind: 'repair-controls';
}

export interface ConflictView {
  readonly side: 'primal' | 'dual';
  readonly members: readonly Reference[];
  readonly irreducible: boolean;
  /** For each member's entry in Problems. */
  readonly message: string;
}

export interface RepairView {
  /** Edits of the text that was diagnosed. Empty where no repair was found. */
  readonly edits: readonly Edit[];
  /** Such as "Lower r12 from 0.9 to 0.87". */
  readonly summary: string;
  /** Diagnose again with the names of those held as `hold` for another repair. */
  readonly holdable: readonly { readonly reference: Reference; readonly held: boolean }[];
}

export type DownloadKind = 'solution' | 'proof' | 'conflict' | 'repair' | 'regularised';

export interface Download {
  readonly kind: DownloadKind;
  readonly label: string;
  /** To follow the file's stem in a suggested name, such as `.conflict.dat-s`. */
  readonly suffix: string;
}

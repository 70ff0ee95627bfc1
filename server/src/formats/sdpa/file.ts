import type { Reading } from '../../problem/model';
import type { Block, Entries } from '../../problem/problem';
import type { Span } from '../../problem/text';
import type { Token } from './scanner';

export interface Header {
  readonly variableCount: Token;
  readonly blockCount: Token;
  readonly sizes: readonly Token[];
  readonly costs: readonly Token[];
  /** A size that could not be read is infinite, so that its entries draw no further errors. */
  readonly blocks: readonly Block[];
  /** The text after a line's numbers. */
  readonly tails: readonly Span[];
  /** Whether two parts of the header share a line. */
  readonly joined: boolean;
  /** Where the entries begin. */
  readonly end: number;
}

/** Every entry of a sparse file, zeros and repeats included, or a dense file's nonzero upper triangles. */
export interface WrittenEntries extends Entries {
  /** Where each value starts, in ascending order. */
  readonly offset: Int32Array;
  /** 1 where the file has row and column the other way round. */
  readonly lower: Uint8Array;
}

/** The offsets of what the reader accepted, but another solver might not. */
export interface Quirks {
  readonly comments: number[];
  readonly leadingDots: number[];
  readonly fortranExponents: number[];
  /** The first token of each entry with an index such as `1.0`. */
  readonly floatIndices: number[];
  /** The first token of each line of a sparse body with commas or brackets. */
  readonly punctuatedEntries: number[];
  /** The later value of each (i,j) and (j,i) that agree. */
  readonly mirrored: number[];
}

/** A closing `*INTEGER` or `*RANK1` line with its `*k` items. */
export interface Section {
  readonly name: 'INTEGER' | 'RANK1';
  readonly span: Span;
  readonly items: number;
}

/** What the reader found in the text, errors or not. Lint rules and editor features work from this. */
export interface SdpaFile {
  readonly text: string;
  readonly dense: boolean;
  /** The numbers also make sense in the other layout. */
  readonly ambiguous: boolean;
  readonly header: Header;
  readonly entries: WrittenEntries;
  /** In a dense file, where each block of each matrix starts. */
  readonly blockOffsets: readonly number[];
  readonly quirks: Quirks;
  readonly sections: readonly Section[];
}

export interface SdpaReading extends Reading {
  /** Null where not even the header could be read. */
  readonly sdpa: SdpaFile | null;
}

export function sdpaFileOf(reading: Reading): SdpaFile | null {
  return (reading as Partial<SdpaReading>).sdpa ?? null;
}

import type { Side } from '../problem/problem';
import type { Diagnosis } from '../proof/diagnosis';
import type { Conflict } from './conflict/find';
import type { Gallery } from './gallery';
import type { Repair, RepairFailure } from './repair/find';
import type { Part, Section } from './report';
import type { Subject } from './subject';

/** All that was found out about a file. Plain Solve has no conflicts and no repair. */
export interface Findings {
  readonly command: 'solve' | 'diagnose';
  readonly diagnosis: Diagnosis;
  readonly tolerance: number;
  readonly conflicts: readonly Conflict[];
  /** Null where there is nothing that a change of right-hand sides is meant to mend. */
  readonly repair: Repair | RepairFailure | null;
  readonly held: ReadonlySet<string>;
  /** A point that meets the constraints of an unbounded problem. */
  readonly start: Float64Array | null;
  readonly seconds: number;
}

/** What each section of a report is written from. */
export interface Context extends Subject, Findings {
  readonly gallery: Gallery;
  /** Leave out what takes long for large blocks. */
  readonly brief: boolean;
}

type Parts = readonly (Part | readonly Part[] | null | false)[];

/** No section at all where it would be empty. */
export function section(id: string, title: string, parts: Parts, folded = false): Section[] {
  const kept = parts.flatMap((part) => part || []);
  return kept.length > 0 ? [{ id, title, folded, parts: kept }] : [];
}

export function sideId(id: string, side: Side): string {
  return side === 'primal' ? id : `dual-${id}`;
}

import type { Model, Reading } from '../problem/model';
import { placeFinder, type Span } from '../problem/text';
import type { Reference } from './report';

export type ModelReading = Reading & { readonly model: Model };

/** The file that a report is about. */
export interface Subject {
  readonly reading: ModelReading;
  readonly model: Model;
  /** False for SDPA, whose users think in x, Z and Y. */
  readonly named: boolean;
  readonly refer: (item: { readonly name: string; readonly span: Span }) => Reference;
}

export function subjectOf(reading: ModelReading): Subject {
  const placeOf = placeFinder(reading.text);
  return {
    reading,
    model: reading.model,
    named: !reading.format.startsWith('sdpa'),
    refer: ({ name, span }) => ({
      name,
      span: { start: span.start, end: span.end },
      line: placeOf(span.start).line,
    }),
  };
}

export function hasObjective({ problem }: Model): boolean {
  return problem.cost.some((cost) => cost !== 0);
}

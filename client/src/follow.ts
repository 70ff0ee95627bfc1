import type { Span } from '../../server/src/problem/text';

/** Where a span of `before` lies in `after`. Null where one of its ends is in the stretch that differs. */
export function followSpan(span: Span, before: string, after: string): Span | null {
  const shorter = Math.min(before.length, after.length);
  let head = 0;
  while (head < shorter && before[head] === after[head]) head++;
  let tail = 0;
  while (tail < shorter - head && before[before.length - 1 - tail] === after[after.length - 1 - tail]) tail++;

  const follow = (offset: number): number | null => {
    if (offset >= before.length - tail) return offset + after.length - before.length;
    return offset <= head ? offset : null;
  };
  if (span.end <= head) return span;
  const [start, end] = [follow(span.start), follow(span.end)];
  return start === null || end === null ? null : { start, end };
}

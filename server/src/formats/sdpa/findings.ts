import { quoted } from '../../modeling/fault';
import { LIMIT_CODE, type Diagnostic } from '../../problem/diagnostic';
import { placeFinder, type Span } from '../../problem/text';
import { DIAGNOSTICS_PER_RULE, LIMITS } from '../limits';
import type { Quirks } from './file';
import { SPELLING, type Token } from './scanner';

type ErrorCode =
  | 'syntax-error'
  | 'invalid-number'
  | 'number-out-of-range'
  | 'dimension-mismatch'
  | 'duplicate-entry'
  | 'asymmetric-matrix'
  | 'off-diagonal-entry'
  | 'ambiguous-header'
  | typeof LIMIT_CODE;

/** Collects the errors and quirks of one attempt to read a text. */
export class Findings {
  readonly quirks: Quirks = {
    comments: [],
    leadingDots: [],
    fortranExponents: [],
    floatIndices: [],
    punctuatedEntries: [],
    mirrored: [],
  };
  errorCount = 0;
  private readonly errors = new Map<ErrorCode, { listed: Diagnostic[]; count: number }>();
  private readonly place;

  constructor(readonly text: string) {
    this.place = placeFinder(text);
  }

  /** A message given as a function is only built if it will be listed. */
  error(code: ErrorCode, at: Span, message: string | (() => string), related?: Diagnostic['related']): void {
    let group = this.errors.get(code);
    if (!group) this.errors.set(code, (group = { listed: [], count: 0 }));
    this.errorCount++;
    if (++group.count > DIAGNOSTICS_PER_RULE) return;
    group.listed.push({
      code,
      severity: 'error',
      message: typeof message === 'string' ? message : message(),
      span: { start: at.start, end: at.end },
      ...(related && { related }),
    });
  }

  /** Notes how a number is spelled, and says whether a double can stand for it. */
  acceptNumber(token: Token): boolean {
    const { value, spelling, start } = token;
    if (spelling & SPELLING.leadingDot) this.quirks.leadingDots.push(start);
    if (spelling & SPELLING.fortranExponent) this.quirks.fortranExponents.push(start);
    const fits = value === 0 ? !(spelling & SPELLING.nonzero) : Number.isFinite(value);
    if (fits && token.end - start <= LIMITS.numberLength) return true;
    this.refuseNumber(token);
    return false;
  }

  private refuseNumber(token: Token): void {
    if (token.end - token.start > LIMITS.numberLength) {
      this.error(LIMIT_CODE, token, `A number may have at most ${LIMITS.numberLength} characters.`);
      return;
    }
    const limit =
      token.value === 0
        ? 'too small for a double and would become 0: the limit is 5e-324'
        : 'too large for a double: the limit is 1.8e308';
    this.error('number-out-of-range', token, () => `${this.quote(token)} is ${limit}. Rescale the problem.`);
  }

  lineOf(offset: number): number {
    return this.place(offset).line;
  }

  quote(span: Span): string {
    return quoted(this.text, span);
  }

  diagnostics(): Diagnostic[] {
    return [...this.errors.values()]
      .flatMap(({ listed, count }) => withOmitted(listed, count - listed.length))
      .sort((a, b) => a.span.start - b.span.start);
  }
}

/** Says in the last message how many more of its kind there are. */
export function withOmitted(listed: readonly Diagnostic[], omitted: number): Diagnostic[] {
  return listed.map((item, index) =>
    omitted > 0 && index === listed.length - 1
      ? { ...item, message: `${item.message} (${omitted} more of this kind not shown.)` }
      : item,
  );
}

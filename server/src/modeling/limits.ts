import { LimitError } from '../problem/diagnostic';

export const MODEL_LIMITS = {
  jsonNesting: 64,
  expressionNesting: 100,
  expressionLength: 2_000_000,
  numberLength: 1_000,
  /** Of any exact value met while an expression is expanded. */
  digits: 20_000,
  scalars: 5_000_000,
  /** Rows times columns of one matrix, zeros included. */
  matrixEntries: 100_000_000,
  /** Nonzero coefficients of one matrix. */
  coefficients: 10_000_000,
  /** Rows of the lowered problem, and likewise its nonzero coefficients. */
  problemSize: 20_000_000,
  steps: 100_000_000,
  quadraticOrder: 1_500,
} as const;

function grouped(count: number): string {
  return count < 1e21 ? String(count).replace(/\B(?=(\d{3})+$)/g, ',') : count.toPrecision(2);
}

export function requireWithin(limit: keyof typeof MODEL_LIMITS, count: number, what: string): void {
  if (count <= MODEL_LIMITS[limit]) return;
  throw new LimitError(`This needs ${grouped(count)} ${what}; the limit is ${grouped(MODEL_LIMITS[limit])}`);
}

/** Counts work instead of timing it, so that a file is read or refused alike on every machine. */
export class Budget {
  spent = 0;

  constructor(private readonly steps: number = MODEL_LIMITS.steps) {}

  spend(steps: number): void {
    this.spent += steps;
    if (this.spent <= this.steps) return;
    throw new LimitError(
      `Expanding the expressions needs more than the limit of ${grouped(this.steps)} steps`,
    );
  }
}

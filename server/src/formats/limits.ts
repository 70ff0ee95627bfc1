/** Stated in docs/limits.md. The solver has its own limit on memory. */
export const LIMITS = {
  fileBytes: 256 * 2 ** 20,
  variables: 5_000_000,
  blocks: 1_000_000,
  /** The block sizes added up. */
  rows: 10_000_000,
  /** Characters in one number. */
  numberLength: 4000,
} as const;

/** How many diagnostics of one code are listed. The last one says how many more there are. */
export const DIAGNOSTICS_PER_RULE = 100;

export const EXIT = { done: 0, invalid: 1, usage: 2, inconclusive: 3 } as const;

/** Ends the command with this message on standard error. */
export class Refusal extends Error {
  constructor(
    message: string,
    readonly exitCode: number = EXIT.usage,
  ) {
    super(message);
  }
}

export const BAD_INPUT = 1;
export const BAD_USAGE = 2;

/** An error that the user can mend. It is shown without a stack. */
export class Failure extends Error {
  constructor(
    message: string,
    readonly status: typeof BAD_INPUT | typeof BAD_USAGE,
  ) {
    super(message);
  }
}

export const badUsage = (message: string): Failure => new Failure(message, BAD_USAGE);

/** Runs a call to the library, whose refusals are `TypeError`s and `RangeError`s, and rewords them. */
export function refusedAs<T>(reword: (message: string) => Failure, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw error instanceof TypeError || error instanceof RangeError ? reword(error.message) : error;
  }
}

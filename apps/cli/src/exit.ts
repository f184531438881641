export const EXIT = { done: 0, ourFault: 1, badInput: 2, infeasible: 3, noAnswer: 4 } as const;

/** The command was asked for something that it cannot do, through no fault of its own. */
export class UsageError extends Error {
  override readonly name = 'UsageError';
}

/** Errors keep only their names on the way back from a worker. */
const USER_ERRORS = ['InputError', 'UsageError', 'TooLargeError', 'UnsupportedError', 'InvalidModelError'];

export function isUserError(error: unknown): error is Error {
  return error instanceof Error && USER_ERRORS.includes(error.name);
}

/** A fault in what the user gave. Its message names the cause, is safe to show, and holds no secret. */
export class InputError extends Error {}

/** For a `catch`: the message of an `InputError`. Any other error is thrown again. */
export function refusalOf(error: unknown): string {
  if (error instanceof InputError) return error.message;
  throw error;
}

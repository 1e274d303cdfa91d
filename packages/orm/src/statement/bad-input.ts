/** Marks an error as caused by a value that may have come from a visitor, so that an app answers 400. */
export function asBadInput<Failure extends Error>(error: Failure): Failure {
  return Object.assign(error, { httpStatus: 400, expose: true });
}

/** Whether an error has been marked by `asBadInput`. */
export function isBadInput(error: Error): boolean {
  return 'expose' in error;
}

/** A failure whose message says all that there is to say, so it is shown without a stack. */
export class CliError extends Error {
  readonly exitCode: number = 1;
}

/** A command line that makes no sense. */
export class UsageError extends CliError {
  override readonly exitCode: number = 2;
}

// A bundler includes a package that is imported inside `try` if it is there, and builds without it.
// So each driver imports its own package that way.

/** Whether an error says that a package, or a file of it, is not installed. */
export const isMissing = (error: unknown, name: string): boolean => {
  const { code, message } = error as NodeJS.ErrnoException;
  return code?.endsWith('MODULE_NOT_FOUND') === true && message.includes(`'${name}`);
};

/** What to throw when a driver that the application installs itself did not load. */
export function peerFailure(name: string, engine: string, cause: unknown): unknown {
  if (!isMissing(cause, `${name}'`)) return cause;
  return new Error(`${engine} needs the "${name}" package. Install it: npm install ${name}`, {
    cause,
  });
}

/** Throws a `TypeError` for a programmer's mistake. */
export function assertUsage(condition: unknown, message: string): asserts condition {
  if (!condition) throw new TypeError(message);
}

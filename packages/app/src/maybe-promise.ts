/** A value that is either ready or promised; the request path stays synchronous while it can. */
export type MaybePromise<T> = T | Promise<T>;

/** Whether a value must be awaited. */
export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === 'function';
}

import { RuleMessage, type RuleText } from './messages/message.js';

/** A converted value, or the untouched input with the reason why it was refused. */
export type RuleOutcome<T = unknown> =
  { value: T; error: null } | { value: unknown; error: RuleMessage };

/** A result that is a promise only when some work had to wait. */
export type Eventually<T> = T | Promise<T>;

/** The outcome of a value that passed. */
export function accept<T>(value: T): RuleOutcome<T> {
  return { value, error: null };
}

/** The outcome of a value that failed. */
export function refuse(
  value: unknown,
  text: RuleText,
  params?: Record<string, unknown>,
): RuleOutcome<never> {
  return { value, error: new RuleMessage(text, params) };
}

/** Continues with a result at once, or when it arrives if it is a promise or another thenable. */
export function whenReady<T, U>(
  result: T | PromiseLike<T>,
  next: (value: T) => Eventually<U>,
): Eventually<U> {
  return typeof (result as PromiseLike<T> | null)?.then === 'function'
    ? Promise.resolve(result).then(next)
    : next(result as T);
}

/** Checks the items of a list in turn, and stops at the first that fails. */
export function checkItems(
  items: readonly unknown[],
  check: (item: unknown) => Eventually<RuleOutcome>,
): Eventually<RuleOutcome> {
  const values: unknown[] = [];
  const finish = async (pending: Promise<RuleOutcome>): Promise<RuleOutcome> => {
    for (let outcome = await pending; ; outcome = await check(items[values.length])) {
      if (outcome.error) return { value: items, error: outcome.error };
      if (values.push(outcome.value) === items.length) return accept(values);
    }
  };
  for (const item of items) {
    const outcome = check(item);
    if (outcome instanceof Promise) return finish(outcome);
    if (outcome.error) return { value: items, error: outcome.error };
    values.push(outcome.value);
  }
  return accept(values);
}

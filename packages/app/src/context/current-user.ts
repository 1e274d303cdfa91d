import type { Context } from './context.js';

/** Under this key a pipe, such as a REST guard, has a function that gives whom it recognises. */
const RECOGNISE = Symbol.for('weppy.recognise');
/** Under this key an app has a list with an entry for each `Auth`. */
const ACCOUNTS = Symbol.for('weppy.accounts');

interface Recogniser {
  [RECOGNISE]?(ctx: Context<unknown>): Promise<unknown>;
}

interface Accounts {
  user(ctx: Context<unknown>): Promise<object | null>;
}

/**
 * Who sent the request, or null: whom a REST guard of the route recognises, else the owner of its
 * API token or session. In an app with an `Auth`, only an active user of that `Auth` counts.
 *
 * @example
 * ```ts
 * const user = await currentUser(ctx);
 * if (user === null) abort(401);
 * ```
 */
export async function currentUser(ctx: Context<unknown>): Promise<object | null> {
  if (!ctx?.request) throw new TypeError("Pass the request's context, as in currentUser(ctx).");
  const accounts = (ctx.app as { [ACCOUNTS]?: Accounts[] })[ACCOUNTS];
  // An `Auth` asks the guards itself, as only it can tell its users from whatever else has an id.
  const answers = accounts
    ? accounts.map((it) => () => it.user(ctx))
    : (ctx.route?.pipeline ?? []).map((it) => () => (it as Recogniser)[RECOGNISE]?.(ctx)).reverse();
  for (const answer of answers) {
    const user = await answer();
    if (typeof user === 'object' && user !== null) return user;
  }
  return null;
}
